package org.smoltline.server.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.smoltline.database.Database;
import org.smoltline.input.Json;

/** An open data folder. */
public record Store(Path folder, Database database, Clock clock, Changes changes)
    implements AutoCloseable {

  public static Store open(Path folder, Clock clock) throws IOException {
    return new Store(folder, Database.open(folder, "server"), clock, new Changes(clock.millis()));
  }

  public Sites sites() {
    return new Sites(this);
  }

  public Stations stations() {
    return new Stations(this);
  }

  public Notices notices() {
    return new Notices(this);
  }

  public Problems problems() {
    return new Problems(database);
  }

  public SiteTables tablesOf(Site site) {
    return new SiteTables(database, site);
  }

  public InstrumentTables instrumentsOf(Site site) {
    return new InstrumentTables(database, site);
  }

  /** Adds records in one transaction, which is on the device when this returns. */
  public <T> T append(Function<Journal, T> work) {
    Set<Integer> touched = new HashSet<>();
    T result =
        database.write(
            handle -> {
              try (Prepared sql = new Prepared(handle)) {
                return work.apply(new Journal(handle, sql, clock.instant(), touched));
              }
            });
    changes.recordsOf(touched);
    return result;
  }

  public <T> Optional<T> setting(String name, Class<T> type) {
    return database
        .read(
            handle ->
                handle
                    .select("SELECT content FROM setting WHERE name = ?", name)
                    .mapTo(String.class)
                    .findOne())
        .map(json -> Json.read(json, type));
  }

  public void keepSetting(String name, Object value) {
    database.update(
        handle -> {
          handle.execute("DELETE FROM setting WHERE name = ?", name);
          handle.execute("INSERT INTO setting VALUES (?, ?)", name, Json.write(value));
        });
  }

  @Override
  public void close() throws IOException {
    database.close();
  }
}
