package org.smoltline.edge.crew;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smoltline.edge.log.CrewEntries;
import org.smoltline.edge.log.Subjects;
import org.smoltline.records.Catch;
import org.smoltline.records.Current;
import org.smoltline.records.Origin;
import org.smoltline.records.Programme;
import org.smoltline.records.Release;
import org.smoltline.records.Visit;

/**
 * All that a tablet needs of the season without copying every fish.
 *
 * @param through the number in the log up to which all is included
 * @param lastEntry the number of the crew's latest entry
 * @param totals by visit
 */
record SeasonSoFar(
    long through,
    long lastEntry,
    Programme programme,
    List<Current<Visit>> visits,
    List<Current<Release>> releases,
    Map<String, List<Total>> totals) {

  /** A visit's fish of one sort. */
  record Total(
      String species,
      @Nullable Origin origin,
      @Nullable String stage,
      @Nullable String release,
      long fish,
      long dead,
      long measured,
      List<String> tags) {}

  /** Far enough back for any season, and not so far as the end of a spring season before it. */
  private static final Duration SEASON = Duration.ofDays(300);

  /** The visits of the last 300 days of trapping, and any others that the permit counts. */
  static SeasonSoFar of(
      long through, CrewEntries entries, Programme programme, Subjects subjects, Instant now) {
    long lastEntry = entries.last();
    List<Current<Visit>> all = subjects.current(Visit.class);
    // A visit that was dated years ahead by a slip must not hide the rest.
    Instant season =
        all.stream()
            .map(visit -> visit.fact().time())
            .filter(now::isAfter)
            .max(Instant::compareTo)
            .orElse(Instant.EPOCH)
            .minus(SEASON);
    Programme.Permit permit = programme.permit();
    Instant from =
        permit == null
            ? season
            : Collections.min(
                List.of(
                    season, permit.from().minusDays(1).atStartOfDay(ZoneOffset.UTC).toInstant()));
    List<Current<Visit>> visits =
        all.stream()
            .filter(visit -> visit.fact().open() || !visit.fact().time().isBefore(from))
            .toList();
    Map<String, List<Total>> totals = new HashMap<>();
    subjects
        .currentAfter(
            Catch.class,
            visits.size() == all.size()
                ? 0
                : entries.before(visits.stream().map(Current::id).toList()))
        .stream()
        .map(Current::fact)
        .collect(
            Collectors.groupingBy(
                row ->
                    Arrays.<Object>asList(
                        row.visit(), row.species(), row.origin(), row.stage(), row.release()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            rows -> {
              Catch first = rows.get(0);
              totals
                  .computeIfAbsent(first.visit(), visit -> new ArrayList<>())
                  .add(
                      new Total(
                          first.species(),
                          first.origin(),
                          first.stage(),
                          first.release(),
                          sum(rows, row -> true),
                          sum(rows, Catch::dead),
                          sum(rows, row -> row.forkLengthMm() != null),
                          rows.stream().flatMap(row -> row.tag().stream()).toList()));
            });
    return new SeasonSoFar(
        through, lastEntry, programme, visits, subjects.current(Release.class), totals);
  }

  private static long sum(List<Catch> rows, Predicate<Catch> which) {
    return rows.stream().filter(which).mapToLong(Catch::count).sum();
  }
}
