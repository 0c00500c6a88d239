package org.smoltline.server.passage;

import java.util.Random;
import org.smoltline.Samples;
import org.smoltline.records.Parameter;

/** A season with something for every preset: days and nights, outages, trials and clipped fish. */
final class RandomSeason {
  private RandomSeason() {}

  static SeasonBuilder of(Random random, int days, int measuredEachNight) {
    SeasonBuilder season =
        new SeasonBuilder().select(Samples.CHINOOK, null, null).hatchery(9, 500 * days, true);
    for (int day = 0; day < days; day++) {
      double dusk = 24 * day + 10;
      season
          .river(dusk, Parameter.DISCHARGE, 20 + random.nextInt(60))
          .river(dusk, Parameter.SECCHI_DEPTH, 0.3 + random.nextDouble());
      if (day > 0 && random.nextInt(8) == 0) {
        continue;
      }
      season.set(dusk, dusk + 12, random.nextInt(400)).clipped(random.nextInt(20));
      for (int fish = 0; fish < measuredEachNight; fish++) {
        season.with(1, "Fall", random.nextBoolean() ? "Fry" : "Parr", 35.0 + random.nextInt(25));
      }
      if (day % 3 == 0) {
        season.trial(dusk + 1, 500, 5 + random.nextInt(30));
      }
      if (random.nextBoolean()) {
        season.set(dusk + 12, dusk + 24, random.nextInt(60));
      }
    }
    return season;
  }
}
