package org.smoltline.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Text;

/** JSON requests and replies. */
public final class Http {
  private static final int MAX_BODY_BYTES = 64 * 1024;

  private Http() {}

  public static String body(Context request) throws IOException {
    return body(request, MAX_BODY_BYTES, "The request is over the limit of 64 KiB");
  }

  public static String body(Context request, int most, String tooLarge) throws IOException {
    // A page on another site can post a form here, but it cannot post JSON.
    return new String(read(request, "application/json", most, tooLarge), UTF_8);
  }

  public static <T> T body(Context request, Class<T> type) throws IOException {
    return Json.read(body(request), type);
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

  /** Starts a file to save. Only the harmless characters of its name are kept. */
  public static OutputStream attachment(Context request, String name, String type)
      throws IOException {
    request
        .contentType(type)
        .header(
            "Content-Disposition",
            "attachment; filename=\"" + name.replaceAll("[^A-Za-z0-9._-]+", "-") + "\"");
    return request.res().getOutputStream();
  }

  /** Starts a CSV file to save. The byte-order mark tells Excel that it is UTF-8. */
  public static Writer download(Context request, String name) throws IOException {
    Writer out =
        new OutputStreamWriter(attachment(request, name, "text/csv; charset=utf-8"), UTF_8);
    out.write('\uFEFF');
    return out;
  }

  public static String required(Context request, String name) {
    return Check.present(name, query(request, name).orElse(null));
  }

  /** An instant, or a clock time in the zone. */
  public static Instant time(String name, String text, ZoneId zone) {
    try {
      Instant time =
          java.time.ZonedDateTime.from(
                  java.time.format.DateTimeFormatter.ISO_DATE_TIME.withZone(zone).parse(text))
              .toInstant();
      Check.time(name, time);
      return time;
    } catch (java.time.DateTimeException e) {
      throw new BadInput(name + " " + Text.quote(text) + " is not a time like 2024-01-31T09:30", e);
    }
  }

  /** A file that is the whole body. No form of another site can send this type. */
  public static byte[] bytes(Context request, int most, String tooLarge) throws IOException {
    return read(request, "application/octet-stream", most, tooLarge);
  }

  private static byte[] read(Context request, String type, int most, String tooLarge)
      throws IOException {
    if (!requireNonNullElse(request.contentType(), "").startsWith(type)) {
      throw new Refusal(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Send the request as " + type);
    }
    byte[] body = request.req().getInputStream().readNBytes(most + 1);
    if (body.length > most) {
      throw new Refusal(HttpStatus.CONTENT_TOO_LARGE, tooLarge);
    }
    return body;
  }
}
