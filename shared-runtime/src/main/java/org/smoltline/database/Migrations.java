package org.smoltline.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/**
 * The numbered migrations in {@code db/NAME}. The file {@code latest} there holds the highest
 * number, so that an ordinary start need not load Flyway, which takes longer than all the rest.
 */
final class Migrations {
  private Migrations() {}

  static int versionOf(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet version =
            statement.executeQuery(
                "SELECT MAX(CAST(\"version\" AS INTEGER)) FROM \"flyway_schema_history\" WHERE"
                    + " \"success\"")) {
      return version.next() ? version.getInt(1) : 0;
    }
  }

  static boolean upToDate(int version, String name, String place) throws IOException {
    Check.that(
        version <= latest(name),
        place + " was written by a newer Smoltline. Upgrade this one to open it.");
    return version == latest(name);
  }

  static void apply(DataSource source, String name) throws IOException {
    String reached;
    try {
      reached =
          Flyway.configure()
              .dataSource(source)
              .locations("classpath:db/" + name)
              .load()
              .migrate()
              .targetSchemaVersion;
    } catch (FlywayException e) {
      throw new BadInput(
          "The database cannot be brought up to date, and has not been changed: "
              + Text.shorten(String.valueOf(e.getMessage()), 600),
          e);
    }
    if (!Integer.toString(latest(name)).equals(reached)) {
      throw new IllegalStateException("db/" + name + "/latest should hold " + reached);
    }
  }

  private static int latest(String name) throws IOException {
    try (InputStream in =
        requireNonNull(Migrations.class.getResourceAsStream("/db/" + name + "/latest"))) {
      return Integer.parseInt(new String(in.readAllBytes(), UTF_8).strip());
    }
  }
}
