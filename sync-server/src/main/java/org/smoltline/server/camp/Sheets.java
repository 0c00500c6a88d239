package org.smoltline.server.camp;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.records.Catch;
import org.smoltline.records.Release;
import org.smoltline.records.Visit;
import org.smoltline.server.camp.CampRecords.Entry;
import org.smoltline.table.Row;
import org.smoltline.table.Table;
import org.smoltline.table.Times;

/**
 * The plain sheets, for programmes that keep spreadsheets: one row a check, and one row a trial.
 */
final class Sheets {
  private final Source source;
  private final Cells cells;
  private final VisitRows visits;
  private final CatchRows catches;
  private final Map<String, Integer> repeats = new HashMap<>();

  Sheets(Source source, VisitRows visits, CatchRows catches) {
    this.source = source;
    this.visits = visits;
    this.catches = catches;
    cells = source.cells();
  }

  /** Rows with one trap and time are one check, with several sorts of fish. */
  void readChecks(Table table) {
    table.require(Columns.SITE, Columns.CHECKED, Columns.SPECIES, Columns.UNMARKED);
    Function<ZoneId, Times> checked = source.times(table, Columns.CHECKED);
    Function<ZoneId, Times> set = source.times(table, Columns.SET);
    source.eachRow(
        table,
        row -> readCheck(row, checked, set),
        row -> keepCheck(row, checked, set) ? "; the check's catch is taken as unknown" : "");
  }

  /** Without the check of an unreadable row, its hours would pass for fished, with no fish. */
  private boolean keepCheck(Row row, Function<ZoneId, Times> checked, Function<ZoneId, Times> set) {
    VisitRows.Found check = null;
    try {
      Source.Site site = source.site(cells.name(row, Columns.SITE));
      check = visits.addWithCatchUnknown(row, site, timeOfCheck(row, site, checked));
      visits.starts().add(check, set.apply(site.zone()).in(row));
      return true;
    } catch (BadInput alsoUnreadable) {
      return check != null;
    }
  }

  private static Instant timeOfCheck(Row row, Source.Site site, Function<ZoneId, Times> checked) {
    return Check.present("the time of the check", checked.apply(site.zone()).in(row));
  }

  private void readCheck(Row row, Function<ZoneId, Times> checked, Function<ZoneId, Times> set) {
    Source.Site site = source.site(cells.name(row, Columns.SITE));
    Instant time = timeOfCheck(row, site, checked);
    Instant start = set.apply(site.zone()).in(row);
    Check.that(start == null || start.isBefore(time), "the trap is set after it is checked");
    Integer unmarked = row.count(Columns.UNMARKED);
    int clipped = requireNonNullElse(row.count(Columns.CLIPPED_COUNT), 0);
    boolean any = requireNonNullElse(unmarked, 0) > 0 || clipped > 0;
    String species = any ? cells.name(row, Columns.SPECIES) : "";
    VisitRows.Found check =
        visits.addUnnumbered(
            site,
            visits
                .cells()
                .visit(
                    row,
                    site,
                    time,
                    Visit.Kind.CONTINUE,
                    unmarked == null && !any
                        ? Visit.Fish.RELEASED_UNCOUNTED
                        : Visit.Fish.PROCESSED),
            row.file(),
            row.line());
    visits.starts().add(check, start);
    if (unmarked != null && unmarked > 0) {
      catches.add(check, catches.fish(row, check, species, unmarked, null), row);
    }
    if (clipped > 0) {
      catches.add(check, catches.fish(row, check, species, clipped, true), row);
    }
  }

  /** A trial's recaptures are put at the site's first check after it. */
  List<Entry> readTrials(Table table) {
    table.require(
        Columns.SITE,
        Columns.RELEASED_AT,
        Columns.SPECIES,
        Columns.RELEASED_COUNT,
        Columns.RECAPTURED);
    Function<ZoneId, Times> times = source.times(table, Columns.RELEASED_AT);
    List<Entry> releases = new ArrayList<>();
    source.eachRow(
        table,
        row -> {
          Source.Site site = source.site(cells.name(row, Columns.SITE));
          Instant time = Check.present("the time of the release", times.apply(site.zone()).in(row));
          Release.Purpose purpose =
              requireNonNullElse(
                  cells.code(row, Columns.PURPOSE, Codes.PURPOSES),
                  Release.Purpose.EFFICIENCY_TRIAL);
          Integer recaptured = row.count(Columns.RECAPTURED);
          Release release =
              new Release(
                  time,
                  cells.name(row, Columns.SPECIES),
                  Check.present("the number released", row.count(Columns.RELEASED_COUNT)),
                  purpose,
                  cells.code(row, Columns.ORIGIN, Codes.ORIGINS),
                  cells.word(row, Columns.RUN),
                  null,
                  cells.marks(row),
                  Stream.ofNullable(cells.lengthMm(row, Columns.FORK_LENGTH)).toList(),
                  // A blank is not a zero.
                  !cells.yes(row, Columns.INCLUDE_RELEASE, true)
                      || (recaptured == null && purpose == Release.Purpose.EFFICIENCY_TRIAL));
          String id = site.id(CampRecords.UNNUMBERED, Json.write(release) + recaptured);
          id += "." + repeats.merge(id, 1, Integer::sum);
          if (recaptured != null && recaptured > 0) {
            VisitRows.Found check = firstCheck(site, time);
            catches.add(
                check,
                Catch.tally(
                    check.entry().id(), release.species(), recaptured, release.origin(), id),
                row);
          }
          releases.add(new Entry(id, site.name(), release, row.file(), row.line()));
        });
    return releases;
  }

  private VisitRows.Found firstCheck(Source.Site site, Instant release) {
    return visits.all().stream()
        .filter(
            found ->
                found.site().name().equals(site.name())
                    && found.visit().fish() == Visit.Fish.PROCESSED
                    && found.visit().time().isAfter(release))
        .min(
            comparing((VisitRows.Found found) -> found.visit().time())
                .thenComparing(found -> found.entry().id()))
        .orElseThrow(
            () ->
                new BadInput(
                    "it has recaptures, but " + site.name() + " has no counted check after it"));
  }
}
