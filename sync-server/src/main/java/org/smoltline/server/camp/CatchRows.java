package org.smoltline.server.camp;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.records.Catch;
import org.smoltline.records.Mark;
import org.smoltline.records.Origin;
import org.smoltline.server.camp.CampRecords.Entry;
import org.smoltline.table.Row;
import org.smoltline.table.Table;
import org.smoltline.table.TimeCells;
import org.smoltline.table.Times;

/** The catch and recapture tables, which have the same columns. */
final class CatchRows {
  /** Marked fish of no known release are not unmarked catch. */
  private static final String UNKNOWN_RELEASE = "unknown";

  private final Source source;
  private final Cells cells;
  private final VisitRows visits;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private final List<Recapture> recaptures = new ArrayList<>();
  private final Map<Boolean, CatchCopies> copiesByKind = new HashMap<>();
  private final Set<String> withFishPassedOver = new HashSet<>();
  private final Set<String> catchFiles = new HashSet<>();
  private final Set<String> recaptureFiles = new HashSet<>();

  /** A recapture, whose record holds the tables' own release id until the release is known. */
  record Recapture(String id, String releaseId, VisitRows.Found visit, String species, int count) {}

  CatchRows(Source source, VisitRows visits) {
    this.source = source;
    this.visits = visits;
    cells = source.cells();
  }

  Collection<Entry> all() {
    return entries.values();
  }

  List<Recapture> recaptures() {
    return recaptures;
  }

  /** Read the recapture table first: some programmes repeat its rows in the catch table. */
  void read(Table table, boolean recaptureTable) {
    table.require(Columns.SPECIES, Columns.COUNT);
    if (recaptureTable) {
      table.require(Columns.RELEASE_ID);
    }
    if (!table.has(Columns.VISIT_ID)) {
      table.require(Columns.SITE, Columns.VISIT_TIME);
    }
    Function<ZoneId, Times> times = source.times(table, Columns.VISIT_TIME);
    TotalRows totals =
        new TotalRows(
            new TimeCells(table, Columns.VISIT_TIME),
            List.of(Columns.COUNT),
            UnaryOperator::identity);
    if (table.hasTotals()) {
      totals.findDated();
    }
    CatchCopies copies =
        copiesByKind.computeIfAbsent(recaptureTable, unused -> new CatchCopies(source));
    source.eachRow(
        table,
        row ->
            source.isData(row, Columns.VISIT_ID, Columns.VISIT_TIME)
                ? totals.keep(row, source)
                : null,
        row -> read(row, times, recaptureTable, copies),
        row -> "");
    copies.settle();
    (recaptureTable ? recaptureFiles : catchFiles).add(table.name());
  }

  /** Points a recapture at its release's record. */
  Entry link(Recapture recapture, String release) {
    Entry entry = requireNonNull(entries.get(recapture.id()));
    Catch row = (Catch) entry.fact();
    entries.put(entry.id(), entry.with(with(row, row.run(), row.marks(), release)));
    return entry;
  }

  /** Adds fish that have no id. */
  void add(VisitRows.Found visit, Catch fish, Row row) {
    keep(numbered(visit.site().id('n', Json.write(fish))), visit, fish, row);
  }

  void add(VisitRows.Found visit, Tally tally, String file) {
    String id = numbered(visit.site().id('n', Json.write(tally.named())));
    entries.put(
        id,
        new Entry(id, visit.site().name(), tally.fish(), file, tally.line(), tally.deathStated()));
  }

  /** The final run goes in once the id is made, so that settling a run corrects the same record. */
  private void keep(String id, VisitRows.Found visit, Catch fish, Row row) {
    String run = cells.word(row, Columns.FINAL_RUN);
    Catch settled = run == null ? fish : with(fish, run, fish.marks(), fish.release());
    entries.put(
        id,
        new Entry(
            id,
            visit.site().name(),
            settled,
            row.file(),
            row.line(),
            cells.word(row, Columns.DEAD) != null));
  }

  /** The ids of the visits that have fish. */
  Set<String> visitsWithFish() {
    return all().stream()
        .map(entry -> (Catch) entry.fact())
        .filter(row -> row.count() > 0)
        .map(Catch::visit)
        .collect(Collectors.toCollection(() -> new HashSet<>(withFishPassedOver)));
  }

  /** With the run as it was called in the field. Only hatcheries clip the adipose fin. */
  Catch fish(Row row, VisitRows.Found visit, String species, int count, @Nullable Boolean clipped) {
    Double weightG = cells.amount(row, Columns.WEIGHT);
    return new Catch(
        visit.entry().id(),
        species,
        count,
        Boolean.TRUE.equals(clipped) ? Origin.HATCHERY : cells.origin(row, Columns.ORIGIN),
        cells.word(row, Columns.RUN),
        cells.word(row, Columns.STAGE),
        cells.lengthMm(row, Columns.FORK_LENGTH),
        cells.lengthMm(row, Columns.TOTAL_LENGTH),
        cells.yes(row, Columns.ACTUAL_COUNT, true)
            ? cells.code(row, Columns.COUNTED_BY, Codes.COUNTINGS)
            : Catch.Counting.ESTIMATE,
        cells.yes(row, Columns.DEAD, false),
        cells.marks(row),
        null,
        weightG == null && clipped == null
            ? null
            : new Catch.Exam(weightG, null, null, clipped, null, null),
        null);
  }

  private void read(
      Row row, Function<ZoneId, Times> times, boolean recaptureTable, CatchCopies copies) {
    String releaseId = cells.id(row, Columns.RELEASE_ID);
    if (releaseId == null || Codes.NO_RELEASE.contains(releaseId)) {
      releaseId = recaptureTable ? UNKNOWN_RELEASE : null;
    }
    if (releaseId == null && visits.elsewhere(row)) {
      return;
    }
    int count = Check.present("the count (n)", row.count(Columns.COUNT));
    String species = cells.name(row, Columns.SPECIES);
    VisitRows.Found visit = visits.of(row, times);
    String sourceId = cells.id(row, Columns.CATCH_ID);
    if (releaseId == null && outOfDates(visit, sourceId)) {
      if (count > 0) {
        withFishPassedOver.add(visit.entry().id());
      }
      return;
    }
    Catch fish =
        fish(row, visit, species, count, cells.code(row, Columns.CLIPPED, Codes.YES_OR_NO));
    String release = releaseId;
    if (sourceId == null) {
      String content = visit.site().id('n', Json.write(fish) + releaseId);
      copies.offer(row, fish, content, () -> keep(numbered(content), visit, fish, row, release));
      return;
    }
    String id = visit.site().id('c', sourceId);
    Entry earlier = entries.get(id);
    if (earlier != null) {
      if (sameFish((Catch) earlier.fact(), fish)) {
        merge(earlier, fish, row);
        return;
      }
      if (!earlier.file().equals(row.file())
          && (recaptureTable ? recaptureFiles : catchFiles).contains(earlier.file())
          && ((Catch) earlier.fact()).visit().equals(fish.visit())) {
        throw new Source.CopiesDiffer(row, earlier, "catch id");
      }
      id = numbered(id);
      source.report(
          row,
          Finding.Kind.DOUBTED,
          "catch id used twice",
          "has the catch id of " + place(earlier) + " but other fish; both are kept");
    }
    keep(id, visit, fish, row, releaseId);
  }

  /**
   * Whatever its date, a row with no id may show that its table is a copy, and a repeat add a mark.
   */
  private boolean outOfDates(VisitRows.Found visit, @Nullable String sourceId) {
    return sourceId != null
        && !source.wants(visit.site(), visit.visit().time())
        && !entries.containsKey(visit.site().id('c', sourceId));
  }

  private void keep(
      String id, VisitRows.Found visit, Catch fish, Row row, @Nullable String releaseId) {
    keep(id, visit, fish, row);
    if (releaseId != null) {
      recaptures.add(new Recapture(id, releaseId, visit, fish.species(), fish.count()));
    }
  }

  /** Rows with no id may well be alike: two fish of one length are two fish. */
  private String numbered(String id) {
    return id + "." + repeats.merge(id, 1, Integer::sum);
  }

  /** CAMP's export repeats a row for each mark on its fish. */
  private void merge(Entry earlier, Catch repeat, Row row) {
    Catch first = (Catch) earlier.fact();
    List<Mark> marks =
        Stream.concat(first.marks().stream(), repeat.marks().stream()).distinct().toList();
    if (marks.equals(first.marks())) {
      source.report(
          row,
          Finding.Kind.LEFT_OUT,
          "repeated catch",
          "repeats " + place(earlier) + "; its fish are counted once");
    } else {
      entries.put(earlier.id(), earlier.with(with(first, first.run(), marks, null)));
      source.report(
          row,
          Finding.Kind.REPAIRED,
          "second mark",
          "repeats " + place(earlier) + " with another mark; its fish are counted once, with both");
    }
  }

  private static boolean sameFish(Catch a, Catch b) {
    return a.visit().equals(b.visit())
        && a.species().equals(b.species())
        && a.count().equals(b.count())
        && Objects.equals(a.forkLengthMm(), b.forkLengthMm());
  }

  private static Catch with(
      Catch row, @Nullable String run, List<Mark> marks, @Nullable String release) {
    return new Catch(
        row.visit(),
        row.species(),
        row.count(),
        row.origin(),
        run,
        row.stage(),
        row.forkLengthMm(),
        row.totalLengthMm(),
        row.countedBy(),
        row.dead(),
        marks,
        release,
        row.exam(),
        null);
  }

  private static String place(Entry entry) {
    return entry.file() + " line " + entry.line();
  }
}
