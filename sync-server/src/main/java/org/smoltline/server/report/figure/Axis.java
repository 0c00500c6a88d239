package org.smoltline.server.report.figure;

import static java.util.stream.Collectors.toMap;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A range of values, and its labelled ticks. */
record Axis(double least, double most, Map<Double, String> ticks) {
  private static final int TICKS = 6;

  /** Widened to round numbers. */
  static Axis numbers(DoubleSummaryStatistics values) {
    double span =
        values.getMax() > values.getMin()
            ? values.getMax() - values.getMin()
            : Math.max(1, Math.abs(values.getMax()));
    double power = Math.pow(10, Math.floor(Math.log10(span / TICKS)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(times -> times * power)
            .filter(size -> span / size <= TICKS)
            .findFirst()
            .orElse(10 * power);
    double first = Math.floor(values.getMin() / step + 1e-9);
    double last = Math.max(first + 1, Math.ceil(values.getMax() / step - 1e-9));
    String format = "%,." + (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9)) + "f";
    Map<Double, String> ticks = new TreeMap<>();
    for (int i = 0; i <= last - first; i++) {
      ticks.put((first + i) * step, String.format(Locale.ROOT, format, (first + i) * step + 0.0));
    }
    return new Axis(first * step, last * step, ticks);
  }

  /** Of days since 1970. */
  static Axis dates(DoubleSummaryStatistics days) {
    double span = days.getMax() - days.getMin();
    Predicate<LocalDate> ticked =
        day ->
            span <= 10
                || (span <= 60
                    ? day.getDayOfWeek() == DayOfWeek.MONDAY
                    : span <= 150
                        ? day.getDayOfMonth() == 1 || day.getDayOfMonth() == 15
                        : day.getDayOfMonth() == 1
                            && day.getMonthValue() % (1 + (int) (span / 380)) == 0);
    DateTimeFormatter format = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
    return new Axis(
        days.getMin() - 1,
        days.getMax() + 1,
        LocalDate.ofEpochDay((long) Math.ceil(days.getMin()))
            .datesUntil(LocalDate.ofEpochDay((long) days.getMax() + 1))
            .filter(ticked)
            .collect(
                toMap(
                    day -> (double) day.toEpochDay(), format::format, (a, b) -> a, TreeMap::new)));
  }

  /** At 0, 1, 2… With many, only some are named. */
  static Axis names(List<String> names) {
    int every = 1 + names.stream().mapToInt(name -> name.length() + 2).sum() / 90;
    return new Axis(
        -0.6,
        names.size() - 0.4,
        IntStream.range(0, names.size())
            .filter(i -> i % every == 0)
            .boxed()
            .collect(toMap(Integer::doubleValue, names::get, (a, b) -> a, TreeMap::new)));
  }

  /** From 0 at its least to 1 at its most. */
  double along(double value) {
    return (value - least) / (most - least);
  }
}
