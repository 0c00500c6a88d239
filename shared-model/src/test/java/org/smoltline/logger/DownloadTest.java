package org.smoltline.logger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.smoltline.Samples;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Logged;
import org.smoltline.records.Reading;
import org.smoltline.records.Service;

class DownloadTest {
  private final List<Logged> stored = new ArrayList<>();
  private final List<Service> services = new ArrayList<>();

  @Test
  void overlappingDownloadsAddOnlyWhatIsNew() {
    assertThat(upload("hobo", null, "10:00:28,8.501", "10:10:28,8.6"))
        .isEqualTo("2 added, 0 known, 0 trimmed");
    assertThat(upload("hobo", null, "10:10:28,8.6", "10:20:28,8.7"))
        .isEqualTo("1 added, 1 known, 0 trimmed");
    assertThat(upload("another name", null, "10:10:28,8.6"))
        .isEqualTo("0 added, 1 known, 0 trimmed");
    assertThat(upload("hobo", null, "10:00,8.50", "10:10,8.60"))
        .as("saved by a spreadsheet")
        .isEqualTo("0 added, 2 known, 0 trimmed");
    assertThat(upload("a second logger", null, "10:10:28,9.9"))
        .isEqualTo("1 added, 0 known, 0 trimmed");
  }

  @Test
  void trimmedValuesAreKeptUnderOneRecordOfTheTimeOutOfTheWater() {
    Instant in = Instant.parse("2024-01-20T10:15:00Z");

    assertThat(upload("hobo", in, "10:00,25", "10:10,25", "10:20,8"))
        .isEqualTo("3 added, 0 known, 2 trimmed");
    upload("hobo", in, "10:00,25", "10:10,25", "10:20,8", "10:30,8");

    assertThat(services)
        .extracting(Service::time, Service::until)
        .containsExactly(tuple(Instant.parse("2024-01-20T10:00:00Z"), in));
  }

  @Test
  void aLongFileIsCutIntoRecordsThatFit() {
    upload(
        "hobo",
        null,
        IntStream.range(0, 5_000)
            .mapToObj(i -> LocalTime.ofSecondOfDay(17L * i) + ",-1.234567e-5")
            .toArray(String[]::new));

    assertThat(stored).extracting(run -> run.values().size()).containsExactly(2_000, 2_000, 1_000);
    assertThat(stored)
        .allSatisfy(
            run ->
                assertThat(FieldRecord.parse(Samples.record("a", run).toJson()).fact())
                    .isEqualTo(run));
  }

  private String upload(String instrument, Instant from, String... rows) {
    LoggerFile file =
        DialectsTest.read(
            "time (UTC),temp °C|2024-01-20 " + String.join("|2024-01-20 ", rows), Answers.NONE);
    Download.Additions additions =
        new Download("u", "a.csv", file, "North", instrument, Reading.Place.RIVER, from, null)
            .additionsTo(stored, services);
    for (Fact fact : additions.facts()) {
      if (fact instanceof Logged run) {
        stored.add(run);
      } else {
        services.add((Service) fact);
      }
    }
    return additions.added()
        + " added, "
        + additions.duplicates()
        + " known, "
        + additions.trimmed()
        + " trimmed";
  }
}
