package org.smoltline.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines and columns of a file that one table takes up. {@link Tables} marks them out. */
final class Block {
  private static final int MOST_LINES_UNDER = 3;
  private static final Pattern UNIT_OR_FORMAT =
      Pattern.compile("(?i)[(\\[].*[)\\]]|TS|units?:?|[mdyhs]{1,4}([-/.: ][mdyhs]{1,4})+");
  private static final Pattern AGE = Pattern.compile("\\d\\+");

  final long headerLine;
  final int from;
  final List<String> headings;
  final List<Line> above;
  final List<Line> under = new ArrayList<>();

  /** The columns that have a value in any row. */
  final BitSet filled = new BitSet();

  int until = Integer.MAX_VALUE;
  long firstLine;
  long lastLine = Long.MAX_VALUE;
  boolean dittos;
  boolean totals;

  /** A cell may run over several lines. */
  boolean lineBreaks;

  /** Present if the file has too many tables to be read again for each. */
  @Nullable List<Line> held;

  private final int sign;
  private List<String> before = List.of();

  /**
   * @param sign the position of the heading by which the table was known
   */
  Block(long headerLine, int from, List<String> headings, int sign, List<Line> above) {
    this.headerLine = headerLine;
    this.from = from;
    this.headings = headings;
    this.sign = sign;
    this.above = above;
    firstLine = headerLine + 1;
  }

  /** One whose lines have not been looked through, and so may hold anything. */
  static Block unscanned(long headerLine, List<String> headings, List<Line> above) {
    Block block = new Block(headerLine, 0, headings, 0, above);
    block.filled.set(0, headings.size());
    block.lineBreaks = true;
    return block;
  }

  /** The column after its last heading. */
  int end() {
    int headed = headings.size();
    while (headed > 0 && headings.get(headed - 1).isBlank()) {
      headed--;
    }
    return from + headed;
  }

  void take(Line line) {
    List<String> cells = line.slice(from, until);
    if (filled.isEmpty() && under.size() < MOST_LINES_UNDER && continuesHeader(cells)) {
      under.add(new Line(line.number(), cells));
      firstLine = line.number() + 1;
      return;
    }
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      // Most cells of a large table are those of the row above, and have nothing new to tell.
      if (i < before.size() && cell.equals(before.get(i))) {
        continue;
      }
      if (!filled.get(i) && !Row.missing(CellText.stripped(cell))) {
        filled.set(i);
      }
      dittos |= CellText.ditto(cell);
      totals = totals || CellText.saysTotal(cell);
      lineBreaks = lineBreaks || cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0;
    }
    before = cells;
  }

  /** As a line of units does, or the second line of headings under merged cells. */
  private boolean continuesHeader(List<String> written) {
    List<String> cells = written.stream().map(CellText::stripped).toList();
    return !CellText.blank(cells)
        && !Headers.holdsTime(cells)
        && cells.stream()
            .noneMatch(
                cell ->
                    !cell.isEmpty()
                        && Character.isDigit(cell.charAt(0))
                        && !AGE.matcher(cell).matches())
        && (sign >= cells.size()
            || cells.get(sign).isEmpty()
            || cells.stream()
                .anyMatch(cell -> UNIT_OR_FORMAT.matcher(cell).matches() || Heading.isUnit(cell)));
  }
}
