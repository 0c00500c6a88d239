package org.smoltline.edge.simulator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Catch;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Mark;
import org.smoltline.records.Origin;
import org.smoltline.records.Parameter;
import org.smoltline.records.Particulars;
import org.smoltline.records.Release;
import org.smoltline.records.Stamp;
import org.smoltline.records.Visit;

/** Writes down what a made-up crew finds. */
final class SimulatedCrew {
  private static final String SPECIES = SimulatedSeason.SPECIES;
  private static final int MEASURED_A_VISIT = 8;

  private final String trap;
  private final Random random;
  private final List<FieldRecord> records = new ArrayList<>();

  SimulatedCrew(String trap, Random random) {
    this.trap = trap;
    this.random = random;
  }

  List<FieldRecord> records() {
    return records;
  }

  String visit(
      Instant time, Visit.Kind kind, boolean stopped, Particulars.@Nullable Period period) {
    Map<Parameter, Double> water =
        new EnumMap<>(
            Map.of(
                Parameter.WATER_TEMPERATURE,
                SimulatedRiver.temperatureC(time),
                Parameter.TURBIDITY,
                SimulatedRiver.turbidityNtu(time),
                Parameter.DISCHARGE,
                SimulatedRiver.dischargeM3s(time),
                Parameter.DISSOLVED_OXYGEN,
                SimulatedRiver.oxygenSaturation(time)
                    * (14 - 0.27 * SimulatedRiver.temperatureC(time)),
                Parameter.SECCHI_DEPTH,
                3
                    / Math.sqrt(SimulatedRiver.turbidityNtu(time))
                    * Math.exp(0.1 * random.nextGaussian())));
    water.replaceAll((parameter, value) -> Math.rint(value * 10) / 10);
    boolean starts = kind == Visit.Kind.START;
    return add(
        time,
        new Visit(
            trap,
            time,
            kind,
            starts
                ? Visit.TrapState.NOT_IN_SERVICE
                : stopped ? Visit.TrapState.STOPPED : Visit.TrapState.NORMAL,
            starts ? Visit.Fish.NOT_APPLICABLE : Visit.Fish.PROCESSED,
            Visit.Cone.UNRECORDED,
            water,
            "Simulated crew",
            null,
            false,
            false,
            period == null
                ? null
                : new Particulars(
                    null, period, null, null, List.of(), List.of(), List.of(), false)));
  }

  void workUp(String visit, Instant check, int day, int unclipped, int clipped) {
    int measured = Math.min(unclipped, MEASURED_A_VISIT);
    for (int fish = 0; fish < measured; fish++) {
      double lengthMm = lengthMm(day);
      List<Mark> tag =
          lengthMm > 70
              ? List.of(
                  new Mark(
                      "PIT tag",
                      null,
                      null,
                      String.format(Locale.ROOT, "3DD.00%08X", random.nextInt())))
              : List.of();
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
              random.nextInt(60) == 0,
              tag,
              null));
    }
    tally(visit, check, SPECIES, unclipped - measured);
    if (clipped > 0) {
      add(
          check,
          new Catch(
              visit,
              SPECIES,
              clipped,
              Origin.HATCHERY,
              "Fall",
              "Smolt",
              null,
              null,
              null,
              false,
              List.of(new Mark("Fin clip", null, "Adipose fin", null)),
              null));
    }
    for (String other : List.of("Steelhead trout", "Pacific lamprey", "Prickly sculpin")) {
      tally(visit, check, other, binomial(4, 0.15));
    }
  }

  void trial(Instant time, Mark dye, String visit, Instant check, int day, double efficiency) {
    int marked = 500 + random.nextInt(300);
    String release =
        add(
            time,
            new Release(
                time,
                SPECIES,
                marked,
                Release.Purpose.EFFICIENCY_TRIAL,
                Origin.NATURAL,
                null,
                null,
                List.of(dye),
                Stream.generate(() -> lengthMm(day)).limit(20).toList(),
                false));
    int recaptured = binomial(marked, efficiency);
    int measured = Math.min(recaptured, MEASURED_A_VISIT);
    for (int fish = 0; fish < measured; fish++) {
      add(
          check,
          new Catch(
              visit,
              SPECIES,
              1,
              Origin.NATURAL,
              null,
              null,
              lengthMm(day),
              null,
              null,
              false,
              List.of(dye),
              release));
    }
    add(
        check,
        new Catch(
            visit,
            SPECIES,
            recaptured - measured,
            Origin.NATURAL,
            null,
            null,
            null,
            null,
            null,
            false,
            List.of(dye),
            release));
  }

  String add(Instant time, Fact fact) {
    String id = UUID.randomUUID().toString();
    records.add(new FieldRecord(id, Stamp.trustedAt(time), "simulator", null, fact));
    return id;
  }

  int binomial(int trials, double chance) {
    return (int) random.doubles(trials).filter(luck -> luck < chance).count();
  }

  private void tally(String visit, Instant check, String species, int count) {
    if (count > 0) {
      add(check, Catch.tally(visit, species, count, Origin.NATURAL, null));
    }
  }

  private double lengthMm(int day) {
    return Math.rint(36 + day * 0.35 + random.nextGaussian() * (2 + day * 0.06));
  }
}
