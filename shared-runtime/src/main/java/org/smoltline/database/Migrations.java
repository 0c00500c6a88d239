package org.smoltline.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;
import org.h2.jdbcx.JdbcDataSource;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/**
 * Brings a database up to date. H2 cannot roll back a change of schema, so migrations run on a copy
 * that then takes the original's place: a power cut leaves the old database or the new one.
 */
final class Migrations {
  private Migrations() {}

  static void apply(Path base, String location) throws IOException {
    Path file = Path.of(base + ".mv.db");
    Path copyBase = Path.of(base + "-upgrade");
    Path copy = Path.of(copyBase + ".mv.db");
    Files.deleteIfExists(copy);
    try {
      if (Files.exists(file)) {
        if (upToDate(base, location)) {
          return;
        }
        Files.copy(file, copy);
      }
      flyway(copyBase, location).migrate();
    } catch (FlywayException e) {
      throw new BadInput(
          file
              + " cannot be opened, and has not been changed: "
              + Text.shorten(String.valueOf(e.getMessage()), 600),
          e);
    }
    PrivateFiles.replace(copy, file);
  }

  private static boolean upToDate(Path base, String location) {
    MigrationInfoService info = flyway(base, location).info();
    Check.that(
        Arrays.stream(info.all())
            .noneMatch(migration -> migration.getState() == MigrationState.FUTURE_SUCCESS),
        base + ".mv.db was written by a newer Smoltline. Upgrade this one to open it.");
    return info.pending().length == 0;
  }

  private static Flyway flyway(Path base, String location) {
    JdbcDataSource source = new JdbcDataSource();
    source.setURL(Database.url(base));
    return Flyway.configure().dataSource(source).locations("classpath:" + location).load();
  }
}
