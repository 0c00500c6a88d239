package org.smoltline.server.alert;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.smoltline.Samples;
import org.smoltline.Webhook;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.DailyValue;
import org.smoltline.records.Fact;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;
import org.smoltline.server.estimates.CurrentEstimates;
import org.smoltline.server.live.Links;
import org.smoltline.server.live.LiveBoard;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Status;

/** One trap, watched by a clock that a test moves, with its messages going to a local webhook. */
final class Duty implements AutoCloseable {
  final Webhook hook = new Webhook();
  final Store store;
  final Site site;
  Instant now = Samples.hour(1);
  ConeInterval.State cone = ConeInterval.State.TURNING;
  long coneSeconds = 600;
  boolean slow;
  boolean online = true;
  long backlog;
  String brokerTrouble;
  long readingAgeSeconds;
  long diskFreeMb = 900;
  List<String> faults = List.of();
  List<String> pulled = List.of();
  List<Reading> readings = List.of();
  AlertLog log;
  CurrentEstimates estimates;
  private Links links;
  private AlertWatch watch;
  private Outbox outbox;

  Duty(Path folder) throws IOException {
    InstantSource source = () -> now;
    store = Store.open(folder, source.withZone(ZoneOffset.UTC));
    site = store.sites().establish("Creek", ZoneOffset.UTC);
    store.stations().add("north", site, Samples.TRAP, "secret");
    enter("start", Samples.start(0));
    tell(
        null,
        new Contact(Contact.Kind.JSON, hook.url("/duty"), false, true),
        new Contact(Contact.Kind.JSON, hook.url("/backup"), true, false));
    restart();
  }

  void tell(LocalTime summaryAt, Contact... contacts) {
    new AlertSettings(List.of(), List.of(contacts), 30, summaryAt).keep(store, site);
  }

  /** Forgets all that is not in the database. */
  void restart() {
    links = new Links(store);
    log = new AlertLog(store);
    estimates = new CurrentEstimates(store);
    watch =
        new AlertWatch(
            store,
            new LiveBoard(store, links, () -> Optional.ofNullable(brokerTrouble)),
            log,
            new MorningSummary(store, estimates));
    outbox = new Outbox(store, new Courier(store), Runnable::run);
  }

  void enter(String id, Fact fact) {
    store.append(
        journal -> {
          journal.add(site, Samples.record(id, fact));
          return id;
        });
  }

  void reads(Parameter parameter, double value) {
    readings =
        List.of(
            new Reading(
                "probe", parameter, Reading.Place.RIVER, value, Reading.Quality.GOOD, null, null));
  }

  /** The flows of the two days before the first of March 2024, when the duty begins. */
  void gaugeGave(double dayBeforeM3s, double yesterdayM3s) {
    store
        .riverOf(site)
        .replaceGaugeDays(
            LocalDate.MIN,
            List.of(
                new DailyValue(LocalDate.of(2024, 2, 28), Parameter.DISCHARGE, dayBeforeM3s, true),
                new DailyValue(
                    LocalDate.of(2024, 2, 29), Parameter.DISCHARGE, yesterdayM3s, true)));
  }

  void cone(ConeInterval.State state) {
    cone = state;
    coneSeconds = 0;
  }

  /** Returns the titles of the messages that arrive meanwhile. */
  List<String> pass(int minutes) {
    int before = hook.posts.size();
    for (int minute = 0; minute < minutes; minute++) {
      now = now.plusSeconds(60);
      coneSeconds += 60;
      if (online) {
        Status.Trap trap =
            new Status.Trap(
                Samples.TRAP,
                cone,
                slow,
                3.0,
                coneSeconds,
                readings.stream().map(each -> new Status.Latest(each, readingAgeSeconds)).toList(),
                faults,
                List.of());
        links.heard(
            store.stations().named("north"),
            new Status(
                1,
                true,
                30,
                backlog,
                true,
                List.of(trap),
                null,
                new Status.Machine(now, diskFreeMb, 1_000),
                pulled,
                List.of()));
      }
      watch.look();
      outbox.send();
    }
    return hook.posts.stream()
        .skip(before)
        .map(
            post ->
                (post.address().startsWith("/backup") ? "Backup: " : "")
                    + post.json().path("title").asText())
        .toList();
  }

  @Override
  public void close() throws IOException {
    estimates.close();
    hook.close();
    store.close();
  }
}
