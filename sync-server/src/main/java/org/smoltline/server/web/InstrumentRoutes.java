package org.smoltline.server.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import de.siegmar.fastcsv.writer.CsvWriter;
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
import org.smoltline.program.Program;
import org.smoltline.records.Reading;
import org.smoltline.records.Units;
import org.smoltline.records.Visit;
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
    Site site = site(request);
    Dates dates = dates(request);
    try (CsvWriter csv = CsvWriter.builder().build(Http.download(request, "readings.csv"))) {
      csv.writeRecord(
          "time",
          "trap",
          "instrument",
          "place",
          "parameter",
          "value",
          "unit",
          "raw",
          "quality",
          "doubt");
      store
          .instrumentsOf(site)
          .eachReading(
              dates.start(site.zone()),
              dates.end(site.zone()),
              each -> {
                Reading reading = each.reading();
                csv.writeRecord(
                    Text.time(each.time(), site.zone()),
                    Text.inert(each.trap()),
                    Text.inert(reading.instrument()),
                    Text.code(reading.place()),
                    Text.code(reading.parameter()),
                    Units.plain(reading.value()),
                    reading.parameter().unit(),
                    Units.plain(requireNonNullElse(reading.raw(), reading.value())),
                    Text.code(reading.quality()),
                    Text.inert(requireNonNullElse(reading.doubt(), "")));
              });
    }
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

  private static Dates dates(Context request) {
    return new Dates(
        Http.query(request, "from").map(Program::date).orElse(Dates.ALWAYS.from()),
        Http.query(request, "to").map(Program::date).orElse(Dates.ALWAYS.to()));
  }

  private Site site(Context request) {
    return store.sites().named(Http.required(request, "site"));
  }
}
