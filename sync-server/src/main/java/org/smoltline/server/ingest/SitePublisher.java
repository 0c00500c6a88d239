package org.smoltline.server.ingest;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Json;
import org.smoltline.mqtt.Message;
import org.smoltline.mqtt.MqttSession;
import org.smoltline.records.Release;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Station;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Setup;
import org.smoltline.wire.SiteSettings;
import org.smoltline.wire.Topic;
import org.smoltline.wire.Wire;

/** Keeps each station's retained site settings up to date, for as long as one session lasts. */
final class SitePublisher {
  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  /** Other stations' totals change with each tap, and each change costs data on a cellular link. */
  private static final Duration ELSEWHERE_EVERY = Duration.ofSeconds(10);

  private static final int SPECIES_BUTTONS = 8;

  private final Store store;
  private final MqttSession session;
  private final Map<String, Published> published = new HashMap<>();
  private final Map<String, Setup> setups = new HashMap<>();

  /** Releases close as time passes, so settings are also worked out afresh each hour. */
  private record Published(
      long revision,
      Instant hour,
      @Nullable LocalDate permitFrom,
      SiteSettings settings,
      Instant elsewhereAt,
      boolean whole) {}

  SitePublisher(Store store, MqttSession session) {
    this.store = store;
    this.session = session;
  }

  void publishUntilLost() {
    do {
      store.stations().inService().forEach(this::publish);
    } while (session
        .lost()
        .thenApply(reason -> false)
        .completeOnTimeout(true, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS)
        .join());
  }

  private void publish(Station station) {
    long revision = store.changes().enteredRevisionOf(station.site());
    Instant hour = store.clock().instant().truncatedTo(ChronoUnit.HOURS);
    LocalDate permitFrom = station.heard() == null ? null : station.heard().status().permitFrom();
    Published last = published.get(station.name());
    if (last != null
        && last.whole()
        && last.revision() == revision
        && last.hour().equals(hour)
        && Objects.equals(last.permitFrom(), permitFrom)) {
      return;
    }
    Instant now = store.clock().instant();
    SiteSettings settings;
    Instant elsewhereAt = now;
    if (last != null
        && now.isBefore(last.elsewhereAt().plus(ELSEWHERE_EVERY))
        && !now.isBefore(last.elsewhereAt())) {
      elsewhereAt = last.elsewhereAt();
      settings = settingsOf(station, last.settings().elsewhere());
    } else {
      settings =
          settingsOf(station, store.besides(station, permitFrom, now.minus(Release.OPEN_FOR)));
    }
    Setup setup = store.setupOf(station.site()).ofStation(station.name());
    if (!setup.equals(setups.put(station.name(), setup))) {
      session.publish(
          new Message(Topic.SETUP.of(station.name()), Wire.pack(Json.write(setup)), true));
    }
    if (last == null || !last.settings().equals(settings)) {
      session.publish(new Message(Topic.SITE.of(station.name()), Wire.encode(settings), true));
    }
    published.put(
        station.name(),
        new Published(revision, hour, permitFrom, settings, elsewhereAt, elsewhereAt.equals(now)));
  }

  private SiteSettings settingsOf(Station station, SiteSettings.@Nullable Elsewhere elsewhere) {
    Site site = station.site();
    SiteTables tables = store.tablesOf(site);
    List<SiteSettings.OpenRelease> open =
        tables.releasesSince(store.clock().instant().minus(Release.OPEN_FOR)).entrySet().stream()
            .filter(
                entry ->
                    entry.getValue().letGo()
                        && entry
                            .getValue()
                            .time()
                            .isBefore(store.clock().instant().plus(Duration.ofDays(1))))
            .map(entry -> new SiteSettings.OpenRelease(entry.getKey(), entry.getValue()))
            .toList();
    return new SiteSettings(
        Wire.FORMAT,
        site.name(),
        site.zone(),
        tables.commonSpecies(SPECIES_BUTTONS),
        open,
        elsewhere,
        store.correctionsFor(station).latest().orElse(null));
  }
}
