package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.Needs;
import org.smoltline.database.Database;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.log.StationLog;
import org.smoltline.mqtt.BrokerLogin;
import org.smoltline.mqtt.Message;
import org.smoltline.mqtt.MqttSession;
import org.smoltline.program.Parts;
import org.smoltline.wire.Ack;
import org.smoltline.wire.LogPosition;
import org.smoltline.wire.Topic;
import org.smoltline.wire.Wire;

/** Backlogs, and many stations at once. Only {@code deploy/benchmark} runs this. */
class IngestBenchmark {
  private static final int STATIONS = 200;

  @TempDir Path folder;

  @Test
  void aBacklogOf30Days() throws Exception {
    try (Deployment deployment = new Deployment(folder, true)) {
      deployment.station.kill();
      deployment.server.kill();
      recordThirtyDays();
      Path stored = folder.resolve("server/server.mv.db");
      Path empty = Files.copy(stored, folder.resolve("empty.mv.db"));
      Timings backlogs = new Timings();
      for (int run = 0; run < 3; run++) {
        Files.copy(empty, stored, StandardCopyOption.REPLACE_EXISTING);
        Path log = Files.write(folder.resolve("server.log"), new byte[0]);
        deployment.server.withJava().launch();
        Running.eventually().until(() -> Files.readString(log).contains("Stations connect"));
        long began = System.nanoTime();
        deployment.station.launch().awaitSynced();
        backlogs.since(began);
        assertThat(Files.size(stored)).isGreaterThan(Files.size(empty) + 1_000_000);
        // Killed, so that it has not saved what was acknowledged.
        deployment.station.kill();
        deployment.server.kill();
      }
      backlogs.print("A 30-day backlog of 216,000 records, from the station's start", 20);
      System.out.printf(
          "Those 30 days take %d MB at the station and %d MB on the server%n",
          Files.size(folder.resolve("station/station.mv.db")) / 1_000_000,
          Files.size(stored) / 1_000_000);
    }
  }

  /** With a commit for each minute, as a station makes them. */
  private void recordThirtyDays() throws IOException {
    Instant start = Instant.now().minus(Duration.ofDays(30));
    try (Database database = Database.open(folder.resolve("station"), "station");
        StationLog log = new StationLog(database, StationClock.system(true))) {
      // H2 reuses dead space after 45 s, which on a river have passed before the next commit.
      database.read(handle -> handle.execute("SET RETENTION_TIME 0"));
      for (int minute = 0; minute < 30 * 1_440; minute++) {
        log.append(Fleet.minutes(start.plusSeconds(60L * minute), 1));
      }
      database.read(handle -> handle.execute("SET RETENTION_TIME 45000"));
    }
  }

  /** Each station waits for its answer before it sends again, as a real one does. */
  @ParameterizedTest
  @CsvSource({"60, 8", "5, 40"})
  void twoHundredStations(int minutesABatch, int batches) throws Exception {
    Instant start = Instant.now().minus(Duration.ofDays(2));
    try (Fleet fleet = new Fleet(folder.resolve("server"), STATIONS)) {
      List<List<byte[]>> payloads =
          fleet.stations.stream()
              .map(
                  station ->
                      IntStream.range(0, 2 * batches)
                          .mapToObj(
                              i ->
                                  station.batch(
                                      Fleet.texts(
                                          Fleet.minutes(
                                              start.plusSeconds(60L * minutesABatch * i),
                                              minutesABatch))))
                          .toList())
              .toList();
      double readings = (double) STATIONS * batches * minutesABatch * Fleet.CHANNELS;
      // The first half warms each side up.
      exchange(fleet.stations, payloads, 0, batches);
      double stored = readings / exchange(fleet.stations, payloads, batches, 2 * batches);
      System.out.printf(
          "200 stations, %d minutes a batch: %,.0f readings a second stored; %,.0f relayed by"
              + " Mosquitto%n",
          minutesABatch, stored, readings / relayed(payloads, batches));
    }
  }

  private double relayed(List<List<byte[]>> payloads, int batches) throws Exception {
    int port = Needs.freePorts(1);
    Path settings =
        Files.write(
            folder.resolve("mosquitto.conf"),
            List.of(
                "allow_anonymous true", "set_tcp_nodelay true", "listener " + port + " 127.0.0.1"));
    try (Parts parts = new Parts()) {
      parts.add(
          new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", settings.toString())
                  .redirectError(ProcessBuilder.Redirect.DISCARD)
                  .start()
              ::destroy);
      Thread.sleep(500);
      CompletableFuture<MqttSession> echo = new CompletableFuture<>();
      byte[] ack = Wire.encode(new Ack(1, 1, LogPosition.START, Instant.now(), null, List.of()));
      echo.complete(
          parts.add(
              MqttSession.connect(
                  new BrokerLogin("tcp://127.0.0.1:" + port, null, "echo", "echo", ""),
                  null,
                  message ->
                      echo.join()
                          .publish(
                              new Message(
                                  Topic.ACK.of(
                                      Topic.RECORDS.stationIn(message.topic()).orElseThrow()),
                                  ack,
                                  false)))));
      echo.join().subscribe(Topic.RECORDS.ofEveryStation());
      List<Fleet.Member> stations = new ArrayList<>();
      for (int i = 0; i < STATIONS; i++) {
        stations.add(new Fleet.Member("s" + i, port));
        parts.add(stations.get(i).session);
      }
      exchange(stations, payloads, 0, batches);
      return exchange(stations, payloads, batches, 2 * batches);
    }
  }

  private static double exchange(
      List<Fleet.Member> stations, List<List<byte[]>> payloads, int from, int to)
      throws InterruptedException {
    long began = System.nanoTime();
    for (int batch = from; batch <= to; batch++) {
      for (int i = 0; i < STATIONS; i++) {
        if (batch > from) {
          assertThat(Wire.decode(stations.get(i).reply().payload(), Ack.class).error()).isNull();
        }
        if (batch < to) {
          stations.get(i).send(payloads.get(i).get(batch));
        }
      }
    }
    return Timings.secondsSince(began);
  }
}
