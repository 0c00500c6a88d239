package org.smoltline.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Json;

/**
 * Consecutive records of one log. On the wire it is gzip of a JSON header line and one line a
 * record, so that a record which the server cannot read spoils no other. A batch with no records
 * asks where the server is.
 *
 * @param records JSON texts, exactly as the station stored them
 */
public record Batch(Header header, List<String> records) {
  public static final int MAX_RECORDS = 2_000;

  /** What a station puts in one batch, in bytes before compression. */
  public static final int FULL_BYTES = 512 * 1024;

  private static final int MAX_INFLATED_BYTES = 4 * 1024 * 1024;

  /**
   * Where the records belong.
   *
   * @param after the position just before the first record
   * @param exchange echoed in the {@link Ack}, so that a late reply is known for what it is
   * @param forkedFrom the log that this one carries on from, after a restore or a clone
   */
  public record Header(
      int format, String log, LogPosition after, long exchange, @Nullable String forkedFrom) {
    public Header {
      Check.id("log", log);
      Check.present("after", after);
      if (forkedFrom != null) {
        Check.id("forkedFrom", forkedFrom);
      }
    }
  }

  public Batch {
    Check.that(records.size() <= MAX_RECORDS, "a batch holds at most " + MAX_RECORDS + " records");
    records = List.copyOf(records);
  }

  public byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Writer out = new OutputStreamWriter(new GZIPOutputStream(bytes), UTF_8)) {
      out.write(Json.write(header));
      for (String record : records) {
        out.write('\n');
        out.write(record);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static Batch decode(byte[] payload) {
    Wire.checkSize(payload);
    // The limit keeps a payload of bare line ends from becoming millions of strings.
    List<String> lines = List.of(inflate(payload).split("\n", MAX_RECORDS + 2));
    return new Batch(Wire.decode(lines.get(0), Header.class), lines.subList(1, lines.size()));
  }

  private static String inflate(byte[] payload) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(payload))) {
      byte[] text = in.readNBytes(MAX_INFLATED_BYTES + 1);
      Check.that(text.length <= MAX_INFLATED_BYTES, "the batch unpacks to over the limit of 4 MiB");
      return new String(text, UTF_8);
    } catch (IOException e) {
      throw new BadInput("the batch is not gzip, or is cut short", e);
    }
  }
}
