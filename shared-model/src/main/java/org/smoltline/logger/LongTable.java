package org.smoltline.logger;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.smoltline.records.Parameter;

/** A table with a row for each value: CDEC's CSV, and what {@code read-logger} itself prints. */
final class LongTable {
  private static final String WHAT = "sensor_type|parameter";
  private static final String WHEN = "date time|time";
  private static final ZoneId CALIFORNIA = ZoneId.of("America/Los_Angeles");

  private LongTable() {}

  static boolean recognises(Grid grid) {
    return !grid.lines().isEmpty()
        && Stream.of(WHAT, WHEN, "value")
            .allMatch(heading -> grid.lines().get(0).indexOf(heading) >= 0);
  }

  static List<RawSeries> read(Grid grid, Answers answers, List<String> notes) {
    Grid.Line headings = grid.lines().get(0);
    int what = headings.indexOf(WHAT);
    int when = headings.indexOf(WHEN);
    int unit = headings.indexOf("units?");
    int source = headings.indexOf("station_id|series");
    int duration = headings.indexOf("duration");
    boolean cdec = headings.indexOf("sensor_type") >= 0;
    if (cdec && answers.zone() == null) {
      notes.add("CDEC names no time zone. Times are read as clock times in " + CALIFORNIA + ".");
    }
    Function<List<LocalDateTime>, List<Instant>> resolve =
        times ->
            cdec
                ? Zones.inOrder(times, requireNonNullElse(answers.zone(), CALIFORNIA))
                : Zones.resolve(times, null, answers.zone());
    Map<List<String>, List<Grid.Line>> groups =
        grid.lines().stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(
                    row ->
                        List.of(
                            row.cell(source), row.cell(what), row.cell(unit), row.cell(duration)),
                    LinkedHashMap::new,
                    Collectors.toList()));
    List<RawSeries> series = new ArrayList<>();
    groups.forEach(
        (key, rows) -> {
          String name = String.join(" ", key).replaceAll(" +", " ").strip();
          Parameter guess =
              Headings.guess(
                  Headings.parse(key.get(1).replace("DIS OXY", "oxygen"), key.get(2)), false);
          Map<Grid.Line, Instant> timed =
              TimedRows.of(headings, rows, row -> row.cell(when), answers, resolve, notes);
          series.add(
              new RawSeries(
                  name,
                  key.get(2),
                  guess,
                  key.get(0),
                  Numbers.column(grid, timed, headings.indexOf("value"), name, guess, notes)));
        });
    return series;
  }
}
