package org.smoltline.server.passage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.input.BadInput;
import org.smoltline.records.Origin;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.camp.CampReader;
import org.smoltline.server.camp.ReadOptions;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.recipes.Presets;

/** Prints the presets' timings of docs/performance.md. Only {@code deploy/benchmark} runs it. */
class PresetsBenchmark {
  @Test
  void aLoadedSeasonAndTenTimesItsRows() throws IOException {
    SiteRecords eyeRiffle =
        CampReader.readSite(Needs.shared("data/traps/feather.zip"), ReadOptions.NONE, "Eye Riffle")
            .records();
    Selection season =
        new Selection(
            Samples.CHINOOK,
            Origin.NATURAL,
            LocalDate.of(2023, 10, 1),
            LocalDate.of(2024, 9, 30),
            List.of(),
            null,
            null);
    SeasonBuilder once = RandomSeason.of(new Random(1), 200, 50);
    SeasonBuilder fish = RandomSeason.of(new Random(1), 200, 500);
    SeasonBuilder days = RandomSeason.of(new Random(1), 2_000, 50);
    days.selection =
        days.selection.within(new Dates(SeasonBuilder.day(0), SeasonBuilder.day(48_000)));
    assertThat(fish.catches.size()).isGreaterThan(8 * once.catches.size());
    System.out.println(
        "Preset: ms for Eye Riffle; a made season; ten times its fish rows; ten times its days");
    for (Presets.Preset preset : Presets.all()) {
      Recipe recipe = preset.recipe();
      System.out.printf(
          "Preset %-16s %8s %8s %8s %8s%n",
          recipe.name(),
          median(eyeRiffle, season, recipe),
          median(once.records(), once.selection, recipe),
          median(fish.records(), fish.selection, recipe),
          median(days.records(), days.selection, recipe));
    }
  }

  private static String median(SiteRecords records, Selection selection, Recipe recipe) {
    long[] nanos = new long[7];
    for (int run = 0; run < nanos.length; run++) {
      long start = System.nanoTime();
      try {
        Pipeline.estimate(records, selection, recipe);
      } catch (BadInput refusal) {
        return "refused";
      }
      nanos[run] = System.nanoTime() - start;
    }
    Arrays.sort(nanos);
    return Long.toString(nanos[nanos.length / 2] / 1_000_000);
  }
}
