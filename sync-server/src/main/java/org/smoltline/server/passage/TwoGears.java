package org.smoltline.server.passage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Weeks;

/** One season from two gears that overlap in time (Kiyohara and Volkhardt 2007, Table 8). */
record TwoGears(Expanded first, Expanded second) {

  /** The Z test of each statistical week, over the days that both gears have. */
  List<Passage.Overlap> overlap() {
    Set<LocalDate> both = new HashSet<>(Passing.byDay(first.parts()).keySet());
    both.retainAll(Passing.byDay(second.parts()).keySet());
    Map<LocalDate, Estimate> other = byWeek(second, both);
    List<Passage.Overlap> weeks = new ArrayList<>();
    byWeek(first, both)
        .forEach(
            (monday, one) -> {
              Estimate two = requireNonNull(other.get(monday));
              weeks.add(
                  new Passage.Overlap(
                      Weeks.number(monday), monday, one.value(), two.value(), one.zAgainst(two)));
            });
    return weeks;
  }

  /**
   * With no day given, the second takes over in the first week that it finds significantly more
   * fish, as it does once they outgrow the first; or else when the first ends.
   */
  Expanded joined(@Nullable LocalDate given, Notes notes) {
    LocalDate secondStarts = Passing.byDay(second.parts()).firstKey();
    LocalDate firstEnds = Passing.byDay(first.parts()).lastKey();
    LocalDate on =
        given != null
            ? given
            : overlap().stream()
                .filter(week -> week.z() < -Estimate.Z_95)
                .map(week -> Collections.max(List.of(week.from(), secondStarts)))
                .findFirst()
                .orElse(firstEnds.plusDays(1));
    notes.step("The second gear takes over on " + on + ".");
    if (secondStarts.isAfter(on) || firstEnds.plusDays(1).isBefore(on)) {
      notes.warn(
          "Neither gear counts for some days around "
              + on
              + ". Their fish are not in the estimate.");
    }
    List<Passing> parts =
        Stream.concat(
                first.parts().stream().filter(part -> part.day().isBefore(on)),
                second.parts().stream().filter(part -> !part.day().isBefore(on)))
            .toList();
    Check.that(
        Passing.total(parts).value() > 0,
        "Joined on " + on + ", neither gear has any catch. Change join.on.");
    return Expanded.together(List.of(first, second), parts);
  }

  private static Map<LocalDate, Estimate> byWeek(Expanded gear, Set<LocalDate> days) {
    return gear.parts().stream()
        .filter(part -> days.contains(part.day()))
        .collect(
            groupingBy(
                part -> Weeks.monday(part.day()),
                TreeMap::new,
                Collectors.collectingAndThen(toList(), parts -> Passing.total(parts).estimate())));
  }
}
