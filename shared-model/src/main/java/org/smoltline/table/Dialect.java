package org.smoltline.table;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;

/**
 * How a file of tables was saved.
 *
 * @param paddedQuotes spaces stand between a separator and an opening quote
 * @param start the first line that was looked for
 */
record Dialect(TableFile file, Charset charset, char separator, boolean paddedQuotes, Line start) {
  private static final int HEAD_BYTES = 256 * 1024;
  private static final int HEAD_LINES = 1_000;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

  /** That in which a line near the top passes a test. The earlier tests are tried first. */
  static Optional<Dialect> of(TableFile file, List<Predicate<List<String>>> tests) {
    try {
      String head = head(file);
      List<Character> separators = separators(head);
      for (Predicate<List<String>> test : tests) {
        for (char separator : separators) {
          boolean padded = padded(head, separator);
          Optional<Line> found = first(head, separator, padded, test);
          if (found.isPresent()) {
            Dialect dialect = new Dialect(file, Encoding.of(file), separator, padded, found.get());
            return Optional.of(dialect.decoded());
          }
        }
      }
      return Optional.empty();
    } catch (IOException | UncheckedIOException e) {
      throw unreadable(file, e);
    }
  }

  /** Gives each line that is not blank, for as long as the action asks for more. */
  void read(Predicate<Line> action) {
    try (CsvReader<Line> csv = csv(Encoding.open(file, charset), separator, paddedQuotes)) {
      ReadAhead.give(csv.iterator(), line -> CellText.blank(line.cells()) || action.test(line));
    } catch (IOException | UncheckedIOException | CsvParseException e) {
      throw unreadable(file, e);
    }
  }

  /** The head alone may not have told the encoding, so its line is read again. */
  private Dialect decoded() {
    List<Line> again = new ArrayList<>(List.of(start));
    read(
        line -> {
          again.set(0, line);
          return line.number() < start.number();
        });
    return new Dialect(file, charset, separator, paddedQuotes, again.get(0));
  }

  private static String head(TableFile file) throws IOException {
    byte[] bytes;
    try (InputStream in = file.bytes().open()) {
      bytes = in.readNBytes(HEAD_BYTES);
    }
    Check.that(
        bytes.length < 2 || bytes[0] != (byte) 0xD0 || bytes[1] != (byte) 0xCF,
        file.name()
            + " is an old Excel workbook (.xls), or one with a password. Save it as XLSX with no"
            + " password, or as CSV.");
    String text = new String(bytes, Encoding.of(new ByteArrayInputStream(bytes)));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** A comma may be a decimal mark, so any other separator that most data lines have goes first. */
  private static List<Character> separators(String head) {
    List<String> data =
        head.lines()
            .limit(HEAD_LINES)
            .filter(line -> !line.startsWith("#") && line.chars().anyMatch(Character::isDigit))
            .map(line -> line.indexOf('"') < 0 ? line : QUOTED.matcher(line).replaceAll(""))
            .toList();
    return Stream.concat(
            Stream.of('\t', ';', '|')
                .filter(
                    mark ->
                        2 * data.stream().filter(line -> line.indexOf(mark) >= 0).count()
                            > data.size()),
            Stream.of(',', ';', '\t', '|'))
        .distinct()
        .toList();
  }

  private static boolean padded(String head, char separator) {
    String mark = Pattern.quote(String.valueOf(separator));
    return head.contains(" \"")
        && Pattern.compile(mark + " +\"[^\"\\r\\n" + separator + "]").matcher(head).find();
  }

  private static Optional<Line> first(
      String head, char separator, boolean padded, Predicate<List<String>> test)
      throws IOException {
    if (head.indexOf(separator) < 0) {
      return Optional.empty();
    }
    try (CsvReader<Line> csv = csv(new StringReader(head), separator, padded)) {
      return csv.stream()
          .limit(HEAD_LINES)
          .filter(line -> test.test(line.cells()))
          // A comma in one heading does not make it the separator.
          .filter(line -> separator != ',' || !line.cell(0).matches("(?s).*[;\t].*"))
          .findFirst();
    } catch (CsvParseException notInThisDialect) {
      return Optional.empty();
    }
  }

  private static CsvReader<Line> csv(Reader text, char separator, boolean padded) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        // The parser that allows for padding is the slower one, and cannot do the other.
        .trimWhitespacesAroundQuotes(padded)
        .allowExtraCharsAfterClosingQuote(!padded)
        .build(new LineBuilder(), text);
  }

  private static BadInput unreadable(TableFile file, Exception failure) {
    Throwable cause = requireNonNullElse(failure.getCause(), failure);
    String reason =
        failure instanceof CsvParseException
            ? failure.getMessage()
                + ". Look there for an overlong row or a quote that is never closed"
            : cause instanceof NoSuchFileException
                ? "there is no such file"
                : String.valueOf(cause.getMessage());
    return new BadInput(file.name() + " cannot be read: " + reason, failure);
  }
}
