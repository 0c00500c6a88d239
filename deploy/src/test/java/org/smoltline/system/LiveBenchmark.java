package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Samples;
import org.smoltline.program.Worker;

/** Prints the live pages' timings of docs/performance.md. Only {@code deploy/benchmark} runs it. */
class LiveBenchmark {
  private static final int STATIONS = 200;
  private static final int DAYS = 200;

  @TempDir Path folder;

  @Test
  void statusOf200StationsAndASeasonsChart() throws Exception {
    try (Chromium chromium = new Chromium();
        Fleet fleet = new Fleet(folder.resolve("server"), STATIONS)) {
      Instant start = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(Duration.ofDays(DAYS));
      for (int part = 0; part < DAYS * 4; part++) {
        fleet
            .stations
            .get(0)
            .store(Fleet.texts(Fleet.minutes(start.plusSeconds(part * 6L * 3_600), 360)));
      }
      fleet.stations.forEach(station -> station.report(3));
      Page page = chromium.logIn(fleet.server.port, "/");
      Chromium.see(page, "200 turning");

      // The second hundred each report every 5 s, and store a minute's records every 30 s.
      AtomicInteger turn = new AtomicInteger();
      try (Worker others =
          Worker.every(
              Duration.ofMillis(50),
              "others",
              () -> {
                int now = turn.getAndIncrement();
                Fleet.Member station = fleet.stations.get(STATIONS / 2 + now % (STATIONS / 2));
                station.report(3);
                if (now % 3 == 0) {
                  station.send(station.batch(Fleet.texts(Fleet.minutes(Instant.now(), 1))));
                }
              })) {
        status(fleet, page).print("Status to the live page, 200 stations", 1);
        chart(page).print("A season's charts, 2 million values", 0.5);
        assertThat(others.running()).isTrue();
      }
    }
  }

  private static Timings status(Fleet fleet, Page page) {
    Timings timings = new Timings();
    for (int i = 0; i < 300; i++) {
      Fleet.Member station = fleet.stations.get(i % (STATIONS / 2));
      int rpm = 4 + i / (STATIONS / 2);
      long sent = System.nanoTime();
      station.report(rpm);
      page.waitForFunction(
          "([key, rpm]) =>"
              + " document.querySelector(`[data-trap='${key}']`).textContent.includes(`${rpm}.0"
              + " RPM`)",
          List.of(station.name + "/" + Samples.TRAP, rpm));
      timings.since(sent);
    }
    return timings;
  }

  private static Timings chart(Page page) {
    Timings timings = new Timings();
    for (int i = 0; i < 15; i++) {
      page.evaluate("location.hash = 'alerts'");
      Chromium.see(page, "Messages");
      long asked = System.nanoTime();
      page.evaluate("location.hash = 'trap?site=s0&trap=North&hours=5040'");
      page.waitForFunction("() => document.querySelectorAll('canvas').length === 7");
      timings.since(asked);
    }
    return timings;
  }
}
