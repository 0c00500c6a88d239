package org.smoltline.server.login;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.smoltline.database.Database;
import org.smoltline.input.Check;
import org.smoltline.input.Sha256;
import org.smoltline.input.Text;
import org.smoltline.server.store.Store;

/** The people who may log in. A login outlasts a restart of the server. */
public final class Accounts {
  public static final Duration LOGIN_LASTS = Duration.ofDays(30);

  private static final int SHORTEST_PASSWORD = 8;

  private final Database database;
  private final Clock clock;

  public Accounts(Store store) {
    database = store.database();
    clock = store.clock();
  }

  public List<String> names() {
    return database.read(
        handle ->
            handle.select("SELECT name FROM account ORDER BY name").mapTo(String.class).list());
  }

  public void add(String name, String password) {
    Check.name("the user's name", name);
    Check.that(
        hashOf(name).isEmpty(),
        "There is already a user "
            + Text.quote(name)
            + ". To change the password, use 'user password'.");
    String hash = checkedHash(password);
    database.update(handle -> handle.execute("INSERT INTO account VALUES (?, ?)", key(name), hash));
  }

  /** Also ends the user's logins. */
  public void setPassword(String name, String password) {
    Check.that(
        hashOf(name).isPresent(),
        "There is no user "
            + Text.quote(name)
            + ". The users are: "
            + String.join(", ", names())
            + ".");
    String hash = checkedHash(password);
    database.update(
        handle -> {
          handle.execute("UPDATE account SET password_hash = ? WHERE name = ?", hash, key(name));
          handle.execute("DELETE FROM login WHERE account = ?", key(name));
        });
  }

  /** The token of a new login, if the password is right. */
  public Optional<String> logIn(String name, String password) {
    Optional<String> hash = hashOf(name);
    if (hash.isEmpty()) {
      // A quick refusal would tell which names exist.
      Secrets.hash(password);
      return Optional.empty();
    }
    if (!Secrets.matches(password, hash.get())) {
      return Optional.empty();
    }
    String token = Secrets.random();
    database.update(
        handle -> {
          handle.execute("DELETE FROM login WHERE expires_at <= ?", clock.millis());
          handle.execute(
              "INSERT INTO login VALUES (?, ?, ?)",
              Sha256.of(token),
              key(name),
              clock.millis() + LOGIN_LASTS.toMillis());
        });
    return Optional.of(token);
  }

  public Optional<String> userOf(String token) {
    return database.read(
        handle ->
            handle
                .select(
                    "SELECT account FROM login WHERE token_hash = ? AND expires_at > ?",
                    Sha256.of(token),
                    clock.millis())
                .mapTo(String.class)
                .findOne());
  }

  public void logOut(String token) {
    database.update(
        handle -> handle.execute("DELETE FROM login WHERE token_hash = ?", Sha256.of(token)));
  }

  private Optional<String> hashOf(String name) {
    return database.read(
        handle ->
            handle
                .select("SELECT password_hash FROM account WHERE name = ?", key(name))
                .mapTo(String.class)
                .findOne());
  }

  private static String checkedHash(String password) {
    Check.that(
        password.length() >= SHORTEST_PASSWORD, "The password must have at least 8 characters.");
    Check.length("The password", password, Check.NAME_LENGTH);
    return Secrets.hash(password);
  }

  /** Phones capitalise the first letter of a field. */
  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
