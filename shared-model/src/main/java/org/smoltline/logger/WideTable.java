package org.smoltline.logger;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.smoltline.input.Check;
import org.smoltline.records.Parameter;

/**
 * A table with a row for each time and a column for each thing measured: HOBOware, HOBOconnect,
 * miniDOT, Campbell TOA5, YSI KOR, or a plain CSV.
 */
final class WideTable {
  private static final String TIME_HEADING =
      "(unix[ _]|utc[ _]|local |sample"
          + " )?(date|time|timestamp|datetime|datum|fecha)(?![a-z]).{0,60}";
  private static final int HEADINGS_WITHIN_LINES = 60;
  private static final Pattern SERIAL =
      Pattern.compile("(?i)(?:^|serial number: ?|sensor: ?)(\\d{4}-\\d{6}|\\d{7,9})\\b");

  private WideTable() {}

  static List<RawSeries> read(Grid grid, Answers answers, List<String> notes) {
    List<Grid.Line> lines = grid.lines();
    int at =
        IntStream.range(0, Math.min(lines.size(), HEADINGS_WITHIN_LINES))
            .filter(
                i ->
                    lines.get(i).indexOf(TIME_HEADING) >= 0
                        && lines.get(i).cells().stream()
                                .filter(cell -> cell.matches("(?s).*\\p{L}.*"))
                                .count()
                            > 1)
            .findFirst()
            .orElse(-1);
    Grid.Line headings = at < 0 ? madeUpHeadings(lines) : lines.get(at);
    List<Grid.Line> body = lines.subList(at + 1, lines.size());
    int date =
        headings.indexOf("date(?!.*time).*") >= 0
            ? headings.indexOf("date(?!.*time).*")
            : headings.indexOf(TIME_HEADING);
    int clock =
        headings.cell(date).matches("(?is).*time.*") ? -1 : headings.indexOf("time(?![a-z]).*");
    Function<Grid.Line, String> timeOf = row -> (row.cell(date) + " " + row.cell(clock)).strip();

    // TOA5 has rows of units and of statistics under its headings, and miniDOT one of units.
    boolean toa5 = lines.get(0).cell(0).equals("TOA5");
    int unitRows =
        (int)
            body.stream()
                .limit(toa5 ? 2 : 1)
                .takeWhile(row -> !row.cell(date).matches("(?s)\\d.*"))
                .count();
    Grid.Line units = unitRows > 0 ? body.get(0) : new Grid.Line(0, List.of());
    ZoneOffset stated =
        Zones.named(headings.cell(date) + " " + headings.cell(clock) + " " + units.cell(date))
            .orElse(null);
    List<Grid.Line> data =
        body.stream().skip(unitRows).filter(row -> !repeats(row, headings)).toList();
    Map<Grid.Line, Instant> rows =
        TimedRows.of(
            headings,
            data,
            timeOf,
            answers,
            times -> Zones.resolve(times, stated, answers.zone()),
            notes);

    String serial = toa5 ? lines.get(0).cell(1) : serialIn(lines.subList(0, Math.max(0, at)));
    List<RawSeries> series = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int column = 0; column < headings.cells().size(); column++) {
      Headings.Heading heading = Headings.parse(headings.cell(column), units.cell(column));
      if (column != date
          && column != clock
          && !heading.name().matches("(?i)#?|record|" + TIME_HEADING)) {
        String name =
            names.add(heading.name()) ? heading.name() : heading.name() + " [" + (column + 1) + "]";
        // A Campbell logger sits in a box on the bank, and may be wired to anything.
        Parameter guess = Headings.guess(heading, !toa5);
        series.add(
            new RawSeries(
                name,
                heading.unit(),
                guess,
                heading.serial().isEmpty() ? serial : heading.serial(),
                Numbers.column(grid, rows, column, name, guess, notes)));
      }
    }
    return series;
  }

  /** Files that were joined end to end repeat their headings, which must then be the same. */
  private static boolean repeats(Grid.Line row, Grid.Line headings) {
    boolean same = row.cells().equals(headings.cells());
    int date = headings.indexOf(TIME_HEADING);
    Check.that(
        same || !row.cell(date).matches("(?is)" + TIME_HEADING) || row.cell(date + 1).isEmpty(),
        "line "
            + row.number()
            + " starts another table with other headings. Give each in a file of its own.");
    return same;
  }

  private static Grid.Line madeUpHeadings(List<Grid.Line> lines) {
    Check.that(
        !lines.isEmpty()
            && lines.get(0).cells().size() == 2
            && WrittenTime.parse(lines.get(0).cell(0)).isPresent(),
        "it has no column headed Date or Time, so it is not a logger or gauge file that can be"
            + " read. A logger's own binary file must first be exported as CSV.");
    return new Grid.Line(0, List.of("time", "value"));
  }

  private static String serialIn(List<Grid.Line> titles) {
    return titles.stream()
        .flatMap(line -> SERIAL.matcher(line.cell(0)).results())
        .map(found -> found.group(1))
        .findFirst()
        .orElse("");
  }
}
