package org.smoltline.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Text;

/** The format version and limits that every message shares. */
public final class Wire {
  /** Rises only when an older reader would misread a message. Added fields do not raise it. */
  public static final int FORMAT = 1;

  public static final int MAX_MESSAGE_BYTES = 1024 * 1024;

  private static final int MAX_UNPACKED_BYTES = 4 * 1024 * 1024;
  private static final byte GZIP_MARK = 0x1f;

  private Wire() {}

  /** As gzip. Any message may be sent so. */
  public static byte[] pack(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes, 8_192)) {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public static String unpack(byte[] payload, String what) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(payload), 8_192)) {
      byte[] text = in.readNBytes(MAX_UNPACKED_BYTES + 1);
      Check.that(
          text.length <= MAX_UNPACKED_BYTES, "the " + what + " unpacks to over the limit of 4 MiB");
      return new String(text, UTF_8);
    } catch (IOException e) {
      throw new BadInput("the " + what + " is not gzip, or is cut short", e);
    }
  }

  public static byte[] encode(Object message) {
    return Json.write(message).getBytes(UTF_8);
  }

  public static <T> T decode(byte[] payload, Class<T> type) {
    checkSize(payload);
    boolean packed = payload.length > 0 && payload[0] == GZIP_MARK;
    return decode(packed ? unpack(payload, "message") : new String(payload, UTF_8), type);
  }

  static <T> T decode(String text, Class<T> type) {
    ObjectNode message = Json.object(text);
    JsonNode format = message.path("format");
    Check.that(format.isInt() && format.intValue() > 0, "the message does not name its format");
    Check.that(
        format.intValue() <= FORMAT,
        "the message is in format "
            + format
            + ", and this release reads up to "
            + FORMAT
            + "; upgrade it");
    return Json.read(message, type);
  }

  static void checkSize(byte[] payload) {
    Check.that(
        payload.length <= MAX_MESSAGE_BYTES,
        "the message has " + Text.count(payload.length, "byte") + ", over the limit of 1 MiB");
  }
}
