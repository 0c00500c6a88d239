package org.smoltline.edge.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smoltline.edge.toml.Section;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.program.Program;
import org.smoltline.records.Origin;
import org.smoltline.records.Programme;
import org.smoltline.table.Column;
import org.smoltline.table.Table;
import org.smoltline.table.TableFile;

/** Reads the {@code [programme]} table, and the length-at-date file that it names. */
final class ProgrammeSettings {
  private static final List<String> LISTS =
      List.of("species", "stages", "runs", "marks", "conditions");
  private static final Column DAY = Column.of("date", "date", "day");
  private static final Column RUN = Column.of("run", "run");
  private static final Column LEAST = Column.of("min", "min", "minLength", "minMm");
  private static final Column MOST = Column.of("max", "max", "maxLength", "maxMm");
  private static final Pattern MONTH_AND_DAY = Pattern.compile("(?:\\d{4}-)?(\\d{1,2})-(\\d{1,2})");

  private ProgrammeSettings() {}

  static Programme read(Section root, Path folder) {
    return root.section("programme")
        .map(section -> programme(section, folder))
        .orElse(new Programme(Map.of(), List.of(), null, null));
  }

  private static Programme programme(Section section, Path folder) {
    Map<String, List<String>> lists = new TreeMap<>();
    for (String name : LISTS) {
      section
          .list(name, String.class, "[\"one\", \"another\"]")
          .ifPresent(items -> lists.put(name, items));
      section.check(
          lists.getOrDefault(name, List.of()).stream()
              .allMatch(item -> !item.isBlank() && item.length() <= Check.NAME_LENGTH),
          name,
          "each of " + name + " must have 1 to 200 characters");
    }
    return new Programme(
        lists,
        section.sections("measure").stream().map(ProgrammeSettings::measure).toList(),
        section.section("length_at_date").map(table -> lengthAtDate(table, folder)).orElse(null),
        section.section("permit").map(ProgrammeSettings::permit).orElse(null));
  }

  private static Programme.Measure measure(Section section) {
    Optional<List<Number>> likely = section.list("likely_mm", Number.class, "[25, 160]");
    section.check(
        likely.map(List::size).orElse(2) == 2,
        "likely_mm",
        "likely_mm must be the least and the most, like [25, 160]");
    return new Programme.Measure(
        section.name("species"), section.whole("a_day", 0, 100_000).orElse(null),
        likely.map(ends -> ends.get(0).doubleValue()).orElse(null),
            likely.map(ends -> ends.get(1).doubleValue()).orElse(null));
  }

  private static Programme.Permit permit(Section section) {
    LocalDate from;
    String day = section.name("from");
    try {
      from = Program.date(day);
    } catch (BadInput e) {
      throw section.error("from", e.getMessage());
    }
    return new Programme.Permit(
        from,
        section.number("temperature_above_c", 0, 40).orElse(null),
        section.number("oxygen_below_mg_l", 0, 20).orElse(null),
        section.number("discharge_above_m3_s", 0, 100_000).orElse(null),
        section.sections("limit").stream()
            .map(
                limit ->
                    new Programme.Limit(
                        limit.name("species"),
                        limit.choice("origin", Origin.class).orElse(null),
                        limit.text("stage").orElse(null),
                        limit.whole("take", 0, Integer.MAX_VALUE).orElse(null),
                        limit.whole("deaths", 0, Integer.MAX_VALUE).orElse(null)))
            .toList());
  }

  private static Programme.LengthAtDate lengthAtDate(Section section, Path folder) {
    Path file = folder.resolve(section.name("file"));
    section.check(Files.isRegularFile(file), "file", file + " is not there");
    Table table =
        Table.open(TableFile.of(file), RUN)
            .orElseThrow(
                () ->
                    section.error("file", file + " must have the columns date, run, min and max"));
    table.require(DAY, RUN, LEAST, MOST);
    List<Programme.Band> bands = new ArrayList<>();
    table.forEach(
        row -> {
          try {
            row.checkShape();
            Programme.Band band =
                new Programme.Band(
                    day(Check.present("date", row.text(DAY))),
                    Check.present("run", row.text(RUN)),
                    Check.present("min", row.number(LEAST)),
                    Check.present("max", row.number(MOST)));
            Check.that(band.leastMm() <= band.mostMm(), "min is over max");
            bands.add(band);
          } catch (BadInput e) {
            throw row.error(e.getMessage());
          }
        });
    section.check(!bands.isEmpty(), "file", file + " has no rows");
    return new Programme.LengthAtDate(
        section.name("species"),
        section.choice("tie", Programme.Tie.class).orElse(Programme.Tie.LARGER),
        bands);
  }

  private static String day(String text) {
    Matcher parts = MONTH_AND_DAY.matcher(text);
    String problem =
        "date "
            + Text.quote(text)
            + " is not a month and day like 03-15, or a date like 2024-03-15";
    Check.that(parts.matches(), problem);
    try {
      return MonthDay.of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)))
          .toString()
          .substring(2);
    } catch (java.time.DateTimeException e) {
      throw new BadInput(problem, e);
    }
  }
}
