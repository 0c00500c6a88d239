package org.smoltline.table;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import java.util.Arrays;
import java.util.List;

/**
 * Makes a {@link Line} of each record that the parser finds. Most cells of a large table repeat the
 * one above, and are given that very string, which is then quick to compare and to look up.
 */
final class LineBuilder extends AbstractBaseCsvCallbackHandler<Line> {
  private static final int MOST_CHARS = 64 * 1024;
  private static final int MOST_CELLS = 16 * 1024;

  private String[] cells = new String[0];
  private int chars;

  @Override
  protected void handleBegin(long line) {
    chars = 0;
  }

  @Override
  protected void handleField(int position, char[] buffer, int start, int length, boolean quoted) {
    chars += length;
    if (chars > MOST_CHARS || position >= MOST_CELLS) {
      throw new CsvParseException("the row is too long");
    }
    if (position == cells.length) {
      cells = Arrays.copyOf(cells, 2 * position + 1);
      Arrays.fill(cells, position, cells.length, "");
    }
    if (!holds(cells[position], buffer, start, length)) {
      cells[position] = new String(buffer, start, length);
    }
  }

  @Override
  protected void handleEmpty() {
    handleField(0, new char[0], 0, 0, false);
  }

  @Override
  protected Line buildRecord() {
    return new Line(getStartingLineNumber(), List.of(Arrays.copyOf(cells, getFieldCount())));
  }

  /** From the end, where ids and times differ. */
  private static boolean holds(String text, char[] buffer, int start, int length) {
    if (text.length() != length) {
      return false;
    }
    for (int i = length - 1; i >= 0; i--) {
      if (text.charAt(i) != buffer[start + i]) {
        return false;
      }
    }
    return true;
  }
}
