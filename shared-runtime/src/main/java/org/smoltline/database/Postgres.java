package org.smoltline.database;

import com.zaxxer.hikari.util.DriverDataSource;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.zip.ZipOutputStream;
import javax.sql.DataSource;
import org.jdbi.v3.core.Handle;
import org.smoltline.input.BadInput;
import org.smoltline.program.Parts;

/** A database on a PostgreSQL server. Its driver must be on the class path. */
public record Postgres(String url, String user, String password) implements Engine {

  /** Any number, as long as every Smoltline asks for the same. */
  private static final long LOCK = 0x536d6f6c74L;

  @Override
  public DataSource open(String name, Parts parts) throws IOException {
    Properties options = new Properties();
    options.setProperty("options", "-c synchronous_commit=on");
    options.setProperty("reWriteBatchedInserts", "true");
    DataSource source = new DriverDataSource(url, "org.postgresql.Driver", options, user, password);
    try {
      // Records are numbered by the program, so two must never write to one database.
      Connection holder = parts.add(source.getConnection());
      try (Statement statement = holder.createStatement();
          ResultSet locked =
              statement.executeQuery(
                  "SELECT pg_try_advisory_lock("
                      + LOCK
                      + "), to_regclass('flyway_schema_history') IS NOT NULL")) {
        if (!locked.next() || !locked.getBoolean(1)) {
          throw new BadInput(
              "Another Smoltline server is using "
                  + this
                  + ". Stop it, or give this command its data folder.");
        }
        if (!Migrations.upToDate(
            locked.getBoolean(2) ? Migrations.versionOf(holder) : 0, name, toString())) {
          Migrations.apply(source, name);
        }
      }
    } catch (SQLException e) {
      throw new IOException("Cannot use " + this + ": " + e.getMessage(), e);
    }
    return source;
  }

  @Override
  public void committed(Handle handle) {}

  @Override
  public void backUp(Database database, ZipOutputStream zip, Path scratch) throws IOException {
    try (Database copy = Database.open(scratch, database.name())) {
      TableCopy.all(database, copy);
      copy.backUp(zip, scratch);
    }
  }

  /** Keeps the password out of logs. */
  @Override
  public String toString() {
    return url.replaceFirst("\\?.*", "");
  }
}
