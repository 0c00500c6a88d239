package org.smoltline.server.passage;

import static org.smoltline.Samples.CHINOOK;
import static org.smoltline.Samples.fish;
import static org.smoltline.Samples.hour;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smoltline.Samples;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.DailyValue;
import org.smoltline.records.Mark;
import org.smoltline.records.Origin;
import org.smoltline.records.Parameter;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Visit;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.recipes.Presets;
import org.smoltline.server.recipes.RecipeText;

/** A made-up site, one visit at a time. Its clock is UTC, and by default so is its sun. */
final class SeasonBuilder {
  final List<ConeInterval> cone = new ArrayList<>();
  final List<DailyValue> river = new ArrayList<>();
  final List<Catch> catches = new ArrayList<>();
  final Map<String, Release> releases = new LinkedHashMap<>();
  private final Map<String, Visit> visits = new LinkedHashMap<>();

  Selection selection = new Selection(null, Origin.NATURAL, null, null, List.of(), null, null);

  static LocalDate day(double hour) {
    return LocalDate.ofInstant(hour(hour), ZoneOffset.UTC);
  }

  SeasonBuilder add(Visit visit, int fish) {
    String id = "v" + visits.size();
    visits.put(id, visit);
    catches.add(fish(id, fish));
    return this;
  }

  /** The trap is put in, and taken out again with its catch. */
  SeasonBuilder set(double from, double to, int fish) {
    return add(Samples.start(from), 0).add(Samples.end(to), fish);
  }

  /** Checks at 08:00 on each day after the first. With a negative catch, the trap was out. */
  SeasonBuilder daily(int... fish) {
    add(Samples.start(0), 0);
    for (int i = 0; i < fish.length; i++) {
      boolean outNext = i + 1 < fish.length && fish[i + 1] < 0;
      if (fish[i] >= 0) {
        add(outNext ? Samples.end(24 * i + 24) : Samples.check(24 * i + 24), fish[i]);
      } else if (!outNext) {
        add(Samples.start(24 * i + 24), 0);
      }
    }
    return this;
  }

  /** More fish at the visit that was added last. */
  SeasonBuilder with(int count, String run, String stage, Double lengthMm) {
    catches.add(
        new Catch(
            last(),
            CHINOOK,
            count,
            Origin.NATURAL,
            run,
            stage,
            lengthMm,
            null,
            null,
            false,
            null,
            null));
    return this;
  }

  SeasonBuilder clipped(int count) {
    catches.add(
        new Catch(
            last(),
            CHINOOK,
            count,
            Origin.HATCHERY,
            null,
            null,
            null,
            null,
            null,
            false,
            List.of(new Mark("Adipose clip", null, null, null)),
            null));
    return this;
  }

  SeasonBuilder hatchery(double hour, int count, boolean clipped) {
    releases.put(
        "h" + releases.size(),
        new Release(
            hour(hour),
            CHINOOK,
            count,
            Release.Purpose.HATCHERY_RELEASE,
            Origin.HATCHERY,
            null,
            null,
            clipped ? List.of(new Mark("Adipose clip", null, null, null)) : List.of(),
            null,
            false));
    return this;
  }

  /** Its recaptures are at the first trap's check after it, or else at the visit added last. */
  SeasonBuilder trial(double hour, int released, int recaptured) {
    String id = "r" + releases.size();
    releases.put(id, Release.trial(hour(hour), CHINOOK, released, List.of()));
    String check =
        visits.keySet().stream()
            .filter(visit -> visits.get(visit).time().isAfter(hour(hour)))
            .findFirst()
            .orElse(last());
    catches.add(Catch.tally(check, CHINOOK, recaptured, Origin.NATURAL, id));
    return this;
  }

  SeasonBuilder holding(double hour, int fish) {
    releases.put(
        "held",
        new Release(
            hour(hour),
            CHINOOK,
            fish,
            Release.Purpose.EFFICIENCY_TRIAL,
            null,
            null,
            null,
            null,
            null,
            false,
            new Release.Holding(fish, 0, true)));
    return this;
  }

  SeasonBuilder river(double hour, Parameter parameter, double value) {
    river.add(new DailyValue(day(hour), parameter, value, false));
    return this;
  }

  SeasonBuilder select(String species, String run, String stage) {
    selection = new Selection(species, Origin.NATURAL, null, null, List.of(), run, stage);
    return this;
  }

  String last() {
    return "v" + (visits.size() - 1);
  }

  SiteRecords records() {
    return new SiteRecords("Creek", ZoneOffset.UTC, visits, catches, releases, cone, river);
  }

  Passage estimate(String... settings) {
    return by("stratified", settings);
  }

  Passage by(String preset, String... settings) {
    return Pipeline.estimate(
        records(), selection, RecipeText.changed(Presets.named(preset), List.of(settings)));
  }
}
