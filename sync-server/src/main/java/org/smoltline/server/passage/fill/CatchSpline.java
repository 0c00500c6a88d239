package org.smoltline.server.passage.fill;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smoltline.input.Text;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.BSpline;
import org.smoltline.server.passage.numbers.Glm;
import org.smoltline.server.passage.season.Gear;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Span;

/** campR's Poisson regression of one trap's catch on time, fitted anew after each long gap. */
final class CatchSpline implements CatchRates {
  private static final int FEWEST_POSITIVE = 11;
  private static final int MOST_DF = 15;
  private static final int SETS_A_DF = 15;
  private static final double AIC_GAIN = 2;
  private static final double SHORTEST_GAP_HOURS = 2;

  private final NavigableMap<Instant, Curve> curves = new TreeMap<>();
  private final Duration longestGap;

  /** Fitted from the first fish to the last. Before and after them, there are none. */
  private record Curve(
      Span sets,
      Span fish,
      DoubleFunction<double[]> basis,
      Glm fit,
      double dispersion,
      double most) {}

  CatchSpline(Gear rated, Duration longestGap, Notes notes) {
    this.longestGap = longestGap;
    List<Gear.Caught> sets = rated.sets();
    for (int first = 0, next = 1; next <= sets.size(); next++) {
      if (next == sets.size()
          || sets.get(next)
              .set()
              .start()
              .isAfter(sets.get(next - 1).set().end().plus(longestGap))) {
        fit(new Gear(sets.subList(first, next)), notes);
        first = next;
      }
    }
  }

  @Override
  public Optional<Amount> perHour(Span piece, Span around) {
    Curve curve =
        Stream.of(curves.floorEntry(piece.end()), curves.ceilingEntry(piece.end()))
            .filter(Objects::nonNull)
            .map(Map.Entry::getValue)
            .filter(each -> each.sets.end().plus(longestGap).isAfter(piece.start()))
            .findFirst()
            .orElse(null);
    if (curve == null || around.hours() <= SHORTEST_GAP_HOURS || curve.fish.hoursWith(piece) == 0) {
      return Optional.of(Amount.ZERO);
    }
    Amount log =
        curve.fit.predict(
            "catch spline " + curve.sets.start(),
            curve.dispersion,
            curve.basis.apply(place(curve.fish, piece.end())));
    // A cubic can soar across a gap, so it is held to the best rate that was seen.
    double rate = Math.min(curve.most, Math.exp(log.value()));
    return Optional.of(log.transformed(rate, rate));
  }

  private void fit(Gear run, Notes notes) {
    Gear positive = run.only(caught -> caught.fullConeFish() > 0);
    if (positive.sets().isEmpty()) {
      return;
    }
    Span fish = new Span(positive.start(), positive.end());
    List<Gear.Caught> sets = run.endingIn(fish.start(), fish.end());
    double[] places =
        sets.stream().mapToDouble(caught -> place(fish, caught.set().end())).toArray();
    DoubleFunction<double[]> basis = basis(places, 0);
    Glm best = fitted(sets, places, basis).orElseThrow();
    int mostDf =
        positive.sets().size() < FEWEST_POSITIVE ? 0 : Math.min(MOST_DF, sets.size() / SETS_A_DF);
    for (int df = 1; df <= mostDf; df++) {
      DoubleFunction<double[]> wider = basis(places, df);
      Glm tried = fitted(sets, places, wider).orElse(null);
      if (tried != null && tried.aic(1) <= best.aic(1) - AIC_GAIN) {
        best = tried;
        basis = wider;
      } else if (df >= 3) {
        break;
      }
    }
    notes.step(
        run.name()
            + ": a Poisson curve with "
            + Text.count(best.coefficients().getDimension(), "coefficient")
            + " is fitted to "
            + Text.count(sets.size(), "set")
            + ".");
    double most =
        sets.stream().mapToDouble(each -> each.fullConeFish() / each.hours()).max().orElse(0);
    curves.put(
        run.start(),
        new Curve(new Span(run.start(), run.end()), fish, basis, best, dispersion(best), most));
  }

  private static DoubleFunction<double[]> basis(double[] places, int df) {
    return df >= 3
        ? BSpline.atQuantiles(places, df)::at
        : x -> IntStream.rangeClosed(0, df).mapToDouble(power -> Math.pow(x, power)).toArray();
  }

  private static Optional<Glm> fitted(
      List<Gear.Caught> sets, double[] places, DoubleFunction<double[]> basis) {
    return Glm.fit(
        Glm.Family.POISSON,
        IntStream.range(0, places.length)
            .mapToObj(
                i ->
                    Glm.row(
                        sets.get(i).fullConeFish(), sets.get(i).hours(), basis.apply(places[i])))
            .toList());
  }

  /** campR keeps only the residuals from the 20th to the 80th percentile. */
  private static double dispersion(Glm fit) {
    double[] sorted = Arrays.stream(fit.residuals().toArray()).sorted().toArray();
    int trimmed = sorted.length / 5;
    return fit.dispersionOf(Arrays.copyOfRange(sorted, trimmed, sorted.length - trimmed));
  }

  private static double place(Span fish, Instant time) {
    return new Span(fish.start(), time).hours() / fish.hours();
  }
}
