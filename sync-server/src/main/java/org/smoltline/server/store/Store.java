package org.smoltline.server.store;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Database;
import org.smoltline.input.Json;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.wire.SiteSettings;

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

  public RiverTables riverOf(Site site) {
    return new RiverTables(this, site);
  }

  /** What a station's site has recorded, other than through that station. */
  public SiteSettings.Elsewhere besides(
      Station station, @Nullable LocalDate takeFrom, Instant recentSince) {
    return new OtherStations(database, station).since(takeFrom, recentSince);
  }

  /** Adds records in one transaction, which is on the device when this returns. */
  public <T> T append(Function<Journal, T> work) {
    Set<Integer> touched = new HashSet<>();
    T result =
        database.write(
            handle -> {
              try (Prepared sql = new Prepared(handle)) {
                HourlyMeans hours = new HourlyMeans();
                T outcome = work.apply(new Journal(handle, sql, clock.instant(), touched, hours));
                hours.update(sql);
                return outcome;
              }
            });
    changes.recordsOf(touched);
    return result;
  }

  /** What one record says, whether or not it has since been amended. */
  public Optional<Fact> fact(String id) {
    return database
        .read(
            handle ->
                handle
                    .select("SELECT content FROM record WHERE id = ? AND id NOT LIKE 'kept/%'", id)
                    .mapTo(String.class)
                    .findOne())
        .map(json -> FieldRecord.parse(json).fact());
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

  /** With no value, the setting is removed. */
  public void keepSetting(String name, @Nullable Object value) {
    database.update(
        handle -> {
          handle.execute("DELETE FROM setting WHERE name = ?", name);
          if (value != null) {
            handle.execute("INSERT INTO setting VALUES (?, ?)", name, Json.write(value));
          }
        });
  }

  @Override
  public void close() throws IOException {
    database.close();
  }
}
