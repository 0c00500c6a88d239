package org.smoltline.table;

import java.time.DateTimeException;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Programme;

/** A table of the runs that fish of each length are taken to be of, by date. */
public final class LengthAtDateFile {
  private static final Column DAY = Column.of("date", "date", "day");
  private static final Column RUN = Column.of("run", "run");
  private static final Column LEAST = Column.of("min", "min", "minLength", "minMm");
  private static final Column MOST = Column.of("max", "max", "maxLength", "maxMm");
  private static final Pattern MONTH_AND_DAY = Pattern.compile("(?:\\d{4}-)?(\\d{1,2})-(\\d{1,2})");
  private static final int MOST_BANDS = 5_000;

  private LengthAtDateFile() {}

  public static List<Programme.Band> read(TableFile file) {
    Table table =
        Table.open(file, RUN)
            .orElseThrow(
                () -> new BadInput(file.name() + " must have the columns date, run, min and max"));
    table.require(DAY, RUN, LEAST, MOST);
    List<Programme.Band> bands = new ArrayList<>();
    table.forEach(
        row -> {
          try {
            row.checkShape();
            Check.that(
                bands.size() < MOST_BANDS, "the table has over 5,000 rows, which is the limit");
            bands.add(
                new Programme.Band(
                    day(Check.present("date", row.text(DAY))),
                    Check.present("run", row.text(RUN)),
                    Check.present("min", row.number(LEAST)),
                    Check.present("max", row.number(MOST))));
          } catch (BadInput e) {
            throw row.error(e.getMessage());
          }
        });
    Check.that(!bands.isEmpty(), file.name() + " has no rows");
    return bands;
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
    } catch (DateTimeException e) {
      throw new BadInput(problem, e);
    }
  }
}
