package org.smoltline.server.passage.season;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Parameter;
import org.smoltline.records.SiteRecords;

/** A value for each day. Short gaps are bridged by a straight line. */
public record DailySeries(NavigableMap<LocalDate, Double> known) {
  private static final int REACH_DAYS = 3;

  public Optional<Double> on(LocalDate day) {
    Map.Entry<LocalDate, Double> before = near(known.floorEntry(day), day);
    Map.Entry<LocalDate, Double> after = near(known.ceilingEntry(day), day);
    if (before == null || after == null || before.getKey().equals(after.getKey())) {
      return Optional.ofNullable(before == null ? after : before).map(Map.Entry::getValue);
    }
    double along =
        (double) ChronoUnit.DAYS.between(before.getKey(), day)
            / ChronoUnit.DAYS.between(before.getKey(), after.getKey());
    return Optional.of(before.getValue() + along * (after.getValue() - before.getValue()));
  }

  /** A gauge's or instrument's daily mean, or else the mean of what crews read at their visits. */
  public static DailySeries of(SiteRecords records, Parameter parameter) {
    NavigableMap<LocalDate, Double> known =
        records.visits().entrySet().stream()
            .filter(visit -> visit.getValue().water().containsKey(parameter))
            .sorted(Map.Entry.comparingByKey())
            .map(Map.Entry::getValue)
            .collect(
                groupingBy(
                    visit -> LocalDate.ofInstant(visit.time(), records.zone()),
                    TreeMap::new,
                    averagingDouble(visit -> requireNonNull(visit.water().get(parameter)))));
    records.river().stream()
        .filter(value -> value.parameter() == parameter)
        .forEach(value -> known.put(value.date(), value.value()));
    return new DailySeries(known);
  }

  private static Map.@Nullable Entry<LocalDate, Double> near(
      Map.@Nullable Entry<LocalDate, Double> entry, LocalDate day) {
    return entry != null && Math.abs(ChronoUnit.DAYS.between(day, entry.getKey())) <= REACH_DAYS
        ? entry
        : null;
  }
}
