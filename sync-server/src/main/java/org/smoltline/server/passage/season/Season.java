package org.smoltline.server.passage.season;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.fishing.FishingTime;
import org.smoltline.fishing.TrapSet;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Origin;
import org.smoltline.records.Parameter;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Visit;
import org.smoltline.server.passage.numbers.Ratio;
import org.smoltline.server.passage.recipe.Expand;
import org.smoltline.server.passage.recipe.Recipe;

/**
 * The selected fish of one site and one run of dates, set by set, with the trials that apply.
 *
 * @param records of the selected traps
 * @param fish the selected species and origin, before sorting by run and stage
 * @param gears with their sets in the margin around the dates too
 * @param timelines by trap
 */
public record Season(
    SiteRecords records,
    Dates dates,
    String species,
    List<Catch> fish,
    Sorting sorting,
    List<Gear> gears,
    Map<String, List<FishingPeriod>> timelines,
    List<EfficiencyTrial> trials) {

  /** From records that {@link Scope} has cut down. */
  public static Season of(SiteRecords site, Selection selection, Recipe recipe, Notes notes) {
    Dates dates = Dates.of(selection, site.visits().values(), site.zone());
    SiteRecords records = Scope.ofTraps(site, selection.traps(), dates);
    Expand expand = recipe.expand();
    String species = species(records, selection.species(), dates, expand);
    SelectedFish selected = new SelectedFish(records, dates, species, notes);
    List<Catch> fish = selected.rows(selection.origin(), recipe);
    Sorting sorting = new Sorting(records, fish, selection, recipe.select());
    if (sorting.unsorted() >= 1) {
      notes.warn(
          Text.whole(sorting.unsorted())
              + " fish are left out because their run or stage is not recorded, and no fish was"
              + " measured within a week of them.");
    }

    int nights = selection.origin() == Origin.NATURAL ? recipe.select().releaseNights() : 0;
    Function<TrapSet, Gear.Caught> caught =
        set ->
            new Gear.Caught(
                set, sorting.at(set.visit()), selected.afterHatcheryRelease(set, nights));
    Map<String, FishingTime> times = fishingTimes(records, dates.withMargin());
    Map<String, List<FishingPeriod>> timelines = new TreeMap<>();
    times.forEach((trap, time) -> timelines.put(trap, time.timeline()));
    List<Gear> gears = gears(times, caught);

    Function<Dates, List<Gear>> fished =
        during -> during.equals(dates) ? gears : gears(fishingTimes(records, Dates.ALWAYS), caught);
    String marked = requireNonNullElse(expand.trialSpecies(), species);
    List<EfficiencyTrial> trials =
        !expand.needsTrials()
            ? List.of()
            : expand.method().usesClipped()
                ? ClippedFish.asTrials(
                    records, marked, dates, expand, fished.apply(Trials.datesOf(expand, dates)))
                : Trials.of(records, marked, dates, expand, fished, notes);
    return new Season(records, dates, species, fish, sorting, gears, timelines, trials);
  }

  public ZoneId zone() {
    return records.zone();
  }

  /** The sets that ended within the dates. */
  public Stream<Gear.Caught> sets() {
    return gears.stream()
        .flatMap(gear -> gear.sets().stream())
        .filter(caught -> dates.hold(caught.set().end(), zone()));
  }

  /** Those with a set that ended within the dates. */
  public List<Gear> gearsInDates() {
    return gears.stream()
        .filter(gear -> gear.sets().stream().anyMatch(each -> dates.hold(each.set().end(), zone())))
        .toList();
  }

  public LocalDate dayOf(Instant time) {
    return LocalDate.ofInstant(time, zone());
  }

  public DailySeries river(Parameter parameter) {
    return DailySeries.of(records, parameter);
  }

  /** The mean of each day's measured fish. */
  public DailySeries forkLengthsMm() {
    Map<LocalDate, List<Catch>> measured =
        fish.stream()
            .filter(row -> row.forkLengthMm() != null && row.count() > 0)
            .collect(
                groupingBy(row -> dayOf(requireNonNull(records.visits().get(row.visit())).time())));
    NavigableMap<LocalDate, Double> means = new TreeMap<>();
    measured.forEach(
        (day, rows) ->
            means.put(
                day,
                Ratio.ofTotals(
                        rows, row -> requireNonNull(row.forkLengthMm()) * row.count(), Catch::count)
                    .value()));
    return new DailySeries(means);
  }

  private static String species(
      SiteRecords records, @Nullable String asked, Dates dates, Expand expand) {
    // With no species named, those that were marked in these dates come before other years'.
    boolean ownFirst =
        asked == null
            && expand.trialsFrom() == null
            && expand.trialSpecies() == null
            && records.releases().values().stream()
                .anyMatch(release -> release.letGo() && dates.hold(release.time(), records.zone()));
    Dates trialDates = ownFirst ? dates : Trials.datesOf(expand, dates);
    Map<String, String> released = new TreeMap<>();
    records.releases().values().stream()
        .filter(release -> release.letGo() && trialDates.hold(release.time(), records.zone()))
        .map(Release::species)
        .sorted()
        .forEach(name -> released.putIfAbsent(Text.key(name), name));
    String names = String.join(", ", released.values());
    boolean ownTrials = expand.needsTrials() && expand.trialSpecies() == null;
    String when = trialDates.equals(Dates.ALWAYS) ? "in any year" : "from " + trialDates;
    String borrowed = expand.trialSpecies();
    Check.that(
        borrowed == null || !expand.needsTrials() || released.containsKey(Text.key(borrowed)),
        "This method borrows the trials of "
            + borrowed
            + ", and there are none "
            + when
            + ". Set expand.trialSpecies to a species that has some.");
    if (asked != null) {
      Check.that(
          !ownTrials || released.isEmpty() || released.containsKey(Text.key(asked)),
          "There are no efficiency trials of "
              + Text.quote(asked)
              + " "
              + when
              + ". There are trials of: "
              + names
              + ". To borrow them, set expand.trialSpecies.");
      return released.getOrDefault(Text.key(asked), asked);
    }
    if (!ownTrials) {
      List<String> caught =
          records.catches().stream().map(Catch::species).distinct().sorted().toList();
      Check.that(
          caught.size() == 1, "Choose a species (--species): " + String.join(", ", caught) + ".");
      return caught.get(0);
    }
    Check.that(
        !released.isEmpty(), "There are no efficiency trials " + when + ". " + Trials.NEEDED);
    Check.that(released.size() == 1, "Choose a species (--species): " + names + ".");
    return names;
  }

  private static List<Gear> gears(
      Map<String, FishingTime> times, Function<TrapSet, Gear.Caught> caught) {
    return Gear.of(
        times.values().stream().map(time -> time.sets().stream().map(caught).toList()).toList());
  }

  /** By the trap's name. */
  private static Map<String, FishingTime> fishingTimes(SiteRecords records, Dates dates) {
    Set<String> withFish =
        records.catches().stream()
            .filter(row -> row.count() > 0)
            .map(Catch::visit)
            .collect(toSet());
    Map<String, FishingTime> times = new TreeMap<>();
    for (String trap : Scope.traps(records, dates)) {
      Predicate<String> same = SelectedFish.named(trap);
      Map<String, Visit> visits = new HashMap<>(records.visits());
      visits
          .values()
          .removeIf(visit -> !same.test(visit.trap()) || !dates.hold(visit.time(), records.zone()));
      List<ConeInterval> cone =
          records.cone().stream().filter(interval -> same.test(interval.trap())).toList();
      times.put(trap, FishingTime.of(visits, withFish, cone));
    }
    return times;
  }
}
