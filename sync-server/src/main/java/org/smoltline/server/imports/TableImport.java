package org.smoltline.server.imports;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Deletion;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Release;
import org.smoltline.records.Stamp;
import org.smoltline.records.Visit;
import org.smoltline.server.camp.CampRecords;
import org.smoltline.server.camp.Finding;
import org.smoltline.server.camp.Findings;
import org.smoltline.server.store.Journal;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;
import org.smoltline.server.store.Stored;

/**
 * One import. The tables are read whole before anything is stored, so a bad file changes nothing.
 * Storing goes in parts, between which stations' batches get their turn; an import that was cut off
 * is finished by running it again.
 */
final class TableImport {
  private static final int RECORDS_A_PART = 5_000;

  private static final String IMPORTED = "imported from ";

  private final Store store;
  private final Importer.Request request;
  private final CampRecords tables;
  private final Stamp stamp;
  private final Map<String, Site> sites = new TreeMap<>();
  private final List<Finding> findings;
  private long added;
  private long changed;
  private long withdrawn;

  TableImport(Store store, Importer.Request request, CampRecords tables) {
    this.store = store;
    this.request = request;
    this.tables = tables;
    stamp = Stamp.trustedAt(store.clock().instant().truncatedTo(ChronoUnit.SECONDS));
    findings = new ArrayList<>(tables.findings());
  }

  ImportReport run(Consumer<Progress> progress) {
    tables.sites().forEach((name, zone) -> sites.put(name, store.sites().establish(name, zone)));
    ImportLog log = new ImportLog(store);
    log.begin(sites.values());
    List<CampRecords.Entry> entries = tables.entries();
    for (int from = 0; from < entries.size(); from += RECORDS_A_PART) {
      progress.accept(new Progress(from, (long) entries.size()));
      List<CampRecords.Entry> part =
          entries.subList(from, Math.min(entries.size(), from + RECORDS_A_PART));
      store.append(
          journal -> {
            part.forEach(entry -> put(journal, entry));
            return part.size();
          });
    }
    if (added < entries.size()) {
      Set<String> ids = entries.stream().map(CampRecords.Entry::id).collect(Collectors.toSet());
      sites.values().forEach(site -> reconcile(site, ids));
    }
    ImportReport.Stored stored =
        new ImportReport.Stored(added, changed, withdrawn, entries.size() - added - changed);
    ImportReport report =
        log.finish(
            sites.values(),
            findings,
            id ->
                new ImportReport(
                    id,
                    request.label(),
                    request.by(),
                    stamp.at(),
                    sites.values().stream().map(Site::name).toList(),
                    tables.totals(),
                    stored,
                    Findings.grouped(findings)));
    store.changes().recordsOf(sites.values().stream().map(Site::id).collect(Collectors.toSet()));
    return report;
  }

  private void put(Journal journal, CampRecords.Entry entry) {
    Site site = requireNonNull(sites.get(entry.site()));
    if (entry.fact() instanceof ConeInterval) {
      added +=
          journal.addMeasured(
                  site, new FieldRecord(entry.id(), stamp, request.by(), null, entry.fact()))
              ? 1
              : 0;
      return;
    }
    Stored current = journal.current(entry.id()).orElse(null);
    if (current == null) {
      journal.add(site, new FieldRecord(entry.id(), stamp, request.by(), null, entry.fact()));
      added++;
    } else if (correctedSince(journal, entry, current)) {
      findings.add(
          new Finding(
              entry.file(),
              entry.line(),
              Finding.Kind.DOUBTED,
              "corrected since",
              "the record "
                  + entry.id()
                  + " has been corrected by "
                  + current.record().by()
                  + ", and the correction stays"));
    } else if (current.site() != site.id() || !current.record().fact().equals(entry.fact())) {
      journal.add(site, amendment(current, entry.fact(), entry.file() + " line " + entry.line()));
      findings.add(
          new Finding(
              entry.file(),
              entry.line(),
              Finding.Kind.REPAIRED,
              "differs from the stored row",
              "it replaces the stored record " + entry.id() + ", whose earlier values are kept"));
      changed++;
    }
  }

  /** Whether a person has since corrected what this row says, which an import must not undo. */
  private static boolean correctedSince(Journal journal, CampRecords.Entry entry, Stored current) {
    FieldRecord.Amends amends = current.record().amends();
    return amends != null
        && !amends.reason().startsWith(IMPORTED)
        && !current.record().fact().equals(entry.fact())
        && journal.history(entry.id()).stream()
            .anyMatch(version -> version.record().fact().equals(entry.fact()));
  }

  /**
   * Deals with stored catch that these tables no longer give for their visits. A row with no id
   * gets a new one when it is corrected, so keeping the old one would count its fish twice.
   */
  private void reconcile(Site site, Set<String> ids) {
    Set<String> replaced = replacedRows(site, ids);
    List<String> stale = new ArrayList<>();
    store
        .tablesOf(site)
        .eachCatchId(
            (visit, id) -> {
              if (id.startsWith(CampRecords.ID_PREFIX)
                  && (ids.contains(visit) || replaced.contains(visit))
                  && !ids.contains(id)) {
                stale.add(id);
              }
            });
    if (stale.isEmpty() && replaced.isEmpty()) {
      return;
    }
    store.append(
        journal -> {
          for (String id : stale) {
            Stored current = journal.current(id).orElseThrow();
            String what =
                "the stored record "
                    + id
                    + " of "
                    + Text.whole(((Catch) current.record().fact()).count())
                    + " fish is no longer among its visit's rows";
            if (CampRecords.namedByContent(id)) {
              journal.add(site, amendment(current, new Deletion(), request.label()));
              findings.add(
                  new Finding(
                      request.label(),
                      0,
                      Finding.Kind.REPAIRED,
                      "stored catch withdrawn",
                      what + ", and is withdrawn"));
              withdrawn++;
            } else {
              findings.add(
                  new Finding(
                      request.label(),
                      0,
                      Finding.Kind.DOUBTED,
                      "stored catch not in the tables",
                      what + ", and is still counted"));
            }
          }
          for (String id : replaced) {
            Stored current = journal.current(id).orElseThrow();
            journal.add(site, amendment(current, new Deletion(), request.label()));
            findings.add(
                new Finding(
                    request.label(),
                    0,
                    Finding.Kind.REPAIRED,
                    "stored row withdrawn",
                    "the stored "
                        + Text.code(current.record().type())
                        + " of "
                        + Text.time(timeOf(current.record().fact()).orElseThrow(), site.zone())
                        + " is no longer in the sheet, and is withdrawn"));
            withdrawn++;
          }
          return stale.size();
        });
  }

  /**
   * A sheet's rows have no ids, so it replaces the checks, and the trials, of the time it covers.
   */
  private Set<String> replacedRows(Site site, Set<String> ids) {
    List<Fact> given =
        tables.entries().stream()
            .filter(
                entry ->
                    entry.site().equals(site.name())
                        && timeOf(entry.fact()).isPresent()
                        && CampRecords.unnumbered(entry.id()))
            .map(CampRecords.Entry::fact)
            .toList();
    if (given.isEmpty()) {
      return Set.of();
    }
    List<Instant> times = given.stream().flatMap(fact -> timeOf(fact).stream()).sorted().toList();
    Set<String> sorts = given.stream().map(TableImport::sortOf).collect(Collectors.toSet());
    Map<String, Fact> stored = new TreeMap<>(store.tablesOf(site).visits());
    stored.putAll(store.tablesOf(site).releases());
    stored
        .entrySet()
        .removeIf(
            entry -> {
              Instant time = timeOf(entry.getValue()).orElseThrow();
              return ids.contains(entry.getKey())
                  || !CampRecords.unnumbered(entry.getKey())
                  || !sorts.contains(sortOf(entry.getValue()))
                  || time.isBefore(times.get(0))
                  || time.isAfter(times.get(times.size() - 1));
            });
    return stored.keySet();
  }

  private static String sortOf(Fact fact) {
    return fact instanceof Visit visit ? "check of " + Text.key(visit.trap()) : "release";
  }

  private static Optional<Instant> timeOf(Fact fact) {
    return Optional.ofNullable(
        fact instanceof Visit visit
            ? visit.time()
            : fact instanceof Release release ? release.time() : null);
  }

  private FieldRecord amendment(Stored current, Fact fact, String source) {
    return new FieldRecord(
        UUID.randomUUID().toString(),
        stamp,
        request.by(),
        new FieldRecord.Amends(current.record().id(), IMPORTED + source),
        fact);
  }
}
