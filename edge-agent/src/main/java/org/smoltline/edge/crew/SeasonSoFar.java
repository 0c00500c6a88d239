package org.smoltline.edge.crew;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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

  static SeasonSoFar of(long through, long lastEntry, Programme programme, Subjects subjects) {
    Map<String, List<Total>> totals = new HashMap<>();
    subjects.facts(Catch.class).stream()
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
        through,
        lastEntry,
        programme,
        subjects.current(Visit.class),
        subjects.current(Release.class),
        totals);
  }

  private static long sum(List<Catch> rows, Predicate<Catch> which) {
    return rows.stream().filter(which).mapToLong(Catch::count).sum();
  }
}
