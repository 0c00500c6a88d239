package org.smoltline.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Samples;
import org.smoltline.input.Text;
import org.smoltline.logger.LoggerFile;
import org.smoltline.mqtt.Message;
import org.smoltline.program.Parts;
import org.smoltline.wire.Topic;
import org.smoltline.wire.Wire;

/**
 * A server with a 256 MB heap is given too much in every way, and a crew's entries still arrive.
 */
class LimitsIT {
  private static final int MIB = 1024 * 1024;

  @TempDir static Path folder;
  private static final Parts PARTS = new Parts();
  private static Fleet fleet;

  @BeforeAll
  static void start() throws IOException {
    fleet =
        PARTS.add(
            new Fleet(folder.resolve("server"), 40, "-Xmx256m", "-XX:+ExitOnOutOfMemoryError"));
  }

  @AfterAll
  static void stop() {
    PARTS.close();
  }

  @AfterEach
  void anHonestStationIsStillServed() throws InterruptedException {
    fleet
        .stations
        .get(0)
        .store(List.of(Samples.record(UUID.randomUUID().toString(), Samples.check(0)).toJson()));
  }

  @Test
  void floodsOfLargeMessagesAndOfBombs() throws InterruptedException {
    byte[] noise = new byte[MIB];
    new Random(1).nextBytes(noise);
    byte[] bomb = Wire.pack("{".repeat(50 * MIB));
    for (int round = 0; round < 12; round++) {
      for (Fleet.Member station : fleet.stations.subList(10, 40)) {
        station.send(round % 3 == 0 ? bomb : noise);
      }
      anHonestStationIsStillServed();
    }
  }

  @Test
  void aStationThatFloodsIsCutOffAndTheCauseIsShown() {
    Fleet.Member flooding = fleet.stations.get(1);
    Running.eventually()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              flooding.send(new byte[MIB]);
              return flooding.session.lost().isDone();
            });
    fleet
        .stations
        .get(2)
        .session
        .publish(new Message(Topic.STATUS.of("s2"), new byte[100_000], true));

    Running.eventually()
        .untilAsserted(
            () ->
                assertThat(fleet.server.web.get("/api/problems").body())
                    .contains("4 MiB a second", "over the limit of 64 KiB"));
  }

  @Test
  void requestsThatAreTooLargeOrTooDeep() {
    assertThat(post("/api/admin/sites", "application/json", new byte[70_000])).startsWith("413");
    assertThat(
            post(
                "/api/admin/sites",
                "application/json",
                ("{\"a\":" + "[".repeat(9_000)).getBytes(UTF_8)))
        .startsWith("400")
        .contains("nesting");
  }

  @Test
  void loggerFilesAtAndPastTheLimit() {
    StringBuilder file = new StringBuilder("Date Time,Temp (°C)\n");
    for (int minute = 0; file.length() < LoggerFile.MAX_BYTES - 100; minute++) {
      file.append(Samples.hour(0).plusSeconds(60L * minute)).append(",9\n");
    }
    String path = "/api/logger-files/preview?site=s0&name=a.csv";

    assertThat(
            post(
                path,
                "application/octet-stream",
                file.substring(0, file.indexOf("\n", 2 * MIB)).getBytes(UTF_8)))
        .startsWith("200");
    for (String large :
        List.of(
            file.toString(),
            ",".repeat(30 * MIB),
            "\n".repeat(30 * MIB),
            "{\"a\":[" + "{},".repeat(10 * MIB))) {
      assertThat(post(path, "application/octet-stream", large.getBytes(UTF_8)))
          .matches("(?s)(200|4\\d\\d).*");
    }
  }

  @Test
  void anArchiveThatUnpacksToMoreRowsThanFit() throws IOException {
    Path zip = folder.resolve("large.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("checks.csv"));
      out.write("site,trap,checked,species,unmarked\n".getBytes(UTF_8));
      for (int row = 0; row < 2_000_000; row++) {
        out.write(("Creek,North," + Samples.hour(row / 60.0) + ",Coho,1\n").getBytes(UTF_8));
      }
    }
    Process command =
        Jar.SERVER
            .quick("import", zip, "--data", folder.resolve("server"))
            .redirectErrorStream(true)
            .start();

    assertThat(new String(command.getInputStream().readAllBytes(), UTF_8))
        .contains("too large for this much memory");
  }

  private static String post(String path, String type, byte[] body) {
    try {
      var reply = fleet.server.web.send("POST", path, body, "Content-Type", type);
      return reply.status() + " " + Text.shorten(reply.body(), 300);
    } catch (UncheckedIOException closedBeforeItWasAllSent) {
      return "413";
    }
  }
}
