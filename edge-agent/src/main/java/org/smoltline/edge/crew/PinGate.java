package org.smoltline.edge.crew;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.HttpStatus;
import io.javalin.http.SameSite;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.Map;
import org.smoltline.http.Http;
import org.smoltline.http.Refusal;
import org.smoltline.input.Json;
import org.smoltline.input.Sha256;

/** Keeps passers-by out of everything under /api. It is no defence against reading the Wi-Fi. */
public final class PinGate {
  private static final String COOKIE = "smoltline-crew";
  private static final String PATH = "/api/pin";
  private static final int FREE_GUESSES = 5;
  private static final long PAUSE_MS = 60_000;
  private static final int COOKIE_SECONDS = 365 * 86_400;

  private final String pin;
  private final String secret;
  private final java.util.function.LongSupplier uptimeMs;
  private int wrong;
  private long wrongAtMs;

  /**
   * @param pin empty for none
   */
  public PinGate(String pin, String secret, java.util.function.LongSupplier uptimeMs) {
    this.pin = pin;
    this.secret = secret;
    this.uptimeMs = uptimeMs;
  }

  public void addTo(RoutesConfig routes) {
    routes.before("/api/*", this::guard);
    routes.post(PATH, this::enter);
  }

  private void guard(Context request) {
    if (!pin.isEmpty()
        && !request.path().equals(PATH)
        && !isPass(requireNonNullElse(request.cookie(COOKIE), ""))) {
      throw new Refusal(HttpStatus.UNAUTHORIZED, "Enter the crew's PIN.");
    }
  }

  private void enter(Context request) throws IOException {
    String pass = passFor(Json.object(Http.body(request)).path("pin").asText());
    check(pass);
    request.cookie(
        new Cookie(COOKIE, pass, "/", COOKIE_SECONDS, false, true, null, SameSite.STRICT));
    Http.reply(request, Map.of());
  }

  /** Tablets that are in already are not held up by someone else's guessing. */
  private synchronized void check(String pass) {
    if (wrong >= FREE_GUESSES && uptimeMs.getAsLong() - wrongAtMs < PAUSE_MS) {
      throw new Refusal(HttpStatus.TOO_MANY_REQUESTS, "Too many wrong PINs. Wait a minute.");
    }
    if (!pin.isEmpty() && !isPass(pass)) {
      wrong++;
      wrongAtMs = uptimeMs.getAsLong();
      throw new Refusal(HttpStatus.UNAUTHORIZED, "That is not the PIN.");
    }
    wrong = 0;
  }

  private boolean isPass(String pass) {
    return MessageDigest.isEqual(pass.getBytes(UTF_8), passFor(pin).getBytes(UTF_8));
  }

  private String passFor(String digits) {
    return Sha256.of(secret + " " + digits);
  }
}
