package org.smoltline.server.passage.fill;

import static java.util.Comparator.comparingDouble;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.numbers.Line;
import org.smoltline.server.passage.numbers.Ratio;
import org.smoltline.server.passage.recipe.Fill;
import org.smoltline.server.passage.season.DailySeries;
import org.smoltline.server.passage.season.Gear;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.passage.season.Span;

/**
 * The catch rate by day over that of the nights on either side (Seiler et al. 2002, Eqs. 2 and 3).
 *
 * @param pairs at least one, each with some fish at night
 */
public record DayNightRatio(List<Pair> pairs) {
  private static final String SOURCE = "day:night ratio";
  private static final Duration ADJACENT = Duration.ofHours(14);

  /** A day that was fished, and the two nights around it. */
  public record Pair(
      LocalDate date, double dayFish, double dayHours, double nightFish, double nightHours) {
    public double ratio() {
      return dayFish / dayHours / (nightFish / nightHours);
    }
  }

  public static Optional<DayNightRatio> of(Gear days, Gear nights, ZoneId zone) {
    List<Pair> pairs = new ArrayList<>();
    days.sets().stream()
        .collect(
            groupingBy(
                caught -> LocalDate.ofInstant(Span.of(caught.set()).middle(), zone),
                TreeMap::new,
                toList()))
        .forEach(
            (date, sets) -> {
              Gear day = new Gear(sets);
              List<Gear.Caught> before =
                  nights.overlapping(new Span(day.start().minus(ADJACENT), day.start())).toList();
              List<Gear.Caught> after =
                  nights.overlapping(new Span(day.end(), day.end().plus(ADJACENT))).toList();
              double nightFish = fish(before) + fish(after);
              if (!before.isEmpty() && !after.isEmpty() && nightFish > 0) {
                double nightHours = Neighbours.hours(before) + Neighbours.hours(after);
                pairs.add(
                    new Pair(date, fish(sets), Neighbours.hours(sets), nightFish, nightHours));
              }
            });
    return pairs.isEmpty() ? Optional.empty() : Optional.of(new DayNightRatio(pairs));
  }

  public Estimate mean() {
    return Estimate.meanOf(ratios());
  }

  /** Its variance is π/2 times the mean's, as for a large normal sample. */
  public Estimate median() {
    double[] sorted = Arrays.stream(ratios()).sorted().toArray();
    return new Estimate(
        (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2,
        Math.PI / 2 * mean().variance());
  }

  /** All the days' rate over all the nights'. */
  public Estimate ofTotals() {
    double hours = Ratio.ofTotals(pairs, Pair::nightHours, Pair::dayHours).value();
    Estimate fish = Ratio.ofTotals(pairs, Pair::dayFish, Pair::nightFish);
    return new Estimate(fish.value() * hours, fish.variance() * hours * hours);
  }

  public Optional<Line> on(DailySeries covariate) {
    List<Pair> known = pairs.stream().filter(pair -> covariate.on(pair.date).isPresent()).toList();
    return Line.through(
        known.stream().mapToDouble(pair -> covariate.on(pair.date).orElseThrow()).toArray(),
        known.stream().mapToDouble(Pair::ratio).toArray());
  }

  /** The ratio for each date, by the recipe's choice. */
  Function<LocalDate, Amount> by(Fill.Daytime choice, Season season, String gear, Notes notes) {
    String source = SOURCE + " " + gear;
    String from = ", from " + Text.count(pairs.size(), "day") + ".";
    List<Parameter> wanted =
        switch (choice) {
          case FLOW -> List.of(Parameter.DISCHARGE);
          case VISIBILITY -> List.of(Parameter.SECCHI_DEPTH);
          case BEST_FIT -> List.of(Parameter.DISCHARGE, Parameter.SECCHI_DEPTH);
          default -> List.of();
        };
    Parameter best =
        wanted.stream()
            .filter(parameter -> on(season.river(parameter)).isPresent())
            .max(comparingDouble(parameter -> on(season.river(parameter)).orElseThrow().rSquared()))
            .orElse(null);
    if (best != null) {
      DailySeries river = season.river(best);
      Line line = on(river).orElseThrow();
      notes.step(
          "The day:night ratio follows "
              + Text.code(best).replace('_', ' ')
              + " (r² "
              + Notes.decimal(line.rSquared())
              + ")"
              + from);
      return date -> {
        Amount ratio = line.at(source, river.on(date).orElse(line.meanX()));
        return new Amount(Math.max(0, ratio.value()), ratio.errors());
      };
    }
    Check.that(
        wanted.size() != 1,
        "A day:night ratio on "
            + Text.code(choice)
            + " needs three fished days on which it was"
            + " recorded, and differed. Add those readings, or set fill.daytime to mean.");
    Estimate ratio =
        choice == Fill.Daytime.MEDIAN
            ? median()
            : choice == Fill.Daytime.TOTALS ? ofTotals() : mean();
    notes.step("The day:night ratio is " + Notes.percent(ratio.value()) + from);
    return date -> ratio.from(source);
  }

  private double[] ratios() {
    return pairs.stream().mapToDouble(Pair::ratio).toArray();
  }

  private static double fish(List<Gear.Caught> sets) {
    return sets.stream().mapToDouble(Gear.Caught::fullConeFish).sum();
  }
}
