package org.smoltline.logger;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The USGS's tab-separated files of daily and instantaneous values. */
final class UsgsRdb {
  private static final Pattern VALUES = Pattern.compile("(\\d+)_(\\d{5})(?:_(\\d{5}))?");

  private UsgsRdb() {}

  static boolean recognises(Grid grid) {
    return grid.lines().stream().anyMatch(UsgsRdb::isHeadings);
  }

  /** A file of several sites has a table for each. */
  static List<RawSeries> read(Grid grid, Answers answers, List<String> notes) {
    Map<Grid.Line, List<Grid.Line>> tables = new LinkedHashMap<>();
    List<Grid.Line> current = new ArrayList<>();
    for (Grid.Line line : grid.lines()) {
      if (isHeadings(line)) {
        current = new ArrayList<>();
        tables.put(line, current);
      } else if (!line.cell(0).matches("(?s)#.*|\\d+s")) {
        current.add(line);
      }
    }
    List<RawSeries> series = new ArrayList<>();
    tables.forEach(
        (headings, rows) ->
            rows.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> row.cell(1), LinkedHashMap::new, Collectors.toList()))
                .forEach(
                    (site, ofSite) ->
                        series.addAll(table(grid, headings, site, ofSite, answers, notes))));
    return UsgsCodes.measuredFirst(series);
  }

  private static List<RawSeries> table(
      Grid grid,
      Grid.Line headings,
      String site,
      List<Grid.Line> rows,
      Answers answers,
      List<String> notes) {
    int time = headings.indexOf("datetime");
    int zone = headings.indexOf("tz_cd");
    Map<Grid.Line, Instant> timed =
        TimedRows.of(
            headings,
            rows,
            row ->
                row.cell(time) + Zones.named(row.cell(zone)).map(offset -> " " + offset).orElse(""),
            answers,
            times -> Zones.resolve(times, null, answers.zone()),
            notes);
    List<RawSeries> series = new ArrayList<>();
    for (int column = 0; column < headings.cells().size(); column++) {
      Matcher codes = VALUES.matcher(headings.cell(column));
      if (codes.matches()) {
        List<Sample> samples =
            Numbers.column(
                grid,
                timed,
                column,
                headings.cell(column),
                UsgsCodes.parameter(codes.group(2)),
                notes);
        series.add(
            UsgsCodes.series(
                site,
                codes.group(2),
                requireNonNullElse(codes.group(3), ""),
                "(" + codes.group(1) + ")",
                samples));
      }
    }
    return series;
  }

  private static boolean isHeadings(Grid.Line line) {
    return line.cell(0).equals("agency_cd") && line.cell(1).equals("site_no");
  }
}
