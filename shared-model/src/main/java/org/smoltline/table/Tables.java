package org.smoltline.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/**
 * Finds the tables in a file: under a preamble, one below another, and side by side. A header that
 * is repeated starts a table of its own.
 */
public final class Tables {
  private static final int MOST_LINES_ABOVE = 200;
  private static final int MOST_STREAMED = 12;
  private static final int MOST_WORDS = 10_000;
  private static final int MOST_TABLES = 10_000;

  private final Dialect dialect;
  private final Headers headers;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Block> open = new ArrayList<>();
  private final Deque<Line> sinceData = new ArrayDeque<>();
  private long lastLine;

  /** The last line that named no column. */
  private List<String> plain = List.of();

  private Tables(Dialect dialect, Headers headers) {
    this.dialect = dialect;
    // Every cell is asked, and rows repeat a few words.
    Map<String, Boolean> known = new HashMap<>();
    this.headers =
        new Headers(
            cell -> {
              if (known.size() > MOST_WORDS) {
                known.clear();
              }
              return known.computeIfAbsent(cell, headers.names()::test);
            },
            headers.whole());
  }

  /** Empty if no line near the top is such a header. */
  public static List<Table> in(TableFile file, Headers headers) {
    return Dialect.of(file, List.of(headers::are, headers::mayBe))
        .map(dialect -> new Tables(dialect, headers).find())
        .orElse(List.of());
  }

  /**
   * The rows from the first that has a date and a number, whatever they are headed. If the line
   * before is no header, the columns are called "time", "value", "value 2" and so on.
   */
  public static Optional<Table> dated(TableFile file) {
    return Dialect.of(file, List.of(cells -> cells.size() > 1 && new Line(0, cells).likeData()))
        .map(Tables::dated);
  }

  private static Table dated(Dialect dialect) {
    Line first = dialect.start();
    List<Line> above = new ArrayList<>();
    dialect.read(line -> line.number() < first.number() && above.add(line));
    Line last = above.isEmpty() ? new Line(0, List.of()) : above.get(above.size() - 1);
    int time =
        IntStream.range(0, first.cells().size())
            .filter(i -> WrittenTime.parse(first.cell(i)).isPresent())
            .findFirst()
            .orElse(0);
    boolean headed = last.cells().size() >= first.cells().size() && !last.cell(time + 1).isEmpty();
    List<String> headings =
        headed
            ? last.cells()
            : IntStream.range(0, first.cells().size())
                .mapToObj(i -> i == time ? "time" : i == time + 1 ? "value" : "value " + i)
                .toList();
    return new Table(dialect, Block.unscanned(first.number() - 1, headings, above));
  }

  private List<Table> find() {
    dialect.read(
        line -> {
          take(line);
          return true;
        });
    if (blocks.size() > MOST_STREAMED) {
      hold();
    }
    return blocks.stream().map(block -> new Table(dialect, block)).toList();
  }

  private void take(Line line) {
    long start = dialect.start().number();
    if (line.number() == start || (line.number() > start && namesAColumn(line.cells()))) {
      startTables(line);
    }
    boolean data = false;
    for (Block block : open) {
      if (block.headerLine < line.number()) {
        block.take(line);
        data = data || hasNumbers(line.slice(block.from, block.until));
      }
    }
    if (data) {
      sinceData.clear();
    } else {
      sinceData.addLast(line);
      if (sinceData.size() > MOST_LINES_ABOVE) {
        sinceData.removeFirst();
      }
    }
    lastLine = line.number();
  }

  /** Only the cells that differ from such a line need be asked. */
  private boolean namesAColumn(List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      if ((i >= plain.size() || !cells.get(i).equals(plain.get(i)))
          && headers.isSign(cells.get(i))) {
        return true;
      }
    }
    plain = cells;
    return false;
  }

  private void startTables(Line line) {
    List<String> cells = withoutData(line);
    boolean apart = open.isEmpty() || line.number() > lastLine + 1;
    if (!headers.are(cells) && !(apart && headers.mayBe(cells) && !likeValues(cells))) {
      return;
    }
    List<Integer> cuts = cuts(cells);
    for (int i = 0; i + 1 < cuts.size(); i++) {
      int first = cuts.get(i);
      while (cells.get(first).isBlank()) {
        first++;
      }
      start(line.number(), cells, first, cuts.get(i + 1));
    }
    Check.that(
        blocks.size() <= MOST_TABLES,
        dialect.file().name() + " holds over 10,000 tables, which is the limit.");
  }

  /** Ends the tables that the new one is below, and narrows those that it is beside. */
  private void start(long line, List<String> cells, int first, int until) {
    int end = new Block(line, first, cells.subList(first, until), 0, List.of()).end();
    List<Block> ended =
        open.stream()
            .filter(block -> block.headerLine < line && block.from < end && block.end() > first)
            .toList();
    ended.forEach(block -> block.lastLine = line - 1);
    open.removeAll(ended);
    int from = open.stream().anyMatch(block -> block.from < first) ? first : 0;
    List<String> headings = cells.subList(from, until);
    List<Line> above =
        sinceData.stream()
            .map(each -> new Line(each.number(), each.slice(from, until)))
            .filter(each -> !CellText.blank(each.cells()))
            .toList();
    Block block = new Block(line, from, headings, Math.max(0, headers.sign(headings)), above);
    for (Block other : open) {
      if (other.from < from) {
        other.until = Math.min(other.until, from);
      } else {
        block.until = Math.min(block.until, other.from);
      }
    }
    open.add(block);
    blocks.add(block);
  }

  /** A header may stand beside the rows of a table that began higher up. */
  private List<String> withoutData(Line line) {
    List<String> cells = new ArrayList<>(line.cells());
    for (Block block : open) {
      List<String> own = line.slice(block.from, block.end());
      // A remark like "checked" does not make a header of a row of numbers.
      boolean numbers = headers.sign(own) < 0 ? hasNumbers(own) : !headedByNumbers(own);
      if (numbers || Headers.holdsTime(own)) {
        IntStream.range(block.from, block.from + own.size()).forEach(i -> cells.set(i, ""));
      }
    }
    return cells;
  }

  /**
   * Whether any numbers among some cells rise from left to right, as lengths that head columns do.
   */
  private static boolean headedByNumbers(List<String> cells) {
    List<Double> numbers =
        cells.stream()
            .map(CellText::stripped)
            .filter(cell -> cell.matches("\\d+(\\.\\d+)?"))
            .map(Double::valueOf)
            .toList();
    return numbers.isEmpty()
        || (numbers.size() > 2
            && IntStream.range(1, numbers.size())
                .allMatch(
                    i ->
                        numbers.get(i) > numbers.get(i - 1)
                            && numbers.get(i) <= numbers.get(i - 1) + 10));
  }

  /** A second table starts after a gap or at a repeated heading, if both sides are whole tables. */
  private List<Integer> cuts(List<String> cells) {
    List<Integer> cuts = new ArrayList<>(List.of(0));
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < cells.size(); i++) {
      String key = Column.key(cells.get(i)).replaceFirst("(?<=[a-z]{4})\\d$", "");
      if (cells.get(i).isBlank()) {
        continue;
      }
      boolean gap = i > 0 && cells.get(i - 1).isBlank();
      boolean repeats =
          seen.contains(key)
              && (headers.sign(cells.subList(i, i + 1)) == 0 || key.equals(firstKey(cells, cuts)));
      if ((gap || repeats)
          && headers.are(cells.subList(cuts.get(cuts.size() - 1), i))
          && headers.are(cells.subList(i, cells.size()))) {
        cuts.add(i);
        seen.clear();
      }
      seen.add(key);
    }
    cuts.add(cells.size());
    return cuts;
  }

  private static String firstKey(List<String> cells, List<Integer> cuts) {
    return Column.key(cells.get(cuts.get(cuts.size() - 1)));
  }

  private void hold() {
    blocks.forEach(block -> block.held = new ArrayList<>());
    Deque<Block> waiting = new ArrayDeque<>(blocks);
    List<Block> reading = new ArrayList<>();
    long[] cells = {0};
    dialect.read(
        line -> {
          while (!waiting.isEmpty() && waiting.getFirst().headerLine < line.number()) {
            reading.add(waiting.removeFirst());
          }
          reading.removeIf(block -> block.lastLine < line.number());
          for (Block block : reading) {
            Optional.ofNullable(block.held).ifPresent(lines -> lines.add(line));
          }
          cells[0] += line.cells().size();
          if (cells[0] > Workbook.MOST_CELLS) {
            blocks.forEach(block -> block.held = null);
            Check.that(
                blocks.size() <= 10 * MOST_STREAMED,
                dialect.file().name()
                    + " repeats its header "
                    + Text.count(blocks.size() - 1, "time")
                    + ", which is too often for a file of its size. Remove the repeats.");
            return false;
          }
          return true;
        });
  }

  /** Headings like "Trap 1" have digits too, but do not start with them. */
  private static boolean likeValues(List<String> cells) {
    return hasNumbers(cells) && cells.stream().anyMatch(cell -> cell.matches("(?s)\\s*[-+]?\\d.*"));
  }

  /** Whether two of the cells have digits in them. */
  private static boolean hasNumbers(List<String> cells) {
    int found = 0;
    for (String cell : cells) {
      for (int i = 0; i < cell.length(); i++) {
        if (Character.isDigit(cell.charAt(i))) {
          found++;
          break;
        }
      }
      if (found > 1) {
        return true;
      }
    }
    return false;
  }
}
