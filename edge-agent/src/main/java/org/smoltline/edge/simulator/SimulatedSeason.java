package org.smoltline.edge.simulator;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeChange;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Mark;
import org.smoltline.records.Origin;
import org.smoltline.records.Parameter;
import org.smoltline.records.Release;
import org.smoltline.records.Stamp;
import org.smoltline.records.Visit;

/**
 * The records of a season with a known passage, up to a given time: a morning check each day, a
 * trial each week, efficiency that falls with flow, a few jams, and three days pulled for a flood.
 */
public final class SimulatedSeason {
  public static final String SPECIES = "Chinook salmon";

  private static final int DAYS = 90;
  private static final int PULLED_ON_DAY = 38;
  private static final int SET_AGAIN_ON_DAY = 41;
  private static final int MEASURED_A_DAY = 10;
  private static final Duration LAST_CHECK_AGO = Duration.ofHours(20);
  private static final List<String> DYES = List.of("Red", "Green", "Blue");

  private final String trap;
  private final Random random;
  private final List<FieldRecord> records = new ArrayList<>();
  private long truePassage;

  public SimulatedSeason(String trap, Instant now, long seed) {
    this.trap = trap;
    random = new Random(seed);
    Instant last = now.truncatedTo(ChronoUnit.SECONDS).minus(LAST_CHECK_AGO);
    Instant first = last.minus(Duration.ofDays(DAYS));
    visit(first, Visit.Kind.START, Visit.TrapState.NOT_IN_SERVICE, Visit.Fish.NOT_APPLICABLE);
    for (int day = 1; day <= DAYS; day++) {
      simulateDay(day, first.plus(Duration.ofDays(day)));
    }
    measure(last, (int) LAST_CHECK_AGO.toHours(), 24);
  }

  public List<FieldRecord> records() {
    return records;
  }

  /** Natural fish that passed between the first visit and the last, caught or not. */
  public long truePassage() {
    return truePassage;
  }

  private void simulateDay(int day, Instant check) {
    Instant set = check.minus(Duration.ofDays(1));
    double run = 9_000 * Math.exp(-Math.pow((day - 52) / 24.0, 2));
    int passing = (int) (run * Math.exp(0.25 * random.nextGaussian()));
    truePassage += passing;
    if (day > PULLED_ON_DAY && day <= SET_AGAIN_ON_DAY) {
      measure(set, 24, 0);
      if (day == SET_AGAIN_ON_DAY) {
        visit(check, Visit.Kind.START, Visit.TrapState.NOT_IN_SERVICE, Visit.Fish.NOT_APPLICABLE);
      }
      return;
    }
    boolean trial = day % 7 == 2;
    int hoursTurning = !trial && random.nextInt(12) == 0 ? 4 + random.nextInt(16) : 24;
    double efficiency = 0.075 - 0.05 * SimulatedRiver.flow(set);
    int marked = 500 + random.nextInt(300);
    Mark dye = new Mark("Photonic dye", DYES.get(day / 7 % DYES.size()), "Caudal fin", null);
    String release =
        trial
            ? add(set, Release.trial(set.plus(Duration.ofHours(8)), SPECIES, marked, List.of(dye)))
            : null;

    measure(set, 24, hoursTurning);
    String visit =
        visit(
            check,
            day == PULLED_ON_DAY ? Visit.Kind.END : Visit.Kind.CONTINUE,
            hoursTurning == 24 ? Visit.TrapState.NORMAL : Visit.TrapState.STOPPED,
            Visit.Fish.PROCESSED);
    workUp(visit, check, day, binomial(passing, efficiency * hoursTurning / 24));
    if (release != null) {
      add(
          check,
          Catch.tally(visit, SPECIES, binomial(marked, efficiency), Origin.NATURAL, release));
    }
  }

  private void workUp(String visit, Instant check, int day, int caught) {
    int measured = Math.min(caught, MEASURED_A_DAY);
    for (int fish = 0; fish < measured; fish++) {
      double lengthMm = Math.rint(36 + day * 0.35 + random.nextGaussian() * (2 + day * 0.06));
      add(
          check,
          new Catch(
              visit,
              SPECIES,
              1,
              Origin.NATURAL,
              "Fall",
              lengthMm <= 45 ? "Fry" : "Parr",
              lengthMm,
              null,
              null,
              false,
              List.of(),
              null));
    }
    if (caught > measured) {
      add(check, Catch.tally(visit, SPECIES, caught - measured, Origin.NATURAL, null));
    }
    for (String other : List.of("Steelhead trout", "Pacific lamprey", "Prickly sculpin")) {
      int count = binomial(6, 0.2);
      if (count > 0) {
        add(check, Catch.tally(visit, other, count, Origin.NATURAL, null));
      }
    }
  }

  private void measure(Instant from, int hours, int hoursTurning) {
    if (hoursTurning > 0 && hoursTurning < hours) {
      Instant jam = from.plus(Duration.ofHours(hoursTurning));
      Instant cleared = from.plus(Duration.ofHours(hours));
      add(jam, new ConeChange(trap, jam, ConeChange.Motion.TURNING, ConeChange.Motion.STOPPED));
      add(
          cleared,
          new ConeChange(trap, cleared, ConeChange.Motion.STOPPED, ConeChange.Motion.TURNING));
    }
    for (int hour = 0; hour < hours; hour++) {
      Instant start = from.plus(Duration.ofHours(hour));
      Instant end = start.plus(Duration.ofHours(1));
      add(
          end,
          hour < hoursTurning
              ? new ConeInterval(
                  trap,
                  start,
                  end,
                  ConeInterval.State.TURNING,
                  Math.rint(60 * SimulatedRiver.coneRpm(start)))
              : new ConeInterval(trap, start, end, ConeInterval.State.STOPPED, 0));
    }
  }

  private String visit(Instant time, Visit.Kind kind, Visit.TrapState state, Visit.Fish fish) {
    Map<Parameter, Double> water =
        Map.of(
            Parameter.WATER_TEMPERATURE, Math.rint(SimulatedRiver.temperatureC(time) * 10) / 10,
            Parameter.TURBIDITY, Math.rint(SimulatedRiver.turbidityNtu(time) * 10) / 10,
            Parameter.DISCHARGE, Math.rint(SimulatedRiver.dischargeM3s(time) * 10) / 10);
    return add(
        time,
        new Visit(
            trap,
            time,
            kind,
            state,
            fish,
            Visit.Cone.UNRECORDED,
            water,
            "Simulated crew",
            null,
            false,
            false));
  }

  private String add(Instant time, Fact fact) {
    String id = UUID.randomUUID().toString();
    records.add(new FieldRecord(id, Stamp.trustedAt(time), "simulator", null, fact));
    return id;
  }

  private int binomial(int trials, double chance) {
    int successes = 0;
    for (int trial = 0; trial < trials; trial++) {
      successes += random.nextDouble() < chance ? 1 : 0;
    }
    return successes;
  }
}
