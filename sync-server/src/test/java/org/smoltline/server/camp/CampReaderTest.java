package org.smoltline.server.camp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.smoltline.server.SampleTables.CATCH;
import static org.smoltline.server.SampleTables.RECAPTURE;
import static org.smoltline.server.SampleTables.TRAP;
import static org.smoltline.server.SampleTables.in;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.Needs;
import org.smoltline.records.SiteRecords;

class CampReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"feather.zip, 10897, 394850, 15916478", "butte.zip, 7848, 133610, 5489430"})
  void keepsEveryFishOfThePublishedTables(String zip, long visits, long rows, long fish)
      throws IOException { // Counted from the files
    CampRecords.Totals totals = read(Needs.shared("data/traps/" + zip)).totals();

    assertThat(List.of(totals.visits(), totals.catchRows(), totals.fish()))
        .containsExactly(visits, rows, fish);
  }

  @Test
  void reportsEachRowThatItRepairsDoubtsOrLeavesOut() throws IOException {
    CampRecords records =
        read(
            in(
                folder,
                "trap.csv",
                TRAP.replace("fish,10", "fish,50"),
                "catch.csv",
                CATCH
                    + "7,3,Chinook salmon,Natural,7O,1,0\n"
                    + "8,3,Chinook salmon,Natural,,many,0\n"
                    + "3,3,Chinook salmon,Natural,NA,60,\n"
                    + "9,99,Chinook salmon,Natural,,5,0\n",
                "recapture.csv",
                RECAPTURE + "10,3,Chinook salmon,2,301\n"));

    assertThat(records.findings())
        .filteredOn(finding -> finding.kind() != Finding.Kind.NOTE)
        .extracting(finding -> finding.kind() + " " + finding)
        .containsExactlyInAnyOrder(
            "REPAIRED trap.csv line 4: water temperature 50.0 must be °F; stored as 10.0 °C",
            "REPAIRED catch.csv line 7: fork length \"7O\" is not a number; the row is kept without"
                + " it",
            "LEFT_OUT catch.csv line 8: count \"many\" is not a number",
            "LEFT_OUT catch.csv line 9: repeats catch.csv line 4; its fish are counted once",
            "LEFT_OUT catch.csv line 10: its visit is not in the trap table, and it has no site and"
                + " time of its own",
            "DOUBTED recapture.csv line 3: its release 301 is not in the release table, so it is in"
                + " no trial");
    assertThat(records.totals().fish()).isEqualTo(312);
  }

  @Test
  void joinsRowsWithNoIdsByTrapAndDateAndKeepsTwoAlikeFish() throws IOException {
    String row = "Mill Race,North,2024-03-02,Chinook salmon,36,1\n";
    SiteRecords site =
        read(in(
                folder,
                "catch.csv",
                "siteName,subSiteName,visitTime,commonName,forkLength,n\n" + row + row))
            .site(null);

    assertThat(site.visits()).hasSize(3);
    assertThat(site.catches())
        .filteredOn(fish -> fish.release() == null)
        .extracting(fish -> site.visits().get(fish.visit()).time())
        .containsExactly(
            Instant.parse("2024-03-02T16:00:00Z"), Instant.parse("2024-03-02T16:00:00Z"));
  }

  @Test
  void neverAddsSitesTogetherUnlessTold() throws IOException {
    Path tables =
        in(folder, "trap.csv", TRAP.replace("03T08:00:00Z,Mill Race", "03T08:00:00Z,Millrace"));

    assertThatThrownBy(() -> CampReader.readSite(tables, ReadOptions.NONE, null))
        .hasMessageContaining("Choose one (--site): Mill Race, Millrace");
    assertThat(CampReader.readSite(tables, ReadOptions.NONE, "mill race").records().catches())
        .hasSize(3);
    assertThat(
            CampReader.readSite(
                    tables,
                    new ReadOptions(null, null, Map.of("Millrace", "Mill Race")),
                    "mill race")
                .records()
                .catches())
        .hasSize(6);
  }

  @Test
  void refusesTablesThatWouldGiveAWrongNumber() throws IOException {
    Files.delete(in(folder.resolve("a")).resolve("recapture.csv"));

    assertThatThrownBy(() -> read(folder.resolve("a"))).hasMessageContaining("no recapture table");
    assertThatThrownBy(
            () -> read(in(folder.resolve("b"), "catch.csv", CATCH.replace(",n,", ",number,"))))
        .hasMessageContaining("catch.csv has no count column");
    assertThatThrownBy(
            () -> read(in(folder.resolve("c"), "catch.csv", CATCH.substring(CATCH.indexOf('\n')))))
        .hasMessageContaining("catch.csv has no header");
  }

  @Test
  void refusesADamagedZip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (Map.Entry<String, String> file :
          Map.of("trap.csv", TRAP, "catch.csv", CATCH).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue().getBytes(UTF_8));
      }
    }
    String whole = bytes.toString(StandardCharsets.ISO_8859_1);

    assertThat(read(zip(whole)).totals().fish()).isEqualTo(311);
    assertThatThrownBy(() -> read(zip(whole.replace(",239,", ",939,"))))
        .hasMessageContaining("damaged inside the zip");
    assertThatThrownBy(() -> read(zip(whole.substring(0, 400))))
        .hasMessageContaining("not a whole zip file");
  }

  private Path zip(String bytes) throws IOException {
    return Files.writeString(folder.resolve("tables.zip"), bytes, StandardCharsets.ISO_8859_1);
  }

  private static CampRecords read(Path input) throws IOException {
    return CampReader.read(List.of(input), ReadOptions.NONE, site -> Optional.empty(), rows -> {});
  }
}
