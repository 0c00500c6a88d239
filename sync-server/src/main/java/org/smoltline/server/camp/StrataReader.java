package org.smoltline.server.camp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.server.passage.StrataRow;
import org.smoltline.table.Column;
import org.smoltline.table.Row;
import org.smoltline.table.Table;
import org.smoltline.table.TableFile;

/** Reads a mark-recapture table with one row a stratum. Any bad value refuses the whole of it. */
public final class StrataReader {
  private static final Column STRATUM = Column.of("stratum", "stratum");
  private static final Column UNMARKED = Column.of("unmarked", "unmarked");
  private static final Column RELEASED = Column.of("released", "released");
  private static final Column RECAPTURED = Column.of("recaptured", "recaptured");
  private static final int MOST_ROWS = 10_000;

  /** The rows, and what to tell the user about how they were read. */
  public record StrataTable(List<StrataRow> rows, List<String> warnings) {}

  private StrataReader() {}

  /** Whether the input is one plain file, which can only be a strata table. */
  public static boolean reads(Path input) throws IOException {
    return !Files.isDirectory(input) && !InputFiles.isZip(input);
  }

  public static StrataTable read(Path file) {
    Table table =
        Table.open(TableFile.of(file), STRATUM, UNMARKED)
            .orElseThrow(
                () ->
                    new BadInput(
                        file.getFileName()
                            + " is not a strata table, with the columns stratum, unmarked, released"
                            + " and recaptured. For CAMP tables, give their folder or zip."));
    table.require(STRATUM, UNMARKED, RELEASED);
    List<Column> spread =
        table.header().stream()
            .filter(header -> header.matches("(r|lag)\\d+"))
            .map(header -> Column.of(header, header))
            .toList();
    if (spread.isEmpty()) {
      table.require(RECAPTURED);
    }
    List<Column> recaptures = table.has(RECAPTURED) ? List.of(RECAPTURED) : spread;
    List<StrataRow> rows = new ArrayList<>();
    Set<String> labels = new HashSet<>();
    table.forEach(
        row -> {
          try {
            row.checkShape();
            Check.that(
                !row.cutShort(),
                "the row has fewer values than headers; leave an unknown value blank between its"
                    + " separators");
            String label = Check.present("stratum", row.text(STRATUM));
            Check.that(
                !Text.key(label).matches("(grand )?totals?|sum"),
                "a row of totals would be counted as a stratum; remove it");
            Check.that(labels.add(label), "stratum " + Text.quote(label) + " is there twice");
            Check.that(rows.size() < MOST_ROWS, "a table holds at most 10,000 strata");
            rows.add(
                new StrataRow(
                    label, row.count(UNMARKED), row.count(RELEASED), sum(row, recaptures)));
          } catch (BadInput e) {
            throw row.error(e.getMessage());
          }
        });
    return new StrataTable(
        rows,
        table.has(RECAPTURED)
            ? List.of()
            : List.of(
                "This method credits each recapture to the stratum of its release, whenever it was"
                    + " caught."));
  }

  private static @Nullable Long sum(Row row, List<Column> columns) {
    long sum = 0;
    for (Column column : columns) {
      Integer count = row.count(column);
      if (count == null) {
        return null;
      }
      sum += count;
    }
    return sum;
  }
}
