package org.smoltline.server.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.smoltline.fishing.FishingTime;
import org.smoltline.http.Http;
import org.smoltline.input.Text;
import org.smoltline.records.Visit;
import org.smoltline.server.export.SiteSheets;
import org.smoltline.server.output.SheetFiles;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.store.InstrumentTables;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;
import org.smoltline.upkeep.LoggerRoutes;
import org.smoltline.upkeep.ServiceRoutes;
import org.smoltline.upkeep.Upkeep;

/** A site's readings, stops and tag reads, and the upkeep of its instruments. */
public final class InstrumentRoutes {

  private final Store store;

  /** A stop while the trap was out of the water is no trouble. */
  private record ConeEvent(@JsonUnwrapped InstrumentTables.Episode episode, boolean pulled) {}

  public InstrumentRoutes(Store store) {
    this.store = store;
  }

  public void addTo(RoutesConfig routes) {
    Function<Context, Upkeep> upkeep =
        request -> new SiteUpkeep(store, site(request), LoginRoutes.user(request));
    new LoggerRoutes(upkeep).addTo(routes);
    new ServiceRoutes(upkeep).addTo(routes);
    routes.get("/api/readings.csv", this::readings);
    routes.get("/api/instrument-events", this::events);
  }

  private void readings(Context request) throws IOException {
    SheetFiles.csv(
        new SiteSheets(store, site(request), dates(request)).named("readings"),
        Http.attachment(request, "readings.csv", SheetFiles.CSV));
  }

  private void events(Context request) {
    Site site = site(request);
    Instant start = dates(request).start(site.zone());
    Instant end = dates(request).end(site.zone());
    InstrumentTables tables = store.instrumentsOf(site);
    Map<String, List<Visit>> visits =
        store.tablesOf(site).visits().values().stream()
            .collect(Collectors.groupingBy(visit -> Text.key(visit.trap())));
    List<ConeEvent> cone =
        tables.episodes(start, end).stream()
            .map(
                episode ->
                    new ConeEvent(
                        episode,
                        !FishingTime.setAt(
                            visits.getOrDefault(Text.key(episode.trap()), List.of()),
                            episode.start())))
            .toList();
    Http.reply(request, Map.of("cone", cone, "tags", tables.tags(start, end)));
  }

  private Dates dates(Context request) {
    return new EstimateQuery(store, request).dates();
  }

  private Site site(Context request) {
    return store.sites().named(Http.required(request, "site"));
  }
}
