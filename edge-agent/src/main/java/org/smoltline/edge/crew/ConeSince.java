package org.smoltline.edge.crew;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Particulars;

/**
 * What the counter saw between two visits.
 *
 * @param revolutions absent unless nearly all of the time was measured
 */
record ConeSince(@Nullable Double revolutions, List<Particulars.Stop> stops) {
  /** The last minutes may not have been saved yet. */
  private static final Duration UNSAVED = Duration.ofMinutes(3);

  private static final int MOST_STOPS = 200;

  static ConeSince of(List<ConeInterval> intervals, Instant from, Instant until) {
    List<Particulars.Stop> stops = new ArrayList<>();
    Duration measured = Duration.ZERO;
    for (ConeInterval interval :
        intervals.stream().sorted(Comparator.comparing(ConeInterval::start)).toList()) {
      Instant start = Collections.max(List.of(from, interval.start()));
      if (interval.state() != ConeInterval.State.UNKNOWN) {
        measured = measured.plus(Duration.between(start, interval.end()));
      }
      if (interval.state() == ConeInterval.State.STOPPED) {
        boolean goesOn = !stops.isEmpty() && stops.get(stops.size() - 1).end().equals(start);
        stops.add(
            new Particulars.Stop(
                goesOn ? stops.remove(stops.size() - 1).start() : start, interval.end()));
      }
    }
    Duration all = Duration.between(from, until);
    boolean whole =
        !measured.isZero() && all.minus(measured).compareTo(UNSAVED.plus(all.dividedBy(100))) <= 0;
    return new ConeSince(
        whole ? Math.rint(intervals.stream().mapToDouble(ConeInterval::revolutions).sum()) : null,
        stops.stream().limit(MOST_STOPS).toList());
  }
}
