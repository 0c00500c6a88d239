package org.smoltline.table;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Text;

/** One row of a {@link Table}. A blank or {@code NA} is missing, never zero. */
public final class Row {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern COMMA_THOUSANDS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
  private static final Pattern SPACE_THOUSANDS =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([ \\u00a0\\u202f']\\d{3})+([.,]\\d+)?");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d+,\\d+");
  private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Set<String> MISSING =
      Set.of("", "NA", "na", "N/A", "n/a", "#N/A", "NULL", "null", "NaN");

  private static final int LONGEST_MISSING = 4;
  private static final int LONGEST_SHORT_NUMBER = 9;

  private final Table table;
  private final long line;
  private final List<String> cells;

  Row(Table table, long line, List<String> cells) {
    this.table = table;
    this.line = line;
    this.cells = cells;
  }

  public String file() {
    return table.name();
  }

  public long line() {
    return line;
  }

  /** Whether it has fewer values than there are headers, as the last row of a cut file has. */
  public boolean cutShort() {
    return cells.size() < table.header().size();
  }

  /** Refuses a row whose values may sit under the wrong headers. */
  public void checkShape() {
    int columns = table.header().size();
    if (cells.size() > columns
        && !cells.subList(columns, cells.size()).stream().allMatch(String::isBlank)) {
      throw new BadInput(
          "the row has "
              + cells.size()
              + " values under "
              + columns
              + " headers; a value that holds the separator needs quotes");
    }
  }

  public @Nullable String text(Column column) {
    int position = table.position(column);
    if (position < 0 || position >= cells.size()) {
      return null;
    }
    String value = cells.get(position).replace('\u00a0', ' ').strip();
    return missing(value) ? null : value;
  }

  /** Whether a cell with this text is read as having no value. */
  public static boolean missing(String text) {
    return text.length() <= LONGEST_MISSING && MISSING.contains(text);
  }

  public @Nullable Double number(Column column) {
    String text = text(column);
    return text == null ? null : number(column, text);
  }

  /** It may end in a percent sign. */
  public @Nullable Double percent(Column column) {
    String text = text(column);
    return text == null ? null : number(column, text.replaceFirst("(?<=\\d) ?%$", ""));
  }

  /** A number of fish or eggs, which may be an estimate with decimals. */
  public @Nullable Double amount(Column column) {
    String text = text(column);
    if (text != null && !table.commaSeparated() && EITHER_WAY.matcher(text).matches()) {
      throw new BadInput(
          column.label()
              + " "
              + Text.quote(text)
              + " could be thousands or decimals; write it with digits only");
    }
    return number(column);
  }

  private Double number(Column column, String written) {
    String text = written.replace('\u2212', '-');
    int digits = text.endsWith(".0") ? text.length() - 2 : text.length();
    if (shortNumber(text, digits)) {
      return (double) Integer.parseInt(text, 0, digits, 10);
    }
    if (PLAIN.matcher(text).matches()) {
      return Double.valueOf(text);
    }
    if (table.commaSeparated() && COMMA_THOUSANDS.matcher(text).matches()) {
      return Double.valueOf(text.replace(",", ""));
    }
    if (DECIMAL_COMMA.matcher(text).matches()) {
      return Double.valueOf(text.replace(',', '.'));
    }
    if (SPACE_THOUSANDS.matcher(text).matches()) {
      return Double.valueOf(text.replace(',', '.').replaceAll("[^-\\d.]", ""));
    }
    throw new BadInput(column.label() + " " + Text.quote(text) + " is not a number");
  }

  /** A whole number of fish. It may be written {@code 36.0}. */
  public @Nullable Integer count(Column column) {
    Double value = amount(column);
    if (value == null) {
      return null;
    }
    if (value < 0 || value > Integer.MAX_VALUE || value != Math.rint(value)) {
      throw new BadInput(
          column.label()
              + " "
              + Text.quote(String.valueOf(text(column)))
              + " is not a whole number of zero or more");
    }
    return value.intValue();
  }

  /** For an error that stops the whole file: {@code catch.csv line 212: ...}. */
  public BadInput error(String message) {
    return new BadInput(file() + " line " + line + ": " + message);
  }

  /** A quote that is never closed takes the rows after it for part of one value. */
  void checkQuotes(char separator) {
    for (String cell : cells) {
      // A row that was swallowed has a separator for each header but one.
      if (cell.length() >= table.header().size()
          && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
          && cell.chars().filter(c -> c == separator).count() >= table.header().size() - 1) {
        throw error("a quote is opened and not closed, which hides the rows after it");
      }
    }
  }

  boolean blank() {
    for (String cell : cells) {
      if (!cell.isBlank()) {
        return false;
      }
    }
    return true;
  }

  /** Nearly every number of a catch table is such, and needs no pattern. */
  private static boolean shortNumber(String text, int digits) {
    for (int i = 0; i < digits; i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return digits > 0 && digits <= LONGEST_SHORT_NUMBER;
  }
}
