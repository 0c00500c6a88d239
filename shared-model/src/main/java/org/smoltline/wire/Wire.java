package org.smoltline.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Text;

/** The format version and limits that every message shares. */
public final class Wire {
  /** Rises only when an older reader would misread a message. Added fields do not raise it. */
  public static final int FORMAT = 1;

  public static final int MAX_MESSAGE_BYTES = 1024 * 1024;

  private Wire() {}

  public static byte[] encode(Object message) {
    return Json.write(message).getBytes(UTF_8);
  }

  public static <T> T decode(byte[] payload, Class<T> type) {
    checkSize(payload);
    return decode(new String(payload, UTF_8), type);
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
