package org.smoltline.server.imports;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.smoltline.input.Check;
import org.smoltline.records.Stamp;
import org.smoltline.server.camp.CampRecords;
import org.smoltline.server.camp.CampRecords.Entry;
import org.smoltline.server.camp.Findings;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;

/**
 * One import. The tables are read whole before anything is stored, so a bad file changes nothing.
 * Storing goes in parts, between which stations' batches get their turn; an import that was cut off
 * is finished by running it again.
 */
final class TableImport {
  /** Few enough for H2 to hold until the commit. It writes a larger transaction several times. */
  static final int RECORDS_A_PART = 1_000;

  private final Store store;
  private final Importer.Request request;
  private final CampRecords tables;
  private final boolean dryRun;
  private final ImportLog log;
  private final Instant at;
  private final Ledger ledger;
  private final ImportWriter writer;
  private final Map<String, ZoneId> formerZones = new TreeMap<>();

  TableImport(Store store, Importer.Request request, CampRecords tables, boolean dryRun) {
    this.store = store;
    this.request = request;
    this.tables = tables;
    this.dryRun = dryRun;
    log = new ImportLog(store);
    at = log.timeFor(request.label(), request.by());
    ledger = new Ledger(store, Stamp.trustedAt(at), dryRun);
    writer = new ImportWriter(request, ledger, tables.findings());
  }

  Importer.Outcome run(Consumer<Progress> progress) {
    tables.sites().forEach(this::checkZone);
    Map<String, List<Entry>> bySite = tables.entries().stream().collect(groupingBy(Entry::site));
    List<SiteImport> parts = new ArrayList<>();
    tables
        .sites()
        .forEach(
            (name, zone) ->
                parts.add(
                    new SiteImport(
                        store,
                        site(name, zone, parts.size()),
                        bySite.getOrDefault(name, List.of()),
                        request.choices(),
                        writer)));
    List<Site> sites = parts.stream().map(SiteImport::site).toList();
    long total = parts.stream().mapToLong(part -> part.entries().size()).sum();
    if (!dryRun) {
      log.begin(sites, request.label(), request.by(), at);
    }
    long done = 0;
    for (SiteImport part : parts) {
      List<Entry> entries = part.entries();
      for (int from = 0; from < entries.size(); from += RECORDS_A_PART) {
        progress.accept(new Progress(done, total));
        List<Entry> some = entries.subList(from, Math.min(entries.size(), from + RECORDS_A_PART));
        ledger.inOneTransaction(() -> some.forEach(part::put));
        done += some.size();
      }
    }
    parts.forEach(part -> ledger.inOneTransaction(part::withdrawDisplaced));
    return finish(parts, sites, total);
  }

  private Importer.Outcome finish(List<SiteImport> parts, List<Site> sites, long total) {
    // An alias moves records away from a site that the tables no longer name.
    List<Site> touched = new ArrayList<>(sites);
    store.sites().all().stream()
        .filter(other -> sites.stream().noneMatch(site -> site.id() == other.id()))
        .forEach(touched::add);
    List<SeasonChange> seasons = ledger.tally().bySeason(store, touched);
    IntFunction<ImportReport> withId =
        id ->
            new ImportReport(
                id,
                request.label(),
                request.by(),
                at,
                sites.stream().map(Site::name).toList(),
                tables.totals(),
                writer.stored(total),
                Findings.grouped(writer.findings()),
                seasons,
                dryRun,
                null,
                formerZones);
    if (dryRun) {
      return new Importer.Outcome(withId.apply(0), writer.findings());
    }
    parts.forEach(part -> part.remember(store));
    ImportReport report = log.finish(sites, writer.findings(), withId);
    store.changes().recordsOf(sites.stream().map(Site::id).collect(toSet()));
    return new Importer.Outcome(report, writer.findings());
  }

  private void checkZone(String name, ZoneId zone) {
    store
        .sites()
        .find(name)
        .filter(site -> !site.zone().equals(zone))
        .ifPresent(
            site -> {
              Check.that(
                  store.stations().all().stream().noneMatch(each -> each.site().id() == site.id()),
                  site.name()
                      + " has stations and is in "
                      + site.zone()
                      + ", not "
                      + zone
                      + ". Leave the zone out.");
              formerZones.put(site.name(), site.zone());
            });
  }

  /** In a dry run a new site gets an id that no stored one has. */
  private Site site(String name, ZoneId zone, int number) {
    return !dryRun
        ? store.sites().establish(name, zone)
        : store
            .sites()
            .find(name)
            .map(known -> new Site(known.id(), known.name(), zone))
            .orElse(new Site(-1 - number, name, zone));
  }
}
