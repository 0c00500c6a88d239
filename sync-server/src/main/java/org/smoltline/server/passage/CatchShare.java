package org.smoltline.server.passage;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Up to about a day of one gear's catch, real or filled in.
 *
 * @param end dates it, as a night's catch is dated by the morning check
 * @param caught fish that were counted
 * @param added fish that a full cone, fishing all the time, would have caught besides
 * @param errors the standard deviation of {@code added} from each independent source of error.
 *     Shares that name the same source err together.
 */
record CatchShare(Instant end, double caught, double added, Map<String, Double> errors) {

  double fish() {
    return caught + added;
  }

  /** Spreads it evenly over the days since the start. */
  List<CatchShare> spreadSince(Instant start) {
    Duration span = Duration.between(start, end);
    long days = Math.max(1, Math.round(span.toMinutes() / 1_440.0));
    Map<String, Double> each = new TreeMap<>();
    errors.forEach((source, sd) -> each.put(source, sd / days));
    return java.util.stream.LongStream.rangeClosed(1, days)
        .mapToObj(
            day ->
                new CatchShare(
                    start.plus(span.multipliedBy(day).dividedBy(days)),
                    caught / days,
                    added / days,
                    each))
        .toList();
  }

  static Map<String, Double> errorsOf(List<CatchShare> shares) {
    Map<String, Double> errors = new TreeMap<>();
    shares.forEach(
        share -> share.errors.forEach((source, sd) -> errors.merge(source, sd, Double::sum)));
    return errors;
  }

  static double varianceOf(List<CatchShare> shares) {
    return errorsOf(shares).values().stream().mapToDouble(sd -> sd * sd).sum();
  }
}
