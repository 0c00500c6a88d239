package org.smoltline.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.records.FieldRecord;

/**
 * A station's records as a file, for a tablet to carry to the server: gzip of a JSON header line
 * and a line for each record.
 */
public final class CarriedFile {
  private static final int RECORDS_A_PART = 2_000;
  private static final int CHARACTERS_A_PART = 1024 * 1024;
  private static final long MOST_CHARACTERS = 4L << 30;

  /**
   * Whose records they are.
   *
   * @param station absent if it was never enrolled
   * @param after the number in the log before the first of them
   */
  public record Header(int format, @Nullable String station, String log, long after, long records) {
    public Header {
      Check.id("log", log);
    }
  }

  private CarriedFile() {}

  /**
   * @param next gives some of the records after a number
   */
  public static void write(
      OutputStream file, Header header, java.util.function.LongFunction<List<String>> next)
      throws IOException {
    try (Writer out = new OutputStreamWriter(new GZIPOutputStream(file), UTF_8)) {
      out.write(Json.write(header) + "\n");
      for (long written = 0; written < header.records(); ) {
        for (String record :
            next.apply(header.after() + written).stream()
                .limit(header.records() - written)
                .toList()) {
          out.write(record + "\n");
          written++;
        }
      }
    }
  }

  /** Reads it all, so that damage is found before any of it is believed. */
  public static Header check(Path file) {
    return read(file, (after, records) -> {});
  }

  /** Gives the records in parts, each with the number before its first. */
  public static Header read(Path file, BiConsumer<Long, List<String>> parts) {
    try (Reader in =
        new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), UTF_8)) {
      Lines lines = new Lines(in);
      Header header = Wire.decode(requireNonNullElse(lines.next(), ""), Header.class);
      List<String> part = new ArrayList<>();
      long count = 0;
      long characters = 0;
      long givenCharacters = 0;
      for (String record = lines.next(); record != null; record = lines.next()) {
        part.add(record);
        count++;
        characters += record.length() + 1;
        Check.that(
            characters <= MOST_CHARACTERS && count <= header.records(),
            "it holds more than it says, or over the limit of 4 GiB");
        if (part.size() == RECORDS_A_PART
            || characters - givenCharacters >= CHARACTERS_A_PART
            || count == header.records()) {
          givenCharacters = characters;
          parts.accept(header.after() + count - part.size(), List.copyOf(part));
          part.clear();
        }
      }
      Check.that(count == header.records(), "it lacks some of its records");
      return header;
    } catch (IOException e) {
      throw new BadInput(
          "It is not a station's file of records, or is damaged or cut short. Save it from the"
              + " station again.",
          e);
    }
  }

  /** BufferedReader would hold a line of any length. */
  private static final class Lines {
    private final Reader in;
    private final char[] chunk = new char[8_192];
    private final StringBuilder unread = new StringBuilder();

    Lines(Reader in) {
      this.in = in;
    }

    @Nullable String next() throws IOException {
      int end = unread.indexOf("\n");
      while (end < 0 && unread.length() <= FieldRecord.MAX_LENGTH) {
        int count = in.read(chunk);
        if (count < 0) {
          return null;
        }
        end = unread.append(chunk, 0, count).indexOf("\n", unread.length() - count);
      }
      Check.that(
          end >= 0 && end <= FieldRecord.MAX_LENGTH,
          "it has a line that is longer than any record");
      String line = unread.substring(0, end);
      unread.delete(0, end + 1);
      return line;
    }
  }
}
