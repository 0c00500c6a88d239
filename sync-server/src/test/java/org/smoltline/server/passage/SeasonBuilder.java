package org.smoltline.server.passage;

import static org.smoltline.Samples.CHINOOK;
import static org.smoltline.Samples.fish;
import static org.smoltline.Samples.hour;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Origin;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Visit;

/** A made-up site, one visit at a time. */
final class SeasonBuilder {
  final List<ConeInterval> cone = new ArrayList<>();
  private final Map<String, Visit> visits = new LinkedHashMap<>();
  private final Map<String, Release> releases = new LinkedHashMap<>();
  private final List<Catch> catches = new ArrayList<>();

  SeasonBuilder add(Visit visit, int fish) {
    String id = "v" + visits.size();
    visits.put(id, visit);
    catches.add(fish(id, fish));
    return this;
  }

  /** Its recaptures are at the visit that was added last. */
  SeasonBuilder trial(double hour, int released, int recaptured) {
    String id = "r" + releases.size();
    releases.put(id, Release.trial(hour(hour), CHINOOK, released, List.of()));
    catches.add(Catch.tally("v" + (visits.size() - 1), CHINOOK, recaptured, Origin.NATURAL, id));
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

  Passage estimate() {
    return Method.STRATIFIED.estimate(
        new SiteRecords("Creek", ZoneOffset.UTC, visits, catches, releases, cone),
        new Selection(null, Origin.NATURAL, null, null));
  }
}
