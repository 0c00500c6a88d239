package org.smoltline.system;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.input.Text;
import org.smoltline.mqtt.BrokerLogin;
import org.smoltline.mqtt.Message;
import org.smoltline.mqtt.MqttSession;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;
import org.smoltline.records.Readings;
import org.smoltline.records.Stamp;
import org.smoltline.server.login.Accounts;
import org.smoltline.server.login.Role;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Ack;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;
import org.smoltline.wire.Status;
import org.smoltline.wire.Topic;
import org.smoltline.wire.Wire;

/** A packaged server, and many stations that are no more than MQTT clients in this process. */
final class Fleet implements AutoCloseable {
  /** Six channels, from four instruments. */
  private static final List<List<Parameter>> INSTRUMENTS =
      List.of(
          List.of(Parameter.WATER_TEMPERATURE),
          List.of(Parameter.DISSOLVED_OXYGEN, Parameter.OXYGEN_SATURATION),
          List.of(Parameter.TURBIDITY),
          List.of(Parameter.CONDUCTIVITY, Parameter.PH));

  static final int CHANNELS = 6;

  final Running server;
  final List<Member> stations = new ArrayList<>();

  static final class Member {
    final String name;
    final MqttSession session;
    private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
    private LogPosition position = LogPosition.START;

    Member(String name, int port) throws IOException {
      this.name = name;
      session =
          MqttSession.connect(
              new BrokerLogin("tcp://127.0.0.1:" + port, null, name, name, "secret"),
              null,
              inbox::add);
      session.subscribe(Topic.ACK.of(name));
    }

    /** The next batch of its log. */
    byte[] batch(List<String> records) {
      byte[] payload =
          new Batch(new Batch.Header(1, "log", position, 1, null, ""), records).encode();
      records.forEach(record -> position = position.after(record));
      return payload;
    }

    void send(byte[] payload) {
      session.publish(new Message(Topic.RECORDS.of(name), payload, false));
    }

    Message reply() throws InterruptedException {
      return requireNonNull(inbox.poll(Running.PATIENCE.toSeconds(), TimeUnit.SECONDS));
    }

    void store(List<String> records) throws InterruptedException {
      send(batch(records));
      assertThat(Wire.decode(reply().payload(), Ack.class).through()).isEqualTo(position);
    }

    void report(double rpm) {
      List<Status.Latest> readings =
          readings(new Random()).stream()
              .flatMap(List::stream)
              .map(reading -> new Status.Latest(reading, 5))
              .toList();
      Status.Trap trap =
          new Status.Trap(
              Samples.TRAP, ConeInterval.State.TURNING, false, rpm, 600, readings, null, null);
      session.publish(
          new Message(
              Topic.STATUS.of(name),
              Wire.encode(
                  new Status(
                      1,
                      true,
                      30,
                      0,
                      true,
                      List.of(trap),
                      null,
                      new Status.Machine(Instant.now(), 20_000, 30_000),
                      null,
                      null)),
              true));
    }
  }

  /** Each station has a site of its own, with the same name. */
  Fleet(Path data, int size, String... javaOptions) throws IOException {
    try (Store store = Store.open(data, Clock.systemUTC())) {
      new Accounts(store).add("demo", "smoltline", Role.ADMINISTRATOR);
      for (int i = 0; i < size; i++) {
        store
            .stations()
            .add("s" + i, store.sites().establish("s" + i, ZoneOffset.UTC), Samples.TRAP, "secret");
      }
    }
    int port = Needs.freePorts(2);
    server = Running.server(data, port).withJava(javaOptions).launch().ready();
    server.web.post("/api/login", Map.of("name", "demo", "password", "smoltline"));
    for (int i = 0; i < size; i++) {
      stations.add(new Member("s" + i, port + 1));
    }
  }

  /** What a station records in some minutes: each instrument's values, and the cone's interval. */
  static List<FieldRecord> minutes(Instant start, int count) {
    Random random = new Random(start.getEpochSecond());
    List<FieldRecord> records = new ArrayList<>();
    for (int minute = 0; minute < count; minute++) {
      Instant time = start.plusSeconds(60L * minute);
      Stamp stamp =
          new Stamp(
              time,
              true,
              "0c1f6a52-9a1e-4c7d-8b30-5f0c41b7e2aa",
              time.toEpochMilli() % 1_000_000_000);
      Stream.<Fact>concat(
              readings(random).stream().map(values -> new Readings(Samples.TRAP, time, values)),
              Stream.of(
                  new ConeInterval(
                      Samples.TRAP,
                      time.minusSeconds(60),
                      time,
                      ConeInterval.State.TURNING,
                      6 + random.nextInt(2))))
          .forEach(
              fact ->
                  records.add(
                      new FieldRecord(UUID.randomUUID().toString(), stamp, "station", null, fact)));
    }
    return records;
  }

  static List<String> texts(List<FieldRecord> records) {
    return records.stream().map(FieldRecord::toJson).toList();
  }

  private static List<List<Reading>> readings(Random random) {
    return INSTRUMENTS.stream()
        .map(
            parameters ->
                parameters.stream()
                    .map(
                        parameter ->
                            new Reading(
                                Text.code(parameters.get(0)),
                                parameter,
                                Reading.Place.RIVER,
                                9 + random.nextInt(100) / 100.0,
                                Reading.Quality.GOOD,
                                null,
                                null))
                    .toList())
        .toList();
  }

  @Override
  public void close() {
    stations.forEach(station -> station.session.close());
    server.close();
  }
}
