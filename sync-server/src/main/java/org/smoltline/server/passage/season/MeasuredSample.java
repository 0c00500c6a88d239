package org.smoltline.server.passage.season;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.smoltline.server.passage.numbers.Amount;

/** The runs, or the stages, of the measured fish. Plus counts are shared in their proportions. */
final class MeasuredSample {
  /** The label of fish that no measured fish can stand for. */
  static final String UNKNOWN = "";

  private static final int REACH_DAYS = 7;

  private final Map<List<String>, Map<String, Long>> byVisit = new HashMap<>();
  private final Map<String, NavigableMap<LocalDate, Map<String, Long>>> byDay = new HashMap<>();

  /**
   * Numbers of measured fish by label.
   *
   * @param source names the sample, since counts that are shared by one sample err together
   */
  record Counts(String source, Map<String, Long> fish) {
    double size() {
      return fish.values().stream().mapToDouble(Long::doubleValue).sum();
    }

    /** With the binomial error of the sample. */
    Amount shareOf(String label) {
      double share = fish.getOrDefault(label, 0L) / size();
      return Amount.of(share, source + " " + label, share * (1 - share) / size());
    }
  }

  /**
   * Adds measured fish.
   *
   * @param other their run, if this is a sample of stages, and the other way round
   */
  void add(String visit, LocalDate day, String label, String other, long fish) {
    for (String given : new TreeSet<>(List.of(other, UNKNOWN))) {
      byVisit
          .computeIfAbsent(List.of(visit, given), key -> new TreeMap<>())
          .merge(label, fish, Long::sum);
      byDay
          .computeIfAbsent(given, key -> new TreeMap<>())
          .computeIfAbsent(day, key -> new TreeMap<>())
          .merge(label, fish, Long::sum);
    }
  }

  /** The visit's own sample, or else the nearest day's within a week; of like fish if any. */
  Counts nearest(String visit, LocalDate day, String other) {
    Map<String, Long> own = byVisit.get(List.of(visit, other));
    if (own != null) {
      return new Counts("sample " + visit + " " + other, own);
    }
    return Nearest.to(day, byDay.getOrDefault(other, Collections.emptyNavigableMap()))
        .filter(found -> Math.abs(ChronoUnit.DAYS.between(day, found.getKey())) <= REACH_DAYS)
        .map(found -> new Counts("sample " + found.getKey() + " " + other, found.getValue()))
        .orElseGet(
            () ->
                other.equals(UNKNOWN)
                    ? new Counts("no sample", Map.of(UNKNOWN, 1L))
                    : nearest(visit, day, UNKNOWN));
  }
}
