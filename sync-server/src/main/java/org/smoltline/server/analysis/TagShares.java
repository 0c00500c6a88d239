package org.smoltline.server.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.smoltline.input.Text;
import org.smoltline.records.OfficeRow;
import org.smoltline.server.passage.season.Nearest;

/**
 * Shares each day's hatchery migrants among the groups, by the nearest sample of their tags (Seiler
 * et al. 2002).
 */
public final class TagShares {
  private static final int REACH_DAYS = 7;

  private TagShares() {}

  /** A group with a coded-wire tag, which perhaps only some of its fish carry. */
  public record Group(String code, LocalDate released, double fishPerTag) {}

  /**
   * Each group's daily passage, in the order given. A tag that is no group's keeps its share, and a
   * day with no sample within a week is shared among none.
   */
  public static List<NavigableMap<LocalDate, Double>> of(
      List<Group> groups, List<OfficeRow.TagSample> samples, Map<LocalDate, Double> passage) {
    NavigableMap<LocalDate, List<OfficeRow.TagSample>> byDay =
        samples.stream()
            .filter(sample -> sample.code() != null && sample.fish() > 0)
            .collect(groupingBy(OfficeRow.TagSample::date, TreeMap::new, toList()));
    List<NavigableMap<LocalDate, Double>> shared =
        Stream.<NavigableMap<LocalDate, Double>>generate(TreeMap::new)
            .limit(groups.size())
            .toList();
    passage.forEach(
        (day, fish) -> {
          List<OfficeRow.TagSample> read =
              Nearest.to(day, byDay)
                  .filter(
                      near -> Math.abs(ChronoUnit.DAYS.between(day, near.getKey())) <= REACH_DAYS)
                  .map(Map.Entry::getValue)
                  .orElse(List.of());
          double[] weights = new double[groups.size() + 1];
          for (OfficeRow.TagSample sample : read) {
            int g =
                IntStream.range(0, groups.size())
                    .filter(
                        i ->
                            Text.key(groups.get(i).code)
                                .equals(Text.key(requireNonNull(sample.code()))))
                    .findFirst()
                    .orElse(groups.size());
            // A later sample cannot speak for a group that was still in the hatchery.
            weights[g] +=
                g == groups.size()
                    ? sample.fish()
                    : day.isBefore(groups.get(g).released)
                        ? 0
                        : sample.fish() * groups.get(g).fishPerTag;
          }
          double all = Arrays.stream(weights).sum();
          for (int g = 0; g < groups.size(); g++) {
            shared.get(g).put(day, all > 0 ? fish * weights[g] / all : 0);
          }
        });
    return shared;
  }
}
