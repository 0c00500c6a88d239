package org.smoltline.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;

/**
 * The rows under one header of a CSV file. They are streamed, so its size does not matter. It keeps
 * track of the columns that are read, so that the others can be listed.
 */
public final class Table {
  private static final int SAMPLE = 100;
  private static final int SAMPLED_LINES = 20_000;

  private final Dialect dialect;
  private final Block block;
  private final List<String> headings;
  private final List<String> header;
  private final int headed;
  private final Numerals numerals;
  private final List<List<String>> firstValues = new ArrayList<>();
  private final BitSet used = new BitSet();
  // Looked up for every cell, and columns are constants, so they are not hashed by content.
  private final IdentityHashMap<Column, Integer> positions = new IdentityHashMap<>();

  private final IdentityHashMap<Column, String> assumed = new IdentityHashMap<>();

  Table(Dialect dialect, Block block) {
    this.dialect = dialect;
    this.block = block;
    headings =
        List.copyOf(
            block.headings.subList(0, Math.min(block.headings.size(), block.until - block.from)));
    header = headings.stream().map(Column::key).toList();
    headed = block.end() - block.from;
    numerals = new Numerals(this, dialect.separator());
  }

  /**
   * The whole file as one table, if a line near its top names any of these columns. {@link Tables}
   * finds each table of a file that may hold several.
   */
  public static Optional<Table> open(TableFile file, Column... anyOf) {
    return Dialect.of(file, List.of(Headers.naming(anyOf)::mayBe))
        .map(
            dialect ->
                new Table(
                    dialect,
                    Block.unscanned(dialect.start().number(), dialect.start().cells(), List.of())));
  }

  public String name() {
    return dialect.file().name();
  }

  /** The number of the header's line. */
  public long line() {
    return block.headerLine;
  }

  /** The headers, as {@link Column#key} gives them. */
  public List<String> header() {
    return header;
  }

  /** The headers as they are written, with any sign of their unit. */
  public List<String> headings() {
    return headings;
  }

  /** The titles and notes between the header and any rows of data above it. */
  public List<Line> above() {
    return block.above;
  }

  /** Lines of units, or of further headings, between the header and the first row. */
  public List<Line> under() {
    return block.under;
  }

  /** Whether the file was not UTF-8 or UTF-16, so that its accented letters are a guess. */
  public boolean encodingGuessed() {
    return dialect.charset().equals(Encoding.WINDOWS);
  }

  public boolean has(Column column) {
    return position(column) >= 0;
  }

  public void require(Column... columns) {
    for (Column column : columns) {
      Check.that(
          has(column),
          name()
              + " has no "
              + column.label()
              + " column; its header should be "
              + String.join(" or ", column.headers()));
    }
  }

  /** From now on the column is the one at this position, whatever it is headed; or none, for -1. */
  public void bind(Column column, int position) {
    positions.put(column, position);
  }

  /** Gives every row a value for a column that the table lacks, as a title may give the site. */
  public void assume(Column column, String value) {
    assumed.put(column, value);
  }

  /** Whether both are in one file, or on one sheet of a workbook. */
  public boolean sameFile(Table other) {
    return dialect.file().equals(other.dialect.file());
  }

  /** Whether any cell {@linkplain CellText#saysTotal labels a total}. */
  public boolean hasTotals() {
    return block.totals;
  }

  /** The column at a position, which messages call by its heading. */
  public Column column(int position) {
    Column column = new Column(heading(position), List.of());
    bind(column, position);
    return column;
  }

  /** From 0; or -1 if the table has no such column. */
  public int position(Column column) {
    Integer known = positions.get(column);
    return known != null ? known : positions.computeIfAbsent(column, this::find);
  }

  /** Whether any row has a value in a column. */
  public boolean filled(int position) {
    return position >= 0 && block.filled.get(position);
  }

  /** Whether a column has values, and most of its first hundred pass a test. */
  public boolean mostly(int position, Predicate<String> test) {
    List<String> values = firstValues(position);
    return 2 * values.stream().filter(test).count() > values.size();
  }

  /** Up to a hundred from near the top of a column. That does not count as reading it. */
  public List<String> firstValues(int position) {
    if (firstValues.isEmpty()) {
      headings.forEach(unused -> firstValues.add(new ArrayList<>()));
      rows(
          row -> {
            for (int i = 0; i < headings.size(); i++) {
              if (firstValues.get(i).size() < SAMPLE && !Row.missing(row.cell(i))) {
                firstValues.get(i).add(row.cell(i));
              }
            }
            return row.line() < block.firstLine + SAMPLED_LINES;
          });
    }
    return position < 0 ? List.of() : firstValues.get(position);
  }

  /** The positions of the columns that have values, of which none has been read. */
  public List<Integer> unread() {
    return IntStream.range(0, headings.size())
        .filter(position -> filled(position) && !used.get(position))
        .boxed()
        .toList();
  }

  /** Gives each row that is not blank, in order. A ditto mark gives way to the value above it. */
  public void forEach(Consumer<Row> action) {
    rows(
        row -> {
          action.accept(row);
          return true;
        });
  }

  /** For as long as the action asks for more. */
  private void rows(Predicate<Row> action) {
    List<String> last = new ArrayList<>();
    Predicate<Line> take =
        line -> {
          if (line.number() < block.firstLine || line.number() > block.lastLine) {
            return line.number() <= block.lastLine;
          }
          List<String> cells = line.slice(block.from, block.until);
          if (!CellText.blank(cells) && !cells.equals(headings)) {
            Row row = new Row(this, line.number(), block.dittos ? filledIn(cells, last) : cells);
            if (block.lineBreaks) {
              row.checkQuotes(dialect.separator());
            }
            return action.test(row);
          }
          return true;
        };
    if (block.held == null) {
      dialect.read(take);
      return;
    }
    for (Line line : block.held) {
      if (!take.test(line)) {
        return;
      }
    }
  }

  /** The position of a column that is being read. */
  int use(Column column) {
    int position = position(column);
    if (position >= 0) {
      used.set(position);
    }
    return position;
  }

  @Nullable String assumed(Column column) {
    return assumed.get(column);
  }

  /** The number of columns up to the last that has a heading. */
  int headed() {
    return headed;
  }

  Numerals numerals() {
    return numerals;
  }

  /** As messages give it. */
  public String heading(int position) {
    String heading = CellText.stripped(headings.get(position)).replaceAll("\\s+", " ");
    return heading.isEmpty() ? "column " + (block.from + position + 1) : heading;
  }

  private static List<String> filledIn(List<String> cells, List<String> last) {
    List<String> filled = new ArrayList<>(cells);
    for (int i = 0; i < cells.size(); i++) {
      if (i == last.size()) {
        last.add("");
      }
      if (CellText.ditto(cells.get(i))) {
        filled.set(i, last.get(i));
      } else if (!cells.get(i).isBlank()) {
        last.set(i, cells.get(i));
      }
    }
    return filled;
  }

  private int find(Column column) {
    for (String name : column.headers()) {
      int position = header.indexOf(Column.key(name));
      if (position >= 0) {
        Check.that(
            position == header.lastIndexOf(Column.key(name)),
            name() + " has two columns named " + name + "; remove or rename one");
        return position;
      }
    }
    return -1;
  }
}
