package org.smoltline.server.passage.fill;

import static java.util.Comparator.comparingDouble;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.smoltline.input.Text;
import org.smoltline.records.Particulars.Period;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.numbers.Line;
import org.smoltline.server.passage.season.Gear;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Span;

/**
 * Catch rates for dawn, day, dusk and night, from short sets (Dolphin 2003). On a day that was
 * fished, a missing period is predicted from the best-correlated one that was. Other days are
 * interpolated, period by period. A night goes with the date on which it ends.
 */
final class FourPeriods {
  private final ZoneId zone;
  private final int reachDays;
  private final Map<Period, NavigableMap<LocalDate, Amount>> sampled = new EnumMap<>(Period.class);
  private final Map<Period, NavigableMap<LocalDate, Amount>> completed =
      new EnumMap<>(Period.class);

  /** One period's rate as a multiple of another's: a line through zero, so it is never negative. */
  private record Predictor(Period from, double correlation, Amount slope, double scatter) {}

  FourPeriods(Function<Period, Gear> setsOf, ZoneId zone, int reachDays, String gear, Notes notes) {
    this.zone = zone;
    this.reachDays = reachDays;
    for (Period period : Period.values()) {
      NavigableMap<LocalDate, Amount> rates = new TreeMap<>();
      setsOf.apply(period).sets().stream()
          .collect(groupingBy(caught -> dateOf(Span.of(caught.set()), period)))
          .forEach((date, sets) -> rates.put(date, poisson(sets)));
      sampled.put(period, rates);
    }
    for (Period period : Period.values()) {
      completed.put(period, complete(period, gear, notes));
    }
  }

  CatchRates of(Period period) {
    NavigableMap<LocalDate, Amount> rates = requireNonNull(completed.get(period));
    return (piece, around) -> {
      LocalDate date = dateOf(piece, period);
      NavigableMap<LocalDate, Amount> near =
          rates.subMap(date.minusDays(reachDays), true, date.plusDays(reachDays), true);
      Map.Entry<LocalDate, Amount> before = near.floorEntry(date);
      Map.Entry<LocalDate, Amount> after = near.ceilingEntry(date);
      if (before == null || after == null || before.getKey().equals(after.getKey())) {
        return Optional.ofNullable(before == null ? after : before).map(Map.Entry::getValue);
      }
      double along =
          (double) ChronoUnit.DAYS.between(before.getKey(), date)
              / ChronoUnit.DAYS.between(before.getKey(), after.getKey());
      return Optional.of(
          before
              .getValue()
              .times(1 - along)
              .plus(after.getValue().times(along))
              .withError(
                  "line " + period + " " + before.getValue().errors().keySet(),
                  Estimate.meanOf(before.getValue().value(), after.getValue().value()).variance()));
    };
  }

  private NavigableMap<LocalDate, Amount> complete(Period period, String gear, Notes notes) {
    NavigableMap<LocalDate, Amount> rates = new TreeMap<>(ratesOf(period));
    List<Predictor> predictors =
        Stream.of(Period.values())
            .filter(other -> other != period)
            .flatMap(other -> predictor(period, other, gear).stream())
            .sorted(comparingDouble(Predictor::correlation).reversed())
            .toList();
    for (Predictor predictor : predictors) {
      ratesOf(predictor.from)
          .forEach(
              (date, rate) ->
                  rates.putIfAbsent(
                      date,
                      rate.times(predictor.slope)
                          .withError("scatter " + gear + period + date, predictor.scatter)));
    }
    if (!predictors.isEmpty()) {
      notes.step(
          "A missing "
              + Text.code(period)
              + " is best predicted from the "
              + Text.code(predictors.get(0).from)
              + " (r "
              + Notes.decimal(predictors.get(0).correlation)
              + ").");
    }
    return rates;
  }

  private Optional<Predictor> predictor(Period wanted, Period from, String gear) {
    List<LocalDate> both =
        ratesOf(wanted).keySet().stream().filter(ratesOf(from)::containsKey).toList();
    double[] x = valuesOf(from, both);
    double[] y = valuesOf(wanted, both);
    return Line.through(x, y)
        .map(
            line -> {
              Line.Proportion fit = Line.throughZero(x, y);
              return new Predictor(
                  from,
                  line.correlation(),
                  fit.slope().from("slope " + gear + wanted + from),
                  fit.scatter());
            });
  }

  private double[] valuesOf(Period period, List<LocalDate> dates) {
    return dates.stream()
        .mapToDouble(date -> requireNonNull(ratesOf(period).get(date)).value())
        .toArray();
  }

  private NavigableMap<LocalDate, Amount> ratesOf(Period period) {
    return requireNonNull(sampled.get(period));
  }

  private LocalDate dateOf(Span span, Period period) {
    return LocalDate.ofInstant(
        span.middle().plus(Duration.ofHours(period == Period.NIGHT ? 12 : 0)), zone);
  }

  /** A lone set has the error of its count; several have that of their spread. */
  private static Amount poisson(List<Gear.Caught> sets) {
    Estimate rate = Neighbours.rateOf(sets);
    return Amount.of(
        rate.value(),
        Neighbours.source(sets),
        sets.size() == 1 ? rate.value() / Neighbours.hours(sets) : rate.variance());
  }
}
