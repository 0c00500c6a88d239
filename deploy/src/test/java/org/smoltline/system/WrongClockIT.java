package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Needs;
import org.smoltline.server.store.Store;

/** The station's system clock is set by libfaketime; the server's is right. */
class WrongClockIT {
  @TempDir Path folder;

  @Test
  void aClockThatStartsIn1970JumpsAndCrossesDaylightSavingDatesNothingWrongly() throws Exception {
    Path library = Needs.fileUnder("/usr/lib", "libfaketime.so.1");
    Path clock = Files.writeString(folder.resolve("clock"), "@1970-01-02 00:00:00");
    Instant began = Instant.now().minusSeconds(5);
    try (Deployment deployment = new Deployment(folder, true)) {
      deployment.station.kill();
      deployment.link.cut();
      Files.deleteIfExists(folder.resolve("station/station.mv.db"));
      Running station =
          deployment
              .station
              .with(
                  Map.of(
                      "LD_PRELOAD",
                      library.toString(),
                      "FAKETIME_TIMESTAMP_FILE",
                      clock.toString(),
                      "FAKETIME_CACHE_DURATION",
                      "1",
                      "FAKETIME_DONT_FAKE_MONOTONIC",
                      "1",
                      "FAKETIME_FORCE_MONOTONIC_FIX",
                      "0",
                      "TZ",
                      "America/Los_Angeles"))
              .launch()
              .ready();
      assertThat(station.web.get("/api/station").json().path("now").asText()).startsWith("1970");
      try (Crew crew = new Crew(station, "fish", Duration.ofMillis(100))) {
        Running.eventually()
            .until(() -> station.web.get("/api/station").body().contains("\"cone\":\"turning\""));
        for (String time :
            List.of(
                "@1970-01-02 00:01:00",
                "@2040-06-01 00:00:00",
                "@2024-03-10 01:59:58",
                "@2001-11-04 01:59:58")) {
          Files.writeString(clock, time);
          Thread.sleep(3_000);
          // Each is a new TLS handshake, with a certificate that is not valid by this clock.
          deployment.link.cut();
          deployment.link.mend();
          crew.awaitFlowing();
        }
        Crew.assertOnce(crew.finish(), deployment.speciesOnServer());
      }
    }

    try (Store store = Store.open(folder.resolve("server"), Clock.systemUTC())) {
      Instant ended = Instant.now();
      assertThat(store.problems().count()).isZero();
      assertThat(
              store
                  .tablesOf(store.sites().named("Creek"))
                  .cone(Instant.EPOCH, Instant.parse("2100-01-01T00:00:00Z")))
          .isNotEmpty()
          .allSatisfy(
              interval ->
                  assertThat(List.of(interval.start(), interval.end()))
                      .allSatisfy(time -> assertThat(time).isBetween(began, ended)));
    }
  }
}
