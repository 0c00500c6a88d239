package org.smoltline.server.passage;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smoltline.input.Text;
import org.smoltline.server.passage.auto.CatchModel;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Ratio;
import org.smoltline.server.passage.recipe.Expand;
import org.smoltline.server.passage.recipe.Fill;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.CatchShare;
import org.smoltline.server.passage.season.Notes;

/** The catch of each row of a strata table, with its blanks filled in. */
final class TableCatch {
  private final List<StrataTable.Row> rows;
  private final Notes notes;

  TableCatch(List<StrataTable.Row> rows, Notes notes) {
    this.rows = rows;
    this.notes = notes;
  }

  List<CatchShare> shares(Recipe recipe, List<Optional<Double>> logFlows) {
    Stream<CatchShare> counted =
        known().mapToObj(i -> new CatchShare(StrataTable.span(i), fish(i), Amount.ZERO, fish(i)));
    List<Integer> blanks =
        IntStream.range(0, rows.size())
            .filter(i -> rows.get(i).unmarked() == null)
            .boxed()
            .toList();
    // The spline reads a stratum with no catch from its own curve.
    if (blanks.isEmpty() || recipe.expand().method() == Expand.Method.SPLINE) {
      return counted.toList();
    }
    IntFunction<Amount> filled =
        recipe.fill().method() == Fill.Method.MODEL
            ? modelled(blanks, logFlows, recipe.expand().seed())
            : this::fromNeighbours;
    return Stream.concat(
            counted,
            blanks.stream().map(i -> CatchShare.filled(StrataTable.span(i), filled.apply(i))))
        .sorted(comparing(CatchShare::end))
        .toList();
  }

  /** A row stands as twelve hours of night and twelve of day. */
  private IntFunction<Amount> modelled(
      List<Integer> blanks, List<Optional<Double>> logFlows, long seed) {
    CatchModel model =
        new CatchModel(
            known().mapToObj(i -> new CatchModel.Count(i, fish(i), 12, 12, 0)).toList(),
            logFlows,
            seed);
    notes.warn(
        "The catch of stratum "
            + Text.shorten(
                blanks.stream().map(i -> rows.get(i).label()).collect(joining(", ")), 200)
            + " is unknown, and is filled from its neighbours"
            + (model.usesFlow() ? " and the flow." : "."));
    return i -> model.rate(i, -1, true).plus(model.rate(i, -1, false)).times(12);
  }

  private Amount fromNeighbours(int index) {
    notes.warn(
        "The catch of stratum "
            + rows.get(index).label()
            + " is unknown, and is filled from its neighbours.");
    List<Integer> neighbours =
        Stream.of(
                IntStream.iterate(index, i -> i >= 0, i -> i - 1),
                IntStream.range(index, rows.size()))
            .flatMap(side -> side.filter(i -> rows.get(i).unmarked() != null).limit(1).boxed())
            .toList();
    return Ratio.ofTotals(neighbours, this::fish, i -> 1).from("rate " + neighbours);
  }

  private IntStream known() {
    return IntStream.range(0, rows.size()).filter(i -> rows.get(i).unmarked() != null);
  }

  private double fish(int index) {
    return requireNonNull(rows.get(index).unmarked());
  }
}
