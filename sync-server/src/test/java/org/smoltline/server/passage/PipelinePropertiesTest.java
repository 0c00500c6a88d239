package org.smoltline.server.passage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.recipes.Presets;

/** What must hold for any season and any preset. */
class PipelinePropertiesTest {
  @Property(tries = 25, seed = "5")
  void partsSumToTheWholeAndRowOrderDoesNotMatter(@ForAll long seed) {
    SeasonBuilder season = RandomSeason.of(new Random(seed), 40, 2);
    SiteRecords records = season.records();
    SiteRecords shuffled = shuffled(records, new Random(seed));
    int estimated = 0;
    for (Presets.Preset preset : Presets.all()) {
      Passage passage;
      try {
        passage = Pipeline.estimate(records, season.selection, preset.recipe());
      } catch (BadInput refusal) {
        assertThatThrownBy(() -> Pipeline.estimate(shuffled, season.selection, preset.recipe()))
            .hasMessage(refusal.getMessage());
        continue;
      }
      estimated++;
      assertSound(passage);
      assertThat(Json.write(Pipeline.estimate(shuffled, season.selection, preset.recipe())))
          .isEqualTo(Json.write(passage));
    }
    assertThat(estimated).isGreaterThan(12);
  }

  static void assertSound(Passage passage) {
    Passage.FromRecords sums = passage.records();
    assertThat(
            List.of(
                sums.daily().stream().mapToDouble(Passage.Day::estimate).sum(),
                sums.weekly().stream().mapToDouble(week -> week.sum().estimate()).sum(),
                sums.stages().stream().mapToDouble(stage -> stage.sum().estimate()).sum()))
        .as("%s at %s from %s", passage.method(), sums.site(), sums.from())
        .allSatisfy(sum -> assertThat(sum).isCloseTo(passage.estimate(), withinPercentage(1e-7)));
    assertThat(passage.estimate()).isBetween(passage.lower(), passage.upper());
    assertThat(Json.write(passage)).doesNotContain("NaN", "Infinity", "∞");
  }

  private static SiteRecords shuffled(SiteRecords records, Random random) {
    return new SiteRecords(
        records.site(),
        records.zone(),
        shuffled(records.visits(), random),
        shuffled(records.catches(), random),
        shuffled(records.releases(), random),
        records.cone(),
        shuffled(records.river(), random));
  }

  private static <T> List<T> shuffled(List<T> values, Random random) {
    List<T> copy = new ArrayList<>(values);
    Collections.shuffle(copy, random);
    return copy;
  }

  private static <T> Map<String, T> shuffled(Map<String, T> values, Random random) {
    Map<String, T> copy = new LinkedHashMap<>();
    shuffled(List.copyOf(values.keySet()), random).forEach(key -> copy.put(key, values.get(key)));
    return copy;
  }
}
