package org.smoltline.server.passage.season;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Visit;
import org.smoltline.server.passage.recipe.Recipe;

/** Cuts a site's records down to those that one estimate reads. */
public final class Scope {
  private Scope() {}

  /**
   * Everything near the dates. From further off: trials that touch the dates, or, for a recipe that
   * reads other years, all visits, releases, marked fish and river values.
   */
  public static SiteRecords of(SiteRecords all, Dates dates, Recipe recipe) {
    boolean otherYears = recipe.readsOtherYears();
    Dates margin = dates.withMargin();
    Set<String> near =
        kept(all.visits(), (id, visit) -> margin.hold(visit.time(), all.zone())).keySet();
    Set<String> recapturedNear =
        all.catches().stream()
            .filter(row -> row.release() != null && near.contains(row.visit()))
            .map(Catch::release)
            .collect(toSet());
    Map<String, Release> releases =
        kept(
            all.releases(),
            (id, release) ->
                otherYears
                    || margin.hold(release.time(), all.zone())
                    || recapturedNear.contains(id));
    List<Catch> catches =
        all.catches().stream()
            .filter(row -> all.visits().containsKey(row.visit()))
            .filter(
                row ->
                    near.contains(row.visit())
                        || (row.release() != null && releases.containsKey(row.release()))
                        || (recipe.readsOtherYearsClipped() && row.clipped()))
            .toList();
    Set<String> withCatch = catches.stream().map(Catch::visit).collect(toSet());
    return new SiteRecords(
        all.site(),
        all.zone(),
        kept(
            all.visits(), (id, visit) -> otherYears || near.contains(id) || withCatch.contains(id)),
        catches,
        releases,
        all.cone().stream().filter(interval -> margin.hold(interval.end(), all.zone())).toList(),
        all.river().stream().filter(value -> otherYears || margin.hold(value.date())).toList(),
        all.lengthAtDate(),
        recipe.trialSites().isEmpty() ? List.of() : all.lenders());
  }

  /** The dates outside which {@link #of} keeps no unmarked catch, so that none need be read. */
  public static Dates ofCatch(Dates dates, Recipe recipe) {
    return recipe.readsOtherYearsClipped() ? Dates.ALWAYS : dates.withMargin();
  }

  /** The names of the traps that were visited in some dates, in order. */
  public static List<String> traps(SiteRecords records, Dates dates) {
    Map<String, String> byKey = new TreeMap<>();
    records.visits().values().stream()
        .filter(visit -> dates.hold(visit.time(), records.zone()))
        .map(Visit::trap)
        .distinct()
        .sorted()
        .forEach(trap -> byKey.putIfAbsent(Text.key(trap), trap));
    return List.copyOf(byKey.values());
  }

  /** Only the visits and fish of some traps; or of all, if none is named. */
  static SiteRecords ofTraps(SiteRecords records, List<String> traps, Dates dates) {
    if (traps.isEmpty()) {
      return records;
    }
    List<String> known = traps(records, dates);
    for (String trap : traps) {
      Check.that(
          known.stream().anyMatch(SelectedFish.named(trap)),
          "No trap "
              + Text.quote(trap)
              + " was visited from "
              + dates
              + ". The traps are: "
              + String.join(", ", known)
              + ".");
    }
    Predicate<String> wanted =
        traps.stream().map(SelectedFish::named).reduce(trap -> false, Predicate::or);
    Map<String, Visit> visits = kept(records.visits(), (id, visit) -> wanted.test(visit.trap()));
    return new SiteRecords(
        records.site(),
        records.zone(),
        visits,
        records.catches().stream().filter(row -> visits.containsKey(row.visit())).toList(),
        records.releases(),
        records.cone(),
        records.river(),
        records.lengthAtDate(),
        records.lenders());
  }

  private static <T> Map<String, T> kept(Map<String, T> all, BiPredicate<String, T> which) {
    Map<String, T> kept = new HashMap<>(all);
    kept.entrySet().removeIf(entry -> !which.test(entry.getKey(), entry.getValue()));
    return kept;
  }
}
