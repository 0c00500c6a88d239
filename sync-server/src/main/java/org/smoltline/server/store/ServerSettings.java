package org.smoltline.server.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Backups;
import org.smoltline.database.Database;
import org.smoltline.database.Postgres;
import org.smoltline.database.PrivateFiles;
import org.smoltline.input.Check;
import org.smoltline.mqtt.BrokerLogin;
import org.smoltline.toml.Section;
import org.smoltline.wire.Enrolment;

/**
 * What {@code server.toml} says. The template beside this class documents each setting.
 *
 * @param postgres absent for H2
 * @param broker absent for the embedded one
 */
public record ServerSettings(
    Path folder, @Nullable Postgres postgres, @Nullable OutsideBroker broker, Backups backups) {
  public static final String DATABASE = "server";

  private static final String FILE = "server.toml";
  private static final int BACKUP_HOURS = 24;
  private static final int BACKUPS_KEPT = 14;

  /** The server's own login, and the address that goes in stations' tokens. */
  public record OutsideBroker(BrokerLogin login, String stationsUrl, @Nullable String key) {}

  /** The defaults, if there is no file. */
  public static ServerSettings in(Path folder) throws IOException {
    Function<Section, ServerSettings> reader =
        root ->
            new ServerSettings(
                folder,
                root.section("database").map(ServerSettings::postgres).orElse(null),
                root.section("broker").map(ServerSettings::broker).orElse(null),
                Backups.read(root, folder, DATABASE, BACKUP_HOURS, BACKUPS_KEPT));
    return Files.exists(folder.resolve(FILE))
        ? Section.read(folder.resolve(FILE), reader)
        : Section.read(FILE, "", reader);
  }

  public Path h2File() {
    return folder.resolve(DATABASE + ".mv.db");
  }

  /** Also leaves a commented file of settings in a new folder. */
  public Database openDatabase() throws IOException {
    Check.that(
        postgres == null || !Files.exists(h2File()),
        FILE
            + " names a PostgreSQL database, but the records are in "
            + h2File()
            + ". Stop the server, and run 'move-database'.");
    PrivateFiles.createFolder(folder);
    if (!Files.exists(folder.resolve(FILE))) {
      try (InputStream template = requireNonNull(ServerSettings.class.getResourceAsStream(FILE))) {
        PrivateFiles.write(folder.resolve(FILE), template.readAllBytes());
      }
    }
    return Database.open(folder, DATABASE, postgres);
  }

  private static Postgres postgres(Section table) {
    String url = table.required("url", table.text("url"));
    table.check(
        url.startsWith("jdbc:postgresql://"),
        "url",
        "url must be like jdbc:postgresql://localhost/smoltline");
    return new Postgres(url, table.name("user"), table.text("password").orElse(""));
  }

  private static OutsideBroker broker(Section table) {
    String url = address(table, "url", table.name("url"));
    String user = table.name("user");
    String key = table.text("key_sha256").map(text -> text.toLowerCase(Locale.ROOT)).orElse(null);
    table.check(
        key == null || key.matches("[0-9a-f]{64}"),
        "key_sha256",
        "key_sha256 must be 64 hex digits");
    return new OutsideBroker(
        new BrokerLogin(
            url, url.startsWith("ssl") ? key : null, user, user, table.name("password")),
        address(table, "stations_url", table.text("stations_url").orElse(url)),
        key);
  }

  private static String address(Section table, String key, String url) {
    table.check(
        url.matches(Enrolment.ADDRESS),
        key,
        key + " must be like ssl://host:8883 or tcp://host:1883");
    return url;
  }
}
