package org.smoltline.server.web;

import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.records.Current;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Stamp;
import org.smoltline.records.Visit;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;
import org.smoltline.upkeep.Upkeep;
import org.smoltline.wire.Status;

/** A site's logger values and services, as the server keeps them, for one user. */
record SiteUpkeep(Store store, Site site, String user) implements Upkeep {

  @Override
  public Optional<ZoneId> zone() {
    return Optional.of(site.zone());
  }

  @Override
  public Instant now() {
    return store.clock().instant().truncatedTo(ChronoUnit.MILLIS);
  }

  @Override
  public List<String> traps() {
    Stream<String> ofStations =
        store.stations().all().stream()
            .filter(station -> station.site().id() == site.id())
            .flatMap(
                station ->
                    station.heard() == null
                        ? Stream.of(station.trap())
                        : station.heard().status().traps().stream().map(Status.Trap::name));
    List<String> traps =
        Stream.concat(ofStations, store.tablesOf(site).visits().values().stream().map(Visit::trap))
            .distinct()
            .toList();
    return traps.isEmpty() ? List.of(site.name()) : traps;
  }

  @Override
  public boolean appliesCalibrations() {
    return false;
  }

  @Override
  public <T extends Fact> List<Current<T>> current(Class<T> type) {
    return store.instrumentsOf(site).current(type);
  }

  @Override
  public FieldRecord record(String id, FieldRecord.@Nullable Amends amends, Fact fact) {
    return new FieldRecord(id, Stamp.trustedAt(now()), user, amends, fact);
  }

  @Override
  public void append(List<FieldRecord> records) {
    store.append(
        journal -> {
          for (FieldRecord record : records) {
            Check.that(
                journal.current(record.id()).isEmpty(),
                "id " + record.id() + " already names a different record");
            journal.add(site, record);
          }
          return records.size();
        });
  }
}
