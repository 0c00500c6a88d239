package org.smoltline.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.smoltline.Samples;
import org.smoltline.database.PrivateFiles;
import org.smoltline.edge.settings.SettingsFile;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.input.Sha256;
import org.smoltline.logger.Answers;
import org.smoltline.logger.LoggerFile;
import org.smoltline.records.FieldRecord;
import org.smoltline.server.camp.CampReader;
import org.smoltline.server.camp.ReadOptions;
import org.smoltline.server.camp.StrataReader;
import org.smoltline.server.inputs.InputTables;
import org.smoltline.server.passage.Pipeline;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.recipes.Presets;
import org.smoltline.server.recipes.RecipeText;
import org.smoltline.table.LengthAtDateFile;
import org.smoltline.table.TableFile;
import org.smoltline.wire.Ack;
import org.smoltline.wire.Batch;
import org.smoltline.wire.CarriedFile;
import org.smoltline.wire.Enrolment;
import org.smoltline.wire.LogPosition;
import org.smoltline.wire.Setup;
import org.smoltline.wire.Status;
import org.smoltline.wire.Wire;

/** Sound input for each parser, and what reads it. */
final class Parsers {
  private Parsers() {}

  /** Several files are separated by a line of {@code ==NAME}. */
  static List<Parser> all() {
    return List.of(
        new Parser(
            "batch",
            Json.write(new Batch.Header(1, "log", LogPosition.START, 1, null))
                + "\n"
                + String.join("\n", Fleet.texts(Fleet.minutes(Samples.hour(0), 1)))
                + "\n"
                + Samples.record("v", Samples.check(0)).toJson()
                + "\n"
                + Samples.amendment("b", "a", Samples.fish("v", 2)).toJson(),
            bytes ->
                Batch.decode(Wire.pack(text(bytes)))
                    .records()
                    .forEach(record -> FieldRecord.parse(record).toJson())),
        new Parser(
            "status",
            Json.write(
                new Status(
                    1,
                    true,
                    30,
                    0,
                    true,
                    List.of(Status.Trap.unwatched("North").withFault("card", "bad")),
                    LocalDate.EPOCH)),
            bytes -> Wire.decode(bytes, Status.class)),
        new Parser(
            "token",
            "{\"format\":1,\"broker\":\"tcp://a:1\",\"station\":\"n\",\"password\":\"p\",\"trap\":\"t\"}",
            bytes -> {
              String body =
                  Base64.getUrlEncoder()
                      .withoutPadding()
                      .encodeToString(bytes)
                      .substring(bytes.length % 7 == 0 ? Math.min(1, bytes.length) : 0);
              Enrolment.fromToken("smolt1." + body + "." + Sha256.of(body).substring(0, 8));
            }),
        new Parser(
            "recipe",
            Json.write(Presets.named("cedar-fry")),
            bytes -> RecipeText.read(text(bytes))),
        new Parser(
            "settings",
            """
            crew_pin = '1234'
            [backup]
            folder = 'b'
            keep = 2
            [[trap]]
            name = 'A'
            cone = { pin = 17, pulses_per_revolution = 2 }
            [[trap.probe]]
            name = 'p'
            driver = 'y511'
            port = '/dev/x'
            [programme.permit]
            from = '2020-10-01'
            """,
            bytes -> SettingsFile.parse(text(bytes))),
        new Parser(
            "logger",
            """
            Plot Title: a
            "#","Date Time, GMT-08:00","Temp, °F","DO conc, mg/L"
            1,03/13/24 01:00:00 PM,50.1,9.1
            2,03/13/24 01:15:00 PM,50.3,9.0
            """,
            bytes ->
                LoggerFile.read("a.csv", bytes, new Answers(ZoneOffset.UTC, null, null, Map.of()))),
        new Parser(
            "gauge",
            """
            # USGS
            agency_cd\tsite_no\tdatetime\ttz_cd\t1_00060\t1_00060_cd
            5s\t15s\t20d\t6s\t14n\t10s
            USGS\t114\t2024-03-01 00:15\tPST\t812\tP
            """,
            bytes -> LoggerFile.read("a", bytes, Answers.NONE)),
        new Parser(
            "lengths",
            "day,run,min,max\n03-01,Fall,30,60\n03-01,Spring,60,90\n",
            bytes ->
                LengthAtDateFile.read(new TableFile("a", () -> new ByteArrayInputStream(bytes)))),
        officeTable(
            "spawners",
            "brood_year,species,stock,spawners,female_percent,fecundity\n2023,Coho,A,10,50,3000\n"),
        officeTable(
            "hatchery_releases",
            """
            group,released_at,species,released,clipped,tag_code,tagged,last_day
            A,2024-03-14 19:30,Coho,1250,yes,061234,300,2024-03-20
            """),
        officeTable(
            "broods",
            """
            brood_year;species;migration_year;juveniles;incubation_from;incubation_to
            2021;Coho;2023;2500;15.09.2021;14.02.2022
            """),
        officeTable("tag_samples", "date,species,kind,code,fish\n3/25/2024,Coho,otolith,3H,4\n"),
        new Parser(
            "service",
            """
            {"value":{"timeSeries":[{"variable":{"variableCode":[{"value":"00060"}],"noDataValue":-9},
            "sourceInfo":{"timeZoneInfo":{"defaultTimeZone":{"zoneOffset":"-08:00"}}},
            "values":[{"value":[{"dateTime":"2024-03-01T00:15:00.000-08:00","value":"812"}]}]}]}}
            """,
            bytes -> LoggerFile.read("a", bytes, Answers.NONE)),
        new Parser(
            "features",
            """
            {"features":[{"properties":{"monitoring_location_id":"USGS-114","parameter_code":"00060",
            "statistic_id":"00011","time":"2024-03-01T08:15:00+00:00","value":"812"}}]}
            """,
            bytes -> LoggerFile.read("a", bytes, Answers.NONE)),
        new Parser(
            "ack",
            Json.write(new Ack(1, 7, LogPosition.START, Samples.hour(0), null, List.of("{}"))),
            bytes -> Wire.decode(bytes, Ack.class)),
        new Parser(
            "setup",
            """
            {"format":1,"traps":[{"name":"North","station":"north","retired":false}],
            "programme":{"lists":{"species":["Coho"]},"units":"us"}}
            """,
            bytes -> Wire.decode(bytes, Setup.class).ofStation("north").applyTo(List.of())),
        new Parser(
            "carried",
            Json.write(new CarriedFile.Header(1, "north", "log", 0, 2)) + "\n{}\n{}\n",
            bytes ->
                inFiles(
                    new byte[0],
                    folder ->
                        CarriedFile.check(
                            Files.write(folder.resolve("a"), Wire.pack(text(bytes)))))),
        new Parser(
            "sheets",
            """
            ==checks.csv
            site,set,checked,species,unmarked,stopped,revolutions,rpm,discharge_cfs
            Mill,2024-03-01 08:00,2024-03-02 08:00,Coho,200,no,4000,3,812
            Mill,,2024-03-03 08:00,Coho,,yes,900,3,790
            Mill,,2024-03-04 08:00,Coho,30,no,4100,3,700
            ==trials.csv
            site,released_at,species,released,recaptured
            Mill,2024-03-01 18:00,Coho,999,99
            """,
            Parsers::estimate),
        new Parser(
            "strata",
            """
            ==s.csv
            stratum,unmarked,released,lag0,lag1,flow
            1,100,90,9,2,30
            2,,80,5,1,40
            3,70,60,7,0,20
            """,
            bytes ->
                inFiles(
                    bytes,
                    files ->
                        StrataReader.read(files.resolve("s.csv"))
                            .estimate(Presets.named("darroch")))),
        new Parser(
            "tables",
            """
            ==trap.csv
            trapVisitID,visitTime,siteName,subSiteName,visitType,fishProcessed,counterAtEnd,rpmRevolutionsAtEnd
            1,2024-03-01 08:00,Mill,N,Start trap & begin trapping,No catch data; fish left in live box,,3
            2,2024-03-02 08:00,Mill,N,Continue trapping,Processed fish,4000,3
            ==catch.csv
            trapVisitID,commonName,n,forkLength,releaseID
            2,Coho,40,38,0
            ==recapture.csv
            trapVisitID,commonName,n,releaseID
            2,Coho,4,7
            ==release.csv
            releaseID,commonName,releaseTime,nReleased,releaseSite
            7,Coho,2024-03-01 18:00,90,Mill
            """,
            Parsers::estimate));
  }

  record Parser(String name, String sound, Reader reader) {

    void survive(byte[] input) throws Exception {
      try {
        reader.read(input);
      } catch (BadInput | IOException refused) {
        assertThat(refused.getMessage()).isNotBlank();
      }
    }
  }

  interface Reader {
    void read(byte[] input) throws Exception;
  }

  private interface OfFolder {
    void read(Path folder) throws IOException;
  }

  private static Parser officeTable(String name, String sound) {
    return new Parser(
        name,
        sound,
        bytes ->
            InputTables.named(name)
                .read(new TableFile("a", () -> new ByteArrayInputStream(bytes)), null));
  }

  private static void estimate(byte[] tables) throws IOException {
    inFiles(
        tables,
        files ->
            Pipeline.estimate(
                CampReader.readSite(files, ReadOptions.NONE, null).records(),
                Selection.ALL,
                Recipe.DEFAULT));
  }

  private static String text(byte[] bytes) {
    return new String(bytes, UTF_8);
  }

  private static void inFiles(byte[] bytes, OfFolder reader) throws IOException {
    Path folder = Files.createTempDirectory("fuzz");
    try {
      for (var file =
              Pattern.compile("(?s)==(\\w{1,20}\\.csv)\n(.*?)(?===|\\z)").matcher(text(bytes));
          file.find(); ) {
        Files.writeString(folder.resolve(file.group(1)), file.group(2));
      }
      reader.read(folder);
    } finally {
      PrivateFiles.deleteFolder(folder);
    }
  }
}
