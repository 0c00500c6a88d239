package org.smoltline.server.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Cookie;
import io.javalin.http.HttpStatus;
import io.javalin.http.SameSite;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.smoltline.http.Http;
import org.smoltline.http.Refusal;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.server.login.Accounts;

/** Logging in and out, and the check that stands before every other route under /api. */
public final class LoginRoutes {
  private static final String COOKIE = "smoltline-login";
  private static final String PATH = "/api/login";
  private static final String USER = "user";

  private final Accounts accounts;

  /** Hashing is slow by design, so guesses take turns and leave a core for the stations. */
  private final Object hashing = new Object();

  record Credentials(String name, String password) {
    Credentials {
      Check.name("name", name);
      Check.name("password", password);
    }
  }

  public LoginRoutes(Accounts accounts) {
    this.accounts = accounts;
  }

  public void addTo(RoutesConfig routes) {
    routes.before("/api/*", this::guard);
    routes.post(PATH, this::logIn);
    routes.get(PATH, request -> Http.reply(request, Map.of("name", user(request))));
    routes.delete(PATH, this::logOut);
  }

  /** The user of a request that has passed the check. */
  static String user(Context request) {
    return requireNonNull(request.attribute(USER));
  }

  /** For a long request, to ask again and again. */
  java.util.function.BooleanSupplier stillLoggedIn(Context request) {
    String token = token(request);
    return () -> accounts.userOf(token).isPresent();
  }

  private void guard(Context request) {
    if (!(request.path().equals(PATH) && request.req().getMethod().equals("POST"))) {
      request.attribute(
          USER,
          accounts
              .userOf(token(request))
              .orElseThrow(() -> new Refusal(HttpStatus.UNAUTHORIZED, "Log in first.")));
    }
  }

  private void logIn(Context request) throws IOException {
    Credentials given = Json.read(Http.body(request), Credentials.class);
    Optional<String> token;
    synchronized (hashing) {
      token = accounts.logIn(given.name(), given.password());
    }
    if (token.isEmpty()) {
      throw new Refusal(
          HttpStatus.UNAUTHORIZED,
          accounts.names().isEmpty()
              ? "There are no users yet. On the server, run: smoltline-server user add NAME"
              : "The name or the password is wrong.");
    }
    boolean secure =
        request.req().isSecure() || "https".equals(request.header("X-Forwarded-Proto"));
    request.cookie(
        new Cookie(
            COOKIE,
            token.get(),
            "/",
            (int) Accounts.LOGIN_LASTS.toSeconds(),
            secure,
            true,
            null,
            SameSite.STRICT));
    Http.reply(request, Map.of("name", accounts.userOf(token.get()).orElseThrow()));
  }

  private void logOut(Context request) {
    accounts.logOut(token(request));
    Http.reply(request.removeCookie(COOKIE), Map.of());
  }

  private static String token(Context request) {
    return requireNonNullElse(request.cookie(COOKIE), "");
  }
}
