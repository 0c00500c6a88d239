package org.smoltline.server.gauge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.function.Predicate;
import org.smoltline.input.Check;

/** Gets a page, and tries again, ever more slowly, while the service is busy or out of reach. */
final class Fetcher {
  private static final int TRIES = 4;
  private static final int MOST_BYTES = 16 * 1024 * 1024;
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final int TOO_MANY_REQUESTS = 429;

  private final Duration firstPause;
  private final Predicate<Duration> pause;

  /** The pause tells whether to go on. */
  Fetcher(Duration firstPause, Predicate<Duration> pause) {
    this.firstPause = firstPause;
    this.pause = pause;
  }

  String get(URI address) {
    for (int tried = 1; ; tried++) {
      Duration wait = firstPause.multipliedBy(1L << (tried - 1));
      String failure;
      try {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        try {
          connection.setConnectTimeout((int) PATIENCE.toMillis());
          connection.setReadTimeout((int) PATIENCE.toMillis());
          int status = connection.getResponseCode();
          if (status == HttpURLConnection.HTTP_OK) {
            return body(connection);
          }
          failure = "answered with status " + status;
          Check.that(
              status == TOO_MANY_REQUESTS || status >= 500,
              address.getHost() + " " + failure + ".");
          wait =
              wait.plusSeconds(
                  Math.max(
                      0,
                      Math.min(
                          PATIENCE.toSeconds(), connection.getHeaderFieldInt("Retry-After", 0))));
        } finally {
          connection.disconnect();
        }
      } catch (IOException e) {
        failure = "could not be read (" + e.getMessage() + ")";
      }
      Check.that(tried < TRIES && pause.test(wait), address.getHost() + " " + failure + ".");
    }
  }

  private static String body(HttpURLConnection connection) throws IOException {
    try (InputStream in = connection.getInputStream()) {
      byte[] body = in.readNBytes(MOST_BYTES + 1);
      Check.that(body.length <= MOST_BYTES, "The reply is over the limit of 16 MiB.");
      if (body.length < connection.getContentLengthLong()) {
        throw new IOException("the reply was cut short");
      }
      return new String(body, UTF_8);
    }
  }
}
