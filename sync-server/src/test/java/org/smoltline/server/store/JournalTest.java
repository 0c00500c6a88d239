package org.smoltline.server.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.smoltline.Samples.TRAP;
import static org.smoltline.Samples.amendment;
import static org.smoltline.Samples.check;
import static org.smoltline.Samples.cone;
import static org.smoltline.Samples.end;
import static org.smoltline.Samples.fish;
import static org.smoltline.Samples.hour;
import static org.smoltline.Samples.record;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.records.Catch;
import org.smoltline.records.ClockFix;
import org.smoltline.records.ConeChange;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Deletion;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Logged;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Stamp;
import org.smoltline.server.StoreSuite;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;

@StoreSuite
class JournalTest {
  @TempDir Path folder;
  private Store store;
  private Station north;
  private final Map<String, LogPosition> positions = new HashMap<>();

  @BeforeEach
  void open() throws IOException {
    store = Store.open(folder, Clock.systemUTC());
    north = station("north", "Creek");
  }

  @AfterEach
  void close() throws IOException {
    store.close();
  }

  @Test
  void takesOnlyABatchThatCarriesOnFromWhatItHolds() {
    List<String> first =
        List.of(record("v", check(0)).toJson(), record("a", fish("v", 3)).toJson());
    LogPosition two = take(north, "log", LogPosition.START, first);
    List<String> next = List.of(record("b", fish("v", 4)).toJson());

    assertThat(two.seq()).isEqualTo(2);
    assertThat(take(north, "log", LogPosition.START, first)).as("a replay").isEqualTo(two);
    assertThat(take(north, "log", two.after("lost"), next)).as("a gap").isEqualTo(two);
    assertThat(take(north, "log", new LogPosition(2, "other"), next))
        .as("another history")
        .isEqualTo(two);
    assertThat(counted()).isEqualTo(3);
  }

  @Test
  void aRecordSentAgainInANewLogCountsOnce() {
    send(north, record("v", check(0)), record("a", fish("v", 3)));
    positions.clear();

    take(
        north,
        "new-card",
        LogPosition.START,
        List.of(record("a", fish("v", 3)).toJson(), record("b", fish("v", 4)).toJson()));

    assertThat(counted()).isEqualTo(7);
    assertThat(store.notices().all())
        .singleElement()
        .extracting(Notices.Notice::message)
        .asString()
        .contains("new log");
  }

  @Test
  void whatCannotBeAppliedIsKeptAndHoldsNothingUp() {
    String newer = record("p", fish("v", 1)).toJson().replace("\"catch\"", "\"sonar\"");
    String clash = record("v", fish("v", 100)).toJson();
    String wrongType = amendment("x", "v", fish("v", 100)).toJson();
    String orphan = record("o", fish("elsewhere", 100)).toJson();

    LogPosition held =
        take(
            north,
            "log",
            LogPosition.START,
            List.of(
                record("v", check(0)).toJson(),
                "{\"id\":",
                newer,
                clash,
                wrongType,
                orphan,
                record("a", fish("v", 3)).toJson()));

    assertThat(held.seq()).isEqualTo(7);
    assertThat(counted()).isEqualTo(3);
    assertThat(store.problems().latest())
        .extracting(Problem::kind, Problem::content)
        .containsExactly(
            tuple(Problem.Kind.WAITING, orphan),
            tuple(Problem.Kind.NOT_ALLOWED, wrongType),
            tuple(Problem.Kind.ID_TAKEN, clash),
            tuple(Problem.Kind.UNREADABLE, newer),
            tuple(Problem.Kind.UNREADABLE, "{\"id\":"));
    assertThat(store.problems().warningsFor(north.site()))
        .singleElement()
        .asString()
        .startsWith("5 records");
  }

  @Test
  void aRecordThatAnUpgradeCanReadIsAppliedThen() {
    String json = record("a", fish("v", 3)).toJson();
    take(
        north,
        "log",
        LogPosition.START,
        List.of(record("v", check(0)).toJson(), "unreadable", "still unreadable"));
    store
        .database()
        .update(
            handle ->
                handle.execute("UPDATE record SET content = ? WHERE content = 'unreadable'", json));

    assertThat(store.append(Journal::rereadUnreadable)).isOne();
    assertThat(store.append(Journal::rereadUnreadable)).isZero();
    assertThat(counted()).isEqualTo(3);
    assertThat(store.problems().count()).isOne();
  }

  @Test
  void correctionsGiveOneResultInWhateverOrderTheyArrive() {
    Random random = new Random(4);
    for (int run = 1; run <= 60; run++) {
      String p = run + ".";
      List<FieldRecord> records =
          new ArrayList<>(
              List.of(
                  record(p + "v", check(run)),
                  amendment(p + "v2", p + "v", end(run)),
                  record(p + "a", fish(p + "v", 70)),
                  amendment(p + "a2", p + "a", fish(p + "v", 17)),
                  amendment(p + "a3", p + "a2", fish(p + "v", 7)),
                  record(p + "b", fish(p + "v", 100)),
                  amendment(p + "b2", p + "b", new Deletion())));
      Collections.shuffle(records, random);
      int split = random.nextInt(records.size());

      send(north, records.subList(0, split).toArray(FieldRecord[]::new));
      send(north, records.subList(split, records.size()).toArray(FieldRecord[]::new));

      assertThat(counted()).isEqualTo(7 * run);
      assertThat(records().visits()).containsEntry(p + "v", end(run));
      assertThat(store.problems().count()).isZero();
    }
    assertThat(store.notices().all()).isEmpty();
  }

  @Test
  void twoCorrectionsOfOneRecordAreBothKeptAndPointedOut() {
    send(
        north,
        record("v", check(0)),
        record("a", fish("v", 70)),
        amendment("a2", "a", fish("v", 7)));

    send(station("south", "Creek"), amendment("a3", "a", fish("v", 17)));

    assertThat(counted()).isEqualTo(17);
    assertThat(store.notices().all())
        .singleElement()
        .extracting(Notices.Notice::message)
        .asString()
        .contains("corrected in two places");
  }

  @Test
  void aStationCannotChangeAnotherSitesCatch() {
    send(north, record("v", check(0)), record("a", fish("v", 3)));

    send(station("far", "River"), amendment("x", "a", new Deletion()), record("y", fish("v", 100)));

    assertThat(counted()).isEqualTo(3);
    assertThat(store.problems().count()).isEqualTo(2);
  }

  @Test
  void deletingAVisitWithFishIsPointedOutAndCanBeUndone() {
    send(
        north,
        record("v", check(0)),
        record("a", fish("v", 3)),
        amendment("v2", "v", new Deletion()));
    assertThat(counted()).isZero();
    assertThat(store.notices().all().get(0).message()).contains("3 fish are no longer counted");

    send(north, amendment("v3", "v2", check(0)));

    assertThat(counted()).isEqualTo(3);
  }

  @Test
  void measurementsFromAPiThatWokeIn1970AreDatedOnceItLearnsTheTime() {
    Instant anHourIn = Instant.EPOCH.plusSeconds(3_600);
    send(
        north,
        new FieldRecord(
            "m",
            new Stamp(anHourIn, false, "boot", 3_600_000L),
            "station",
            null,
            new ConeInterval(TRAP, Instant.EPOCH, anHourIn, ConeInterval.State.TURNING, 300)));
    assertThat(store.problems().latest())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.UNDATED);

    send(
        north,
        record("fix", new ClockFix("boot", 5 * 3_600_000L, hour(5), ClockFix.Source.SERVER)));

    assertThat(records().cone()).containsExactly(cone(0, 1, ConeInterval.State.TURNING));
    assertThat(store.problems().count()).isZero();
  }

  @Test
  void aStopHasAnEndOnlyIfTheStationSawOne() {
    ConeChange.Motion turning = ConeChange.Motion.TURNING;
    ConeChange.Motion stopped = ConeChange.Motion.STOPPED;
    send(
        north,
        record("a", new ConeChange(TRAP, hour(1), turning, stopped)),
        record("b", new ConeChange(TRAP, hour(2), stopped, turning)),
        record("c", new ConeChange(TRAP, hour(3), turning, stopped)),
        record(
            "after-a-power-cut",
            new ConeChange(TRAP, hour(9), ConeChange.Motion.UNKNOWN, turning)));

    assertThat(store.instrumentsOf(north.site()).episodes(hour(0), hour(24)))
        .extracting(InstrumentTables.Episode::start, InstrumentTables.Episode::end)
        .containsExactly(tuple(hour(3), null), tuple(hour(1), hour(2)));
  }

  @Test
  void aValueThatTwoStationsUploadedIsGivenOnce() {
    Logged run =
        new Logged(
            "u",
            "a.csv",
            TRAP,
            "hobo",
            Reading.Place.RIVER,
            Parameter.WATER_TEMPERATURE,
            hour(1),
            List.of(0L, 600L),
            List.of(9.5, 9.0),
            "11");
    send(north, record("a", run));
    send(station("south", "Creek"), record("b", run));
    List<Double> values = new ArrayList<>();

    store
        .instrumentsOf(north.site())
        .eachReading(hour(0), hour(2), each -> values.add(each.reading().value()));

    assertThat(values).containsExactly(9.5, 9.0);
  }

  private Station station(String name, String site) {
    store.stations().add(name, store.sites().establish(site, ZoneOffset.UTC), TRAP, "secret");
    return store.stations().find(name).orElseThrow();
  }

  private void send(Station station, FieldRecord... records) {
    positions.put(
        station.name(),
        take(
            station,
            "log",
            positions.getOrDefault(station.name(), LogPosition.START),
            Stream.of(records).map(FieldRecord::toJson).toList()));
  }

  private LogPosition take(Station station, String log, LogPosition after, List<String> records) {
    return store.append(
        journal ->
            journal.take(station, new Batch(new Batch.Header(1, log, after, 1, null), records)));
  }

  private SiteRecords records() {
    SiteTables tables = store.tablesOf(north.site());
    return tables.records(tables.visits(), hour(-1), hour(1_000));
  }

  private int counted() {
    return records().catches().stream().mapToInt(Catch::count).sum();
  }
}
