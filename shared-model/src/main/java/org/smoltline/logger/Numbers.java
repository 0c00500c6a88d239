package org.smoltline.logger;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;

/** Reads a column of numbers. What a comma means is worked out from all of it. */
final class Numbers {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d{1,15}\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+");
  private static final Pattern POINT_GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([ .]\\d{3})+(,\\d+)?");
  private static final int CELLS_TO_JUDGE_BY = 10_000;
  private static final Pattern BLANK = Pattern.compile("(?i)|-+|na|n/a|nan|[+-]?inf|null|#n/a");

  /** What Onset, Campbell, CDEC and USGS write for no value. */
  private static final Set<Double> NO_VALUE =
      Set.of(
          -888.88,
          -888.9,
          -888.0,
          -999.0,
          -999.99,
          -6_999.0,
          -7_999.0,
          -9_997.0,
          -9_998.0,
          -9_999.0,
          -99_999.0,
          -999_999.0);

  private static final Set<Parameter> RUN_TO_THOUSANDS =
      Set.of(Parameter.DISCHARGE, Parameter.CONDUCTIVITY, Parameter.TURBIDITY);

  private Numbers() {}

  static OptionalDouble plain(String text) {
    return PLAIN.matcher(text).matches() && !NO_VALUE.contains(Double.valueOf(text))
        ? OptionalDouble.of(Double.parseDouble(text))
        : OptionalDouble.empty();
  }

  /** A column's samples. Cells that are neither numbers nor blank are noted, if it has a guess. */
  static List<Sample> column(
      Grid grid,
      Map<Grid.Line, Instant> rows,
      int column,
      String name,
      @Nullable Parameter guess,
      List<String> notes) {
    List<String> withCommas =
        rows.keySet().stream()
            .map(row -> row.cell(column))
            .filter(text -> text.contains(","))
            .toList();
    boolean thousands =
        withCommas.stream().allMatch(GROUPED.asMatchPredicate())
            && (withCommas.stream().anyMatch(text -> text.contains("."))
                || (grid.commaSeparated() && (guess == null || RUN_TO_THOUSANDS.contains(guess))));
    // 1.250 is a thousand and more in a file whose other columns have decimal commas.
    boolean commaDecimals =
        !thousands
            && (!withCommas.isEmpty()
                || (!grid.commaSeparated()
                    && rows.keySet().stream()
                        .flatMap(row -> row.cells().stream())
                        .limit(CELLS_TO_JUDGE_BY)
                        .anyMatch(DECIMAL_COMMA.asMatchPredicate())));
    List<Sample> samples = new ArrayList<>();
    List<Grid.Line> unreadable = new ArrayList<>();
    rows.forEach(
        (row, time) -> {
          String text = row.cell(column).replace('\u2212', '-');
          if (thousands) {
            text = text.replace(",", "");
          } else if (commaDecimals) {
            text =
                (POINT_GROUPED.matcher(text).matches() ? text.replaceAll("[ .]", "") : text)
                    .replace(',', '.');
          }
          OptionalDouble value = plain(text);
          value.ifPresent(number -> samples.add(new Sample(time, number)));
          if (value.isEmpty() && !BLANK.matcher(text).matches()) {
            unreadable.add(row);
          }
        });
    if (!unreadable.isEmpty() && (guess != null || !samples.isEmpty())) {
      Grid.Line first = unreadable.get(0);
      notes.add(
          name
              + " has "
              + Text.count(unreadable.size(), "value")
              + " left out, as an error code or no number, such as "
              + Text.quote(first.cell(column))
              + " on line "
              + first.number()
              + ".");
    }
    return samples;
  }
}
