package org.smoltline.server.gauge;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.program.Worker;
import org.smoltline.records.DailyValue;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;

/** Keeps each site's daily discharge up to date from its gauge. */
public final class GaugePoller implements AutoCloseable {
  private static final Duration EVERY = Duration.ofHours(6);
  private static final Duration AFTER_FAILURE = Duration.ofMinutes(15);
  private static final int DAYS_ASKED_AGAIN = 30;
  private static final String SETTING = "gauge";

  private final Store store;
  private final Feeds feeds;
  private final Worker worker = new Worker("gauges");
  private final Fetcher fetcher;

  /**
   * A site's gauge, and how its polling stands.
   *
   * @param heldFrom the first day that has been asked for
   */
  public record State(
      Gauge gauge,
      @Nullable Instant polledAt,
      @Nullable LocalDate heldFrom,
      @Nullable String error) {}

  public GaugePoller(Store store, Feeds feeds, Duration retryPause) {
    this.store = store;
    this.feeds = feeds;
    fetcher = new Fetcher(retryPause, worker::pause);
  }

  public void start() {
    worker.repeat(Duration.ofSeconds(2), this::pollDue);
  }

  public Optional<State> stateOf(Site site) {
    return store.setting(site.own(SETTING), State.class);
  }

  /** Another gauge's values replace all of the last one's. */
  public synchronized void choose(Site site, @Nullable Gauge gauge) {
    if (!stateOf(site).map(State::gauge).equals(Optional.ofNullable(gauge))) {
      store.riverOf(site).replaceGaugeDays(Dates.ALWAYS.from(), List.of());
    }
    store.keepSetting(site.own(SETTING), gauge == null ? null : new State(gauge, null, null, null));
  }

  public void pollDue() {
    Instant now = store.clock().instant();
    for (Site site : store.sites().all()) {
      stateOf(site)
          .filter(
              state ->
                  state.polledAt() == null
                      || now.isAfter(
                          state.polledAt().plus(state.error() == null ? EVERY : AFTER_FAILURE)))
          .ifPresent(state -> poll(site, state, now));
    }
  }

  @Override
  public void close() {
    worker.close();
  }

  private void poll(Site site, State state, Instant now) {
    LocalDate today = LocalDate.ofInstant(now, site.zone());
    LocalDate first =
        new Dates(
                store
                    .tablesOf(site)
                    .firstVisit()
                    .filter(now::isAfter)
                    .map(time -> LocalDate.ofInstant(time, site.zone()))
                    .orElse(today),
                today)
            .withMargin()
            .from();
    List<DailyValue> held = store.riverOf(site).gaugeDays();
    LocalDate heldFrom = state.heldFrom();
    LocalDate from =
        heldFrom == null || first.isBefore(heldFrom) || held.isEmpty()
            ? first
            : Collections.min(
                List.of(
                    held.get(held.size() - 1).date().minusDays(DAYS_ASKED_AGAIN),
                    held.stream()
                        .filter(DailyValue::provisional)
                        .map(DailyValue::date)
                        .findFirst()
                        .orElse(today)));
    try {
      List<DailyValue> days = feeds.daily(state.gauge(), new Dates(from, today), fetcher);
      // An empty reply must not wipe out what is held.
      Check.that(
          !days.isEmpty(),
          "The gauge has no daily discharge since " + from + ". Check its number.");
      finish(
          site,
          state,
          new State(state.gauge(), now, first, null),
          () -> store.riverOf(site).replaceGaugeDays(from, days));
    } catch (BadInput | IllegalArgumentException e) {
      finish(site, state, new State(state.gauge(), now, heldFrom, e.getMessage()), () -> {});
    }
  }

  /** Nothing is kept if the gauge was changed during the poll. */
  private synchronized void finish(Site site, State before, State after, Runnable keep) {
    if (stateOf(site).equals(Optional.of(before))) {
      keep.run();
      store.keepSetting(site.own(SETTING), after);
    }
  }
}
