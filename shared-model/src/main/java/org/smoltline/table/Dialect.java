package org.smoltline.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a table was saved.
 *
 * @param linesBeforeHeader titles and blank lines
 * @param paddedQuotes spaces stand between a separator and an opening quote
 */
record Dialect(Charset charset, char separator, int linesBeforeHeader, boolean paddedQuotes) {
  private static final int HEADER_WITHIN_LINES = 30;

  /** The header is the first line that names one of the given columns, among others. */
  static Optional<Dialect> of(TableFile file, Set<String> anyColumn) throws IOException {
    Charset charset = Encoding.of(file);
    char[] head = new char[Encoding.BUFFER_CHARS];
    int length;
    try (Reader in = Encoding.open(file, charset)) {
      length = Math.max(0, in.read(head));
    }
    List<String> lines = new String(head, 0, length).lines().limit(HEADER_WITHIN_LINES).toList();
    for (int line = 0; line < lines.size(); line++) {
      for (char separator : new char[] {',', ';', '\t', '|'}) {
        String[] cells = lines.get(line).split(Pattern.quote(String.valueOf(separator)), -1);
        if (cells.length > 1
            && Arrays.stream(cells).map(Column::key).anyMatch(anyColumn::contains)) {
          boolean padded =
              Pattern.compile(
                      Pattern.quote(String.valueOf(separator)) + " +\"[^\"\\r\\n" + separator + "]")
                  .matcher(new String(head, 0, length))
                  .find();
          return Optional.of(new Dialect(charset, separator, line, padded));
        }
      }
    }
    return Optional.empty();
  }

  /** Opens the file at its header. */
  Reader open(TableFile file) throws IOException {
    BufferedReader in = Encoding.open(file, charset);
    for (int line = 0; line < linesBeforeHeader; line++) {
      in.readLine();
    }
    return in;
  }
}
