package org.smoltline.logger;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.Needs;
import org.smoltline.input.BadInput;
import org.smoltline.records.Parameter;

/** Real files. Counts and values were read from them with awk, and converted by hand. */
class PublishedFilesTest {

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          hoboware_degC_12h_events.csv, , WATER_TEMPERATURE, 298, 2021-06-16T14:35:28-07:00, 32.587
          hoboware_yymmdd_24h.csv, , WATER_TEMPERATURE, 298, 2023-04-15T12:00-07:00, 12.44
          hoboware_water_air_sparse.csv, , WATER_TEMPERATURE, 149, 2016-01-28T11:25:04-04:00, 4.727
          hoboware_water_air_sparse.csv, , AIR_TEMPERATURE, 149, 2016-01-28T11:37:28-04:00, 2.943
          hobo_mx_serial_header.csv, , WATER_TEMPERATURE, 297, 2020-06-07T09:10-07:00, 13.02
          hoboconnect_ph_temp.csv, Asia/Tokyo, WATER_TEMPERATURE, 424, 2024-10-25T15:30-03:00, 13.93
          hoboconnect_temp.xlsx, , WATER_TEMPERATURE, 12652, 2024-05-23T12:50-07:00, 10.81885
          hobo_u26_do_adjusted.csv, , DISSOLVED_OXYGEN, 298, 2018-10-11T17:01-04:00, 9.37
          minidot_daily.txt, , DISSOLVED_OXYGEN, 49, 2019-12-13T15:17Z, 9.654
          ysi_korexo_utf16.csv, America/Chicago, WATER_TEMPERATURE, 290, 2019-08-28T10:30-05:00, 28.329
          usgs_dv.rdb, America/New_York, DISCHARGE, 31, 2012-09-01T00:00-04:00, 5.408518
          usgs_iv_multi.rdb, , DISCHARGE, 269, 2019-01-01T00:00-08:00, -710.7528
          usgs_iv.json, , GAUGE_HEIGHT, 5, 2019-02-14T00:00-05:00, 1.975104
          usgs_dv.json, , DISCHARGE, 2, 2020-02-14T00:00-05:00, 13.19565
          usgs_ogc_bundle.json, America/Chicago, DISCHARGE, 2, 2025-12-26T00:00-06:00, 0.5720003
          cdec.csv, , DISCHARGE, 92, 2019-11-04T00:00-08:00, 234.4635
          """)
  void readsEachFile(
      String file,
      ZoneId zone,
      Parameter parameter,
      int values,
      java.time.OffsetDateTime first,
      double value)
      throws IOException {
    List<Sample> samples =
        read(file, new Answers(zone, null, null, Map.of())).chosen().stream()
            .filter(series -> series.parameter() == parameter)
            .findFirst()
            .orElseThrow()
            .samples();

    assertThat(samples).hasSize(values).startsWith(new Sample(first.toInstant(), value));
  }

  @Test
  void aWeatherStationsTemperatureIsNotTheWatersUnlessTheUserSaysSo() throws IOException {
    assertThat(
            read("campbell_toa5_station.dat", new Answers(ZoneOffset.UTC, null, null, Map.of()))
                .chosen())
        .isEmpty();

    LoggerFile told =
        read(
            "campbell_toa5_station.dat",
            new Answers(
                ZoneOffset.UTC,
                null,
                null,
                Answers.columns(List.of("Temperature_Avg=air_temperature"))));

    assertThat(told.chosen().get(0).samples())
        .hasSize(296)
        .startsWith(new Sample(Instant.parse("2019-05-26T12:00:00Z"), -2.071));
  }

  @Test
  void aFileWithNoReadingsSaysSo() throws IOException {
    assertThat(read("hoboware_no_readings.csv", Answers.NONE).notes())
        .containsExactly("The file holds no readings.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ysi_korexo_utf16.csv", "usgs_dv.rdb", "campbell_toa5_station.dat"})
  void asksForAZoneThatTheFileDoesNotGive(String file) {
    Needs.shared("data/loggers/" + file);

    assertThatThrownBy(() -> read(file, Answers.NONE))
        .isInstanceOf(Question.class)
        .hasMessageContaining("time zone");
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
    Random random = new Random(7);
    for (String file :
        List.of(
            "hoboconnect_temp.xlsx",
            "usgs_dv.json",
            "usgs_ogc_bundle.json",
            "usgs_dv.rdb",
            "cdec.csv",
            "minidot_daily.txt",
            "hoboware_no_readings.csv")) {
      byte[] whole = Files.readAllBytes(Needs.shared("data/loggers/" + file));
      for (int run = 0; run < (file.endsWith("xlsx") ? 4 : 150); run++) {
        byte[] damaged =
            Arrays.copyOf(whole, run % 3 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
        random
            .ints(3, 0, damaged.length)
            .forEach(at -> damaged[at] = (byte) "\",\n09 :-x".charAt(random.nextInt(9)));
        try {
          assertThat(
                  LoggerFile.read(file, damaged, new Answers(ZoneOffset.UTC, null, null, Map.of()))
                      .instrument())
              .isNotBlank();
        } catch (BadInput e) {
          assertThat(e.getMessage()).doesNotContain("Exception");
        }
      }
    }
  }

  private static LoggerFile read(String file, Answers answers) throws IOException {
    return LoggerFile.read(file, Files.readAllBytes(Needs.shared("data/loggers/" + file)), answers);
  }
}
