package org.smoltline.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Optional;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Text;

/** JSON requests and replies. */
public final class Http {
  private static final int MAX_BODY_BYTES = 64 * 1024;

  private Http() {}

  public static String body(Context request) throws IOException {
    // A page on another site can post a form here, but it cannot post JSON.
    if (!requireNonNullElse(request.contentType(), "").startsWith("application/json")) {
      throw new Refusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Send the request as application/json");
    }
    byte[] body = request.req().getInputStream().readNBytes(MAX_BODY_BYTES + 1);
    if (body.length > MAX_BODY_BYTES) {
      throw new Refusal(HttpStatus.CONTENT_TOO_LARGE, "The request is over the limit of 64 KiB");
    }
    return new String(body, UTF_8);
  }

  public static void reply(Context request, Object value) {
    request
        .contentType("application/json; charset=utf-8")
        .result(Json.write(value).getBytes(UTF_8));
  }

  /** A query parameter. One that is blank, as an empty form field sends it, is absent. */
  public static Optional<String> query(Context request, String name) {
    return Optional.ofNullable(request.queryParam(name)).filter(value -> !value.isBlank());
  }

  public static long wholeNumber(String name, String text) {
    Check.that(text.matches("\\d{1,18}"), name + " " + Text.quote(text) + " is not a whole number");
    return Long.parseLong(text);
  }

  /** A CSV file to save. The byte-order mark tells Excel that it is UTF-8. */
  public static void download(Context request, String name, String csv) {
    request
        .contentType("text/csv; charset=utf-8")
        .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
        .result(("\uFEFF" + csv).getBytes(UTF_8));
  }
}
