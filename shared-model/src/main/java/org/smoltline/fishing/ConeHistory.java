package org.smoltline.fishing;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.smoltline.fishing.FishingPeriod.Source;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Particulars;
import org.smoltline.records.Visit;

/** Works out what a set cone did between two visits, from the best evidence that there is. */
final class ConeHistory {
  /** A hand-read counter may exceed the time available by this much, as the RPM varies. */
  private static final double COUNTER_SLACK = 1.25;

  /** Measured fishing and stopped time, by start, without overlaps. */
  private final NavigableMap<Instant, FishingPeriod> measured = new TreeMap<>();

  ConeHistory(List<ConeInterval> intervals) {
    List<FishingPeriod> periods = new ArrayList<>();
    intervals.stream()
        .filter(interval -> interval.state() != ConeInterval.State.UNKNOWN)
        .sorted(
            Comparator.comparing(ConeInterval::start)
                .thenComparing(ConeInterval::end)
                .thenComparing(ConeInterval::state))
        .forEach(
            interval -> {
              State state =
                  interval.state() == ConeInterval.State.TURNING ? State.FISHING : State.STOPPED;
              Instant start =
                  periods.isEmpty()
                      ? interval.start()
                      : later(interval.start(), last(periods).end());
              append(periods, new FishingPeriod(start, interval.end(), state, Source.MEASURED));
            });
    periods.forEach(period -> measured.put(period.start(), period));
  }

  boolean measuredBetween(Instant start, Instant end) {
    return !within(start, end).isEmpty();
  }

  List<FishingPeriod> between(Visit left, Visit found) {
    List<FishingPeriod> seen = within(left.time(), found.time());
    if (seen.isEmpty()) {
      return unmeasured(left, found);
    }
    List<FishingPeriod> periods = new ArrayList<>();
    Instant reached = left.time();
    for (FishingPeriod period : seen) {
      // A cone does not restart by itself: one that was turning after a break in the
      // measurements is taken to have turned through it, unless it was stopped before.
      boolean wasStopped = !periods.isEmpty() && last(periods).state() == State.STOPPED;
      State unseen = period.state() == State.FISHING && !wasStopped ? State.FISHING : State.UNKNOWN;
      append(periods, new FishingPeriod(reached, period.start(), unseen, Source.VISITS));
      append(
          periods,
          contradicted(period, found)
              ? new FishingPeriod(period.start(), period.end(), State.FISHING, Source.VISITS)
              : period);
      reached = period.end();
    }
    boolean turning =
        foundTurning(found) || (!foundStopped(found) && last(periods).state() == State.FISHING);
    append(
        periods,
        new FishingPeriod(
            reached, found.time(), turning ? State.FISHING : State.UNKNOWN, Source.VISITS));
    return periods;
  }

  /**
   * A lost magnet or a cut wire reads as a stop. The crew gives it away by timing a turning cone on
   * arrival, or by finding the trap normal while the sensor stays silent well after they came.
   */
  private boolean contradicted(FishingPeriod period, Visit found) {
    if (period.state() != State.STOPPED
        || !period.end().equals(found.time())
        || !foundTurning(found)) {
      return false;
    }
    Instant stopEnded = requireNonNull(measured.floorEntry(period.start())).getValue().end();
    return found.cone().rpmOnArrival() != null
        || stopEnded.isAfter(found.time().plus(Duration.ofHours(1)));
  }

  private static List<FishingPeriod> unmeasured(Visit left, Visit found) {
    Instant start = left.time();
    Instant end = found.time();
    Particulars written = found.particulars();
    if (written != null && !written.stops().isEmpty()) {
      return around(written.stops(), start, end);
    }
    if (!foundStopped(found)) {
      return List.of(new FishingPeriod(start, end, State.FISHING, Source.VISITS));
    }
    Double revolutions = found.cone().revolutions();
    Double rpm = left.cone().rpmOnLeaving();
    if (revolutions != null && rpm != null && rpm > 0 && rpm <= Visit.Cone.FASTEST_RPM) {
      double minutes = revolutions / rpm;
      double available = FishingPeriod.hoursBetween(start, end) * 60;
      if (minutes <= available * COUNTER_SLACK) {
        Instant stop = minutes >= available ? end : start.plusMillis(Math.round(minutes * 60_000));
        List<FishingPeriod> periods = new ArrayList<>();
        append(periods, new FishingPeriod(start, stop, State.FISHING, Source.COUNTER));
        append(periods, new FishingPeriod(stop, end, State.STOPPED, Source.COUNTER));
        return periods;
      }
    }
    return List.of(new FishingPeriod(start, end, State.UNKNOWN, Source.VISITS));
  }

  /** Fishing, but for the stops that the crew wrote down. */
  private static List<FishingPeriod> around(
      List<Particulars.Stop> stops, Instant start, Instant end) {
    List<FishingPeriod> periods = new ArrayList<>();
    Instant reached = start;
    for (Particulars.Stop stop :
        stops.stream()
            .filter(each -> each.start().isBefore(end))
            .sorted(Comparator.comparing(Particulars.Stop::start))
            .toList()) {
      Instant from = later(reached, stop.start());
      append(periods, new FishingPeriod(reached, from, State.FISHING, Source.VISITS));
      reached = later(from, stop.end().isBefore(end) ? stop.end() : end);
      append(periods, new FishingPeriod(from, reached, State.STOPPED, Source.VISITS));
    }
    append(periods, new FishingPeriod(reached, end, State.FISHING, Source.VISITS));
    return periods;
  }

  /**
   * Some programmes write an RPM of 0 for "not timed", so it needs a counter or a state beside it.
   */
  private static boolean foundStopped(Visit visit) {
    Double rpm = visit.cone().rpmOnArrival();
    boolean still = rpm != null && rpm == 0;
    return visit.trapState() == Visit.TrapState.STOPPED
        || visit.trapState() == Visit.TrapState.NOT_IN_SERVICE
        || (still
            && (visit.trapState() == Visit.TrapState.ABNORMAL
                || visit.cone().revolutions() != null));
  }

  private static boolean foundTurning(Visit visit) {
    Double rpm = visit.cone().rpmOnArrival();
    return !foundStopped(visit)
        && (rpm == null ? visit.trapState() == Visit.TrapState.NORMAL : rpm > 0);
  }

  private List<FishingPeriod> within(Instant start, Instant end) {
    List<FishingPeriod> clipped = new ArrayList<>();
    Instant first = requireNonNullElse(measured.floorKey(start), start);
    for (FishingPeriod period : measured.subMap(first, end).values()) {
      Instant until = period.end().isBefore(end) ? period.end() : end;
      append(
          clipped,
          new FishingPeriod(later(period.start(), start), until, period.state(), period.source()));
    }
    return clipped;
  }

  /** Skips a period of no length, and joins one that carries on from the last. */
  private static void append(List<FishingPeriod> periods, FishingPeriod next) {
    if (!next.end().isAfter(next.start())) {
      return;
    }
    if (!periods.isEmpty()) {
      FishingPeriod last = last(periods);
      if (last.end().equals(next.start())
          && last.state() == next.state()
          && last.source() == next.source()) {
        periods.set(
            periods.size() - 1,
            new FishingPeriod(last.start(), next.end(), next.state(), next.source()));
        return;
      }
    }
    periods.add(next);
  }

  private static FishingPeriod last(List<FishingPeriod> periods) {
    return periods.get(periods.size() - 1);
  }

  private static Instant later(Instant a, Instant b) {
    return a.isAfter(b) ? a : b;
  }
}
