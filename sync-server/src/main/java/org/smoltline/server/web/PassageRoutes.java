package org.smoltline.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.smoltline.http.Http;
import org.smoltline.http.WebApp;
import org.smoltline.input.Check;
import org.smoltline.program.Program;
import org.smoltline.records.Origin;
import org.smoltline.records.Release;
import org.smoltline.records.Visit;
import org.smoltline.server.imports.ImportLog;
import org.smoltline.server.output.PassageCsv;
import org.smoltline.server.passage.Dates;
import org.smoltline.server.passage.Method;
import org.smoltline.server.passage.Passage;
import org.smoltline.server.passage.Selection;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Store;

/** Estimates from the stored records, by the same code as the {@code estimate} command. */
public final class PassageRoutes {
  private final Store store;

  private record SiteChoices(String name, ZoneId zone, List<SeasonChoice> seasons) {}

  /** A run of trapping, and the species that had releases in it. */
  private record SeasonChoice(LocalDate from, LocalDate to, List<String> species) {}

  public PassageRoutes(Store store) {
    this.store = store;
  }

  public void addTo(RoutesConfig routes) {
    routes.get("/api/seasons", request -> Http.reply(request, choices(site(request))));
    routes.get("/api/passage", request -> Http.reply(request, estimate(request)));
    routes.get("/api/passage.csv", this::download);
    WebApp.library(routes, "/lib/uplot.js", "webjars/uplot/1.6.30/dist/uPlot.esm.js");
    WebApp.library(routes, "/lib/uplot.css", "webjars/uplot/1.6.30/dist/uPlot.min.css");
  }

  private SiteChoices choices(Site site) {
    SiteTables tables = store.tablesOf(site);
    Collection<Release> releases = tables.releases().values();
    return new SiteChoices(
        site.name(),
        site.zone(),
        Dates.seasons(tables.visits().values(), site.zone()).stream()
            .map(
                dates ->
                    new SeasonChoice(
                        dates.from(),
                        dates.to(),
                        releases.stream()
                            .filter(release -> dates.hold(release.time(), site.zone()))
                            .map(Release::species)
                            .distinct()
                            .toList()))
            .toList());
  }

  private Passage estimate(Context request) {
    Site site = site(request);
    Method method =
        Http.query(request, "method")
            .map(text -> Check.choice("method", text, Method.class))
            .orElse(Method.AUTO);
    Selection selection =
        new Selection(
            Http.query(request, "species").orElse(null),
            Http.query(request, "origin")
                .map(text -> Check.choice("origin", text, Origin.class))
                .orElse(null),
            Http.query(request, "from").map(Program::date).orElse(null),
            Http.query(request, "to").map(Program::date).orElse(null));
    List<String> warnings = new ArrayList<>(new ImportLog(store).warningsFor(site));
    warnings.addAll(store.problems().warningsFor(site));
    SiteTables tables = store.tablesOf(site);
    Map<String, Visit> visits = tables.visits();
    Dates dates = Dates.of(selection, visits.values(), site.zone()).withMargin();
    return method
        .estimate(
            tables.records(visits, dates.start(site.zone()), dates.end(site.zone())), selection)
        .warning(warnings);
  }

  private void download(Context request) throws IOException {
    Passage passage = estimate(request);
    try (PrintWriter out = new PrintWriter(Http.download(request, "passage.csv"))) {
      new PassageCsv(out).print(site(request).name(), passage);
    }
  }

  private Site site(Context request) {
    return store.sites().named(Http.required(request, "site"));
  }
}
