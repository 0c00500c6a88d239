package org.smoltline.logger;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/** Gives each row of a table its instant. */
final class TimedRows {
  private TimedRows() {}

  /**
   * Rows with no time, or with more cells than headings, are noted and left out.
   *
   * @param resolve turns the clock times of the rows that have no offset of their own into instants
   */
  static Map<Grid.Line, Instant> of(
      Grid.Line headings,
      List<Grid.Line> rows,
      Function<Grid.Line, String> timeOf,
      Answers answers,
      Function<List<LocalDateTime>, List<Instant>> resolve,
      List<String> notes) {
    Map<Grid.Line, WrittenTime> written = new LinkedHashMap<>();
    List<Grid.Line> leftOut = new ArrayList<>();
    for (Grid.Line row : rows) {
      Optional<WrittenTime> time = WrittenTime.parse(timeOf.apply(row));
      Check.that(
          row.cells().stream().noneMatch(cell -> cell.lines().count() > 2 && cell.length() > 60),
          "line " + row.number() + " opens a quote and does not close it.");
      if (time.isPresent()
          && row.cells().stream().skip(headings.cells().size()).allMatch(String::isEmpty)) {
        written.put(row, time.get());
      } else {
        leftOut.add(row);
      }
    }
    if (!leftOut.isEmpty()) {
      String note =
          Text.count(leftOut.size(), "line")
              + " with no readable time, or more values than headings, such as line "
              + leftOut.get(0).number()
              + ": "
              + Text.quote(String.join(",", leftOut.get(0).cells()));
      Check.that(leftOut.size() <= written.size(), "it has " + note + ".");
      notes.add("Left out: " + note + ".");
    }
    List<WrittenTime> times = List.copyOf(written.values());
    List<LocalDateTime> local = DateOrders.read(times, answers, hint(headings));
    List<LocalDateTime> clockTimes =
        IntStream.range(0, times.size())
            .filter(i -> times.get(i).offset() == null)
            .mapToObj(local::get)
            .toList();
    Iterator<Instant> resolved =
        (clockTimes.isEmpty() ? List.<Instant>of() : resolve.apply(clockTimes)).iterator();
    Map<Grid.Line, Instant> timed = new LinkedHashMap<>();
    for (Grid.Line row : written.keySet()) {
      ZoneOffset offset = times.get(timed.size()).offset();
      timed.put(row, offset == null ? resolved.next() : local.get(timed.size()).toInstant(offset));
    }
    return timed;
  }

  private static Answers.@Nullable DateOrder hint(Grid.Line headings) {
    if (headings.indexOf(".*\\bmm?[/.-]dd?[/.-]yy.*") >= 0) {
      return Answers.DateOrder.MDY;
    }
    return headings.indexOf(".*\\bdd?[/.-]mm?[/.-]yy.*") >= 0 ? Answers.DateOrder.DMY : null;
  }
}
