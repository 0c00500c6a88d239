package org.smoltline.server.camp;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.records.Catch;
import org.smoltline.records.OfficeRow;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Visit;
import org.smoltline.server.camp.CampRecords.Entry;
import org.smoltline.server.inputs.InputTables;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.table.Table;
import org.smoltline.table.TableFile;

/** Reads one programme's tables. Each is known by its headers, in any order. */
public final class CampReader {

  private final Source source;
  private final FoundTables tables;

  private CampReader(Source source, List<TableFile> files) {
    this.source = source;
    tables = new FoundTables(source, files);
  }

  /** One site's records, and what an estimate from them must say of the tables. */
  public record OneSite(SiteRecords records, List<OfficeRow> office, List<String> warnings) {}

  /** Reads the named site, or the only one. It is quicker for passing over other sites' catch. */
  public static OneSite readSite(Path input, ReadOptions options, @Nullable String site)
      throws IOException {
    return readSite(input, options, site, Dates.ALWAYS);
  }

  /** The same, but unmarked catch outside some dates may be passed over too. */
  public static OneSite readSite(
      Path input, ReadOptions options, @Nullable String site, Dates catchOf) throws IOException {
    CampRecords read =
        read(
            List.of(input),
            new Source(options, name -> Optional.empty(), rows -> {}, site, catchOf, false));
    try (InputFiles files = new InputFiles()) {
      files.add(input);
      return oneSite(read, files.all(), options, site);
    }
  }

  /** One site of what has been read, with any of the office's tables that are among some files. */
  public static OneSite oneSite(
      CampRecords read, List<TableFile> files, ReadOptions options, @Nullable String site) {
    SiteRecords own = read.site(site);
    Map<String, Release> releases = new LinkedHashMap<>(own.releases());
    Map<String, OfficeRow> office = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>(Findings.warnings(read.findings()));
    files.forEach(
        file ->
            InputTables.of(file)
                .ifPresent(
                    table ->
                        table
                            .facts(file, options.dateOrder(), own.site(), own.zone(), warnings::add)
                            .forEach(
                                (id, fact) -> {
                                  if (fact instanceof OfficeRow row) {
                                    office.put(id, row);
                                  } else if (!own.releases().containsValue(fact)) {
                                    releases.put(id, (Release) fact);
                                  }
                                })));

    return new OneSite(
        new SiteRecords(
            own.site(),
            own.zone(),
            own.visits(),
            own.catches(),
            releases,
            own.cone(),
            own.river(),
            own.lengthAtDate()),
        List.copyOf(office.values()),
        warnings);
  }

  /**
   * @param inputs folders, zips or CSV files that make up one set of tables
   * @param knownZones the zone of a site that the server already has
   * @param progress is told the number of rows read so far
   */
  public static CampRecords read(
      List<Path> inputs,
      ReadOptions options,
      Function<String, Optional<ZoneId>> knownZones,
      LongConsumer progress)
      throws IOException {
    return read(inputs, new Source(options, knownZones, progress, null, Dates.ALWAYS, true));
  }

  /**
   * Reads tables that were made from some files.
   *
   * @param earlier the findings of making them
   */
  public static CampRecords read(
      InputFiles files,
      List<TableFile> tables,
      List<Finding> earlier,
      ReadOptions options,
      Function<String, Optional<ZoneId>> knownZones,
      LongConsumer progress) {
    Source source = new Source(options, knownZones, progress, null, Dates.ALWAYS, true);
    source.findings().addAll(earlier);
    return read(files, tables, source);
  }

  private static CampRecords read(List<Path> inputs, Source source) throws IOException {
    try (InputFiles files = new InputFiles()) {
      for (Path input : inputs) {
        files.add(input);
      }
      return read(files, files.all(), source);
    }
  }

  private static CampRecords read(InputFiles files, List<TableFile> tables, Source source) {
    files
        .passedOver()
        .forEach(
            name ->
                source.note(
                    name,
                    Findings.UNREAD_TABLE,
                    "not read; if it holds tables, save them as XLSX or CSV"));
    List<Table> published =
        tables.stream().flatMap(file -> Table.open(file, Published.DETAILS).stream()).toList();
    if (!published.isEmpty()) {
      return new PublishedReader(source).read(published, tables);
    }
    return new CampReader(source, tables).read(tables);
  }

  private CampRecords read(List<TableFile> files) {
    String found =
        files.isEmpty()
            ? "There are no CSV files."
            : "The files are: "
                + files.stream().map(TableFile::name).collect(Collectors.joining(", "))
                + ".";
    List<Table> ofVisits =
        Stream.of(TableKind.TRAP, TableKind.CHECKS).flatMap(kind -> of(kind).stream()).toList();
    Check.that(
        !ofVisits.isEmpty(),
        "There is no trap table, with the columns visitTime, siteName and fishProcessed, and no"
            + " sheet of checks, with a date and a count. "
            + Stream.concat(Stream.of(found), Findings.warnings(source.findings()).stream())
                .collect(joining(" ")));
    Check.that(
        tables.has(TableKind.CATCH) || !tables.has(TableKind.TRAP),
        "There is no catch table, with the columns trapVisitID, commonName and n. " + found);
    SheetNames names = new SheetNames(source);
    List<Sheet> checkSheets =
        of(TableKind.CHECKS).stream()
            .map(table -> Sheet.of(table, source, names::spelling))
            .toList();
    List<TrialColumns> trialSheets =
        of(TableKind.TRIALS).stream()
            .map(table -> TrialColumns.of(table, source, of(TableKind.CHECKS).contains(table)))
            .toList();
    names.fillIn(checkSheets, trialSheets, of(TableKind.TRAP));
    source.meetSites(ofVisits);
    VisitRows visits = new VisitRows(source);
    CatchRows catches = new CatchRows(source, visits);
    of(TableKind.WATER).forEach(visits.cells().water()::read);
    of(TableKind.TRAP).forEach(visits::read);
    new CheckSheet(source, visits, catches).read(checkSheets);
    visits.markUnknownCatches();
    visits.starts().makeVisits(visits);
    if (visits.all().isEmpty()) {
      throw new BadInput(
          (checkSheets.isEmpty() ? "No visit in the trap table" : "No check")
              + " can be read. "
              + String.join(" ", Findings.warnings(source.findings())));
    }
    of(TableKind.RECAPTURE).forEach(table -> catches.read(table, true));
    of(TableKind.CATCH).forEach(table -> catches.read(table, false));
    Check.that(
        tables.has(TableKind.RECAPTURE)
            || !tables.has(TableKind.RELEASE)
            || !catches.recaptures().isEmpty(),
        "There is a release table but no recapture table, so every trial would seem to have caught"
            + " nothing. "
            + found);
    ReleaseRows releaseRows = new ReleaseRows(source, catches);
    Set<String> withFish = catches.visitsWithFish();
    SiteChecks checks = new SiteChecks(visits, withFish);
    TrialConditions conditions = new TrialConditions(source, visits.cells().water(), checks);
    releaseRows.read(of(TableKind.RELEASE), visits, conditions);
    of(TableKind.RELEASE_FISH).forEach(releaseRows::readLengths);
    List<Entry> releases = new ArrayList<>(releaseRows.finish());
    releases.addAll(new TrialSheet(source, catches, checks, conditions).read(trialSheets));
    doubtVisits(visits, withFish);
    tables.listUnread();

    Map<String, ZoneId> sites = new TreeMap<>();
    visits.all().forEach(visit -> sites.put(visit.site().name(), visit.site().zone()));
    releases.forEach(
        release -> sites.computeIfAbsent(release.site(), name -> source.site(name).zone()));
    source.note(ofVisits.get(0).name(), "time zone", zoneNote(sites.values()));
    List<Entry> entries =
        Stream.of(
                visits.all().stream().map(VisitRows.Found::entry),
                releases.stream(),
                catches.all().stream())
            .flatMap(stream -> stream)
            .toList();
    return new CampRecords(
        sites, entries, source.findings(), totals(visits.countRead(), releases, catches.all()));
  }

  public static String zoneNote(Collection<ZoneId> zones) {
    return "Times are read as clock times in "
        + zones.stream().map(ZoneId::getId).distinct().collect(Collectors.joining(", "))
        + ", even where they end in Z.";
  }

  private List<Table> of(TableKind kind) {
    return tables.of(kind);
  }

  private void doubtVisits(VisitRows visits, Set<String> withFish) {
    for (VisitRows.Found found : visits.all()) {
      Visit visit = found.visit();
      boolean hasFish = withFish.contains(found.entry().id());
      if (hasFish && visit.fish() == Visit.Fish.RELEASED_UNCOUNTED) {
        source.report(
            found.entry(),
            Finding.Kind.DOUBTED,
            "part of the catch counted",
            "its fish were released uncounted, but it has catch; estimates treat it as unfished"
                + " time");
      } else if (hasFish && visit.fish() != null && visit.fish() != Visit.Fish.PROCESSED) {
        source.report(
            found.entry(),
            Finding.Kind.DOUBTED,
            "catch where none was processed",
            "it says that no fish were processed, but it has catch, which is counted");
      } else if (!hasFish && visit.fish() == null && visit.kind() != Visit.Kind.START) {
        source.report(
            found.entry(),
            Finding.Kind.DOUBTED,
            "zero or not counted",
            "it has no catch and does not say whether fish were processed, so it is not taken as a"
                + " zero");
      }
    }
  }

  static CampRecords.Totals totals(
      long visits, Collection<Entry> releases, Collection<Entry> catches) {
    Map<Boolean, IntSummaryStatistics> marked =
        catches.stream()
            .map(entry -> (Catch) entry.fact())
            .collect(
                Collectors.partitioningBy(
                    row -> row.release() != null, Collectors.summarizingInt(Catch::count)));
    IntSummaryStatistics unmarked = requireNonNull(marked.get(false));
    IntSummaryStatistics recaptured = requireNonNull(marked.get(true));
    IntSummaryStatistics withoutCheck =
        releases.stream()
            .mapToInt(entry -> ((Release) entry.fact()).recapturedWithoutCheck())
            .filter(fish -> fish > 0)
            .summaryStatistics();
    return new CampRecords.Totals(
        visits,
        unmarked.getCount(),
        unmarked.getSum(),
        releases.size(),
        recaptured.getCount() + withoutCheck.getCount(),
        recaptured.getSum() + withoutCheck.getSum());
  }
}
