package org.smoltline.logger;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.table.Workbook;

/** The rows of a text file or of a workbook's first sheet, without the blank ones. */
record Grid(List<Line> lines, boolean commaSeparated) {
  private static final int MOST_CELLS = 3_000_000;

  private static final int LINES_TO_JUDGE_BY = 400;

  /** A row, and its number in the file. */
  record Line(long number, List<String> cells) {
    String cell(int index) {
      return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    /** The first cell that matches, whatever its case; or -1. */
    int indexOf(String pattern) {
      return IntStream.range(0, cells.size())
          .filter(i -> cells.get(i).matches("(?is)" + pattern))
          .findFirst()
          .orElse(-1);
    }
  }

  static Grid ofText(String text) {
    char separator = separator(text);
    Rows rows = new Rows();
    try {
      for (CsvRecord record :
          CsvReader.builder()
              .fieldSeparator(separator)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .allowExtraCharsAfterClosingQuote(true)
              .ofCsvRecord(text)) {
        rows.add(record.getStartingLineNumber(), record.getFields().stream());
      }
    } catch (CsvParseException e) {
      throw new BadInput("it is not a text table: " + e.getMessage(), e);
    }
    return new Grid(rows.lines, separator == ',');
  }

  static Grid ofWorkbook(byte[] content) {
    Rows rows = new Rows();
    Workbook.read(content, 1, false)
        .get(0)
        .rows()
        .forEach((number, cells) -> rows.add(number, cells.stream()));
    return new Grid(rows.lines, false);
  }

  /** A comma may be a decimal mark, so any other separator that most data lines have wins. */
  private static char separator(String text) {
    List<String> data =
        text.lines()
            .limit(LINES_TO_JUDGE_BY)
            .filter(line -> !line.startsWith("#") && line.matches(".*\\d.*"))
            .map(line -> line.replaceAll("\"[^\"]*\"", ""))
            .toList();
    for (char separator : new char[] {'\t', ';', '|'}) {
      if (2 * data.stream().filter(line -> line.indexOf(separator) >= 0).count() > data.size()) {
        return separator;
      }
    }
    return ',';
  }

  private static final class Rows {
    final List<Line> lines = new ArrayList<>();
    private int cells;

    void add(long number, Stream<String> values) {
      List<String> row =
          values.map(value -> value.replace('\u00a0', ' ').replace('\u202f', ' ').strip()).toList();
      cells += row.size();
      Check.that(
          cells <= MOST_CELLS,
          "it has over 3 million cells, which is the limit. Export a shorter period.");
      if (row.stream().anyMatch(value -> !value.isEmpty())) {
        lines.add(new Line(number, row));
      }
    }
  }
}
