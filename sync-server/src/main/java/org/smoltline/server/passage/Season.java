package org.smoltline.server.passage;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.fishing.FishingTime;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Origin;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Visit;

/**
 * The selected fish of one site and one run of dates, set by set, with the trials that apply.
 *
 * @param gears with their sets in the margin around the dates too
 * @param timelines by trap
 */
record Season(
    String site,
    ZoneId zone,
    Dates dates,
    String species,
    List<Gear> gears,
    Map<String, List<FishingPeriod>> timelines,
    List<EfficiencyTrial> trials) {

  private static final int STEM_LETTERS = 4;

  static Season of(SiteRecords records, Selection selection, List<String> warnings) {
    ZoneId zone = records.zone();
    Dates dates = Dates.of(selection, records.visits().values(), zone);
    String species = species(records, selection, dates);
    Map<String, Long> fish = selectedFish(records, species, selection.origin(), dates, warnings);
    warnings.addAll(lookAlikes(records, species, dates));
    Set<String> withFish =
        records.catches().stream()
            .filter(row -> row.count() > 0)
            .map(Catch::visit)
            .collect(Collectors.toSet());
    Map<String, List<ConeInterval>> cones = byTrap(records.cone());

    List<List<Gear.Caught>> positions = new ArrayList<>();
    Map<String, List<FishingPeriod>> timelines = new TreeMap<>();
    visitsByTrap(records, dates.withMargin())
        .forEach(
            (trap, visits) -> {
              FishingTime time =
                  FishingTime.of(visits, withFish, cones.getOrDefault(trap, List.of()));
              positions.add(
                  time.sets().stream()
                      .map(set -> new Gear.Caught(set, fish.getOrDefault(set.visit(), 0L)))
                      .toList());
              timelines.put(visits.values().iterator().next().trap(), time.timeline());
            });
    List<Gear> gears = Gear.of(positions);
    return new Season(
        records.site(),
        zone,
        dates,
        species,
        gears,
        timelines,
        Trials.of(records, species, dates, gears, warnings));
  }

  /** The sets that ended within the dates. */
  Stream<Gear.Caught> sets() {
    return gears.stream()
        .flatMap(gear -> gear.sets().stream())
        .filter(caught -> dates.hold(caught.set().end(), zone));
  }

  LocalDate dayOf(Instant time) {
    return LocalDate.ofInstant(time, zone);
  }

  private static String species(SiteRecords records, Selection selection, Dates dates) {
    Map<String, String> released = new TreeMap<>();
    records.releases().values().stream()
        .filter(release -> release.letGo() && dates.hold(release.time(), records.zone()))
        .map(Release::species)
        .sorted()
        .forEach(name -> released.putIfAbsent(Text.key(name), name));
    String asked = selection.species();
    if (asked != null) {
      Check.that(
          released.isEmpty() || released.containsKey(Text.key(asked)),
          "There are no efficiency trials of "
              + Text.quote(asked)
              + " from "
              + dates
              + ". There are trials of: "
              + String.join(", ", released.values())
              + ".");
      return released.getOrDefault(Text.key(asked), asked);
    }
    Check.that(
        !released.isEmpty(),
        "There are no efficiency trials from " + dates + ". " + Strata.NEEDS_TRIALS);
    Check.that(
        released.size() == 1,
        "Choose a species (--species): " + String.join(", ", released.values()) + ".");
    return released.values().iterator().next();
  }

  /** "Chinook" or "Chinok salmon" beside "Chinook salmon" would otherwise drop out unseen. */
  private static List<String> lookAlikes(SiteRecords records, String species, Dates dates) {
    Map<String, Long> byName = new TreeMap<>();
    for (Catch row : records.catches()) {
      Visit visit = records.visits().get(row.visit());
      if (!row.species().equals(species)
          && visit != null
          && dates.hold(visit.time(), records.zone())) {
        byName.merge(row.species(), (long) row.count(), Long::sum);
      }
    }
    String key = Text.key(species);
    String stem = key.substring(0, Math.min(key.length(), STEM_LETTERS));
    return byName.entrySet().stream()
        .filter(
            other ->
                !Text.key(other.getKey()).equals(key) && Text.key(other.getKey()).contains(stem))
        .map(
            other ->
                Text.whole((double) other.getValue())
                    + " fish recorded as "
                    + Text.quote(other.getKey())
                    + " are taken for another species, and left out.")
        .toList();
  }

  /** Unmarked fish by visit. */
  private static Map<String, Long> selectedFish(
      SiteRecords records,
      String species,
      @Nullable Origin origin,
      Dates dates,
      List<String> warnings) {
    Map<String, Boolean> isSpecies = new HashMap<>();
    Map<String, Long> fish = new HashMap<>();
    long unknownOrigin = 0;
    long notCounted = 0;
    for (Catch row : records.catches()) {
      Visit visit = records.visits().get(row.visit());
      if (visit == null
          || row.release() != null
          || !isSpecies.computeIfAbsent(
              row.species(), name -> Text.key(name).equals(Text.key(species)))) {
        continue;
      }
      long inDates = dates.hold(visit.time(), records.zone()) ? row.count() : 0;
      if (origin == null || row.origin() == origin) {
        fish.merge(row.visit(), (long) row.count(), Long::sum);
        notCounted += row.countedBy() == null ? 0 : inDates;
      } else if (row.origin() == null || row.origin() == Origin.MIXED) {
        unknownOrigin += inDates;
      }
    }
    if (unknownOrigin > 0) {
      warnings.add(
          Text.whole((double) unknownOrigin) + " fish of unknown or mixed origin are left out.");
    }
    if (notCounted > 0) {
      warnings.add(
          Text.whole((double) notCounted)
              + " fish of the catch were estimated, not counted one by one. The interval treats"
              + " their number as exact.");
    }
    return fish;
  }

  private static Map<String, Map<String, Visit>> visitsByTrap(SiteRecords records, Dates dates) {
    Map<String, Map<String, Visit>> byTrap = new TreeMap<>();
    records
        .visits()
        .forEach(
            (id, visit) -> {
              if (dates.hold(visit.time(), records.zone())) {
                byTrap
                    .computeIfAbsent(Text.key(visit.trap()), trap -> new TreeMap<>())
                    .put(id, visit);
              }
            });
    return byTrap;
  }

  private static Map<String, List<ConeInterval>> byTrap(List<ConeInterval> cone) {
    Map<String, String> keys = new HashMap<>();
    return cone.stream()
        .collect(
            Collectors.groupingBy(interval -> keys.computeIfAbsent(interval.trap(), Text::key)));
  }
}
