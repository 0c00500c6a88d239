package org.smoltline.server.passage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.input.BadInput;
import org.smoltline.records.Origin;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.camp.CampReader;
import org.smoltline.server.camp.CampRecords;
import org.smoltline.server.camp.ReadOptions;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.Scope;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.recipes.Presets;

/** Every preset on every published season ends in a sound estimate, or in a reason. */
class PublishedSeasonsTest {
  /** The two methods that sample take minutes, so they get every fourth year unless this is set. */
  private static final boolean EVERY_SEASON = Boolean.getBoolean("smoltline.everySeason");

  @ParameterizedTest
  @CsvSource({"feather.zip, 7", "butte.zip, 3", "deer-mill, 2"})
  void everyPresetEstimatesOrSaysWhyNot(String tables, int sites) throws IOException {
    CampRecords read =
        CampReader.read(
            List.of(Needs.shared("data/traps/" + tables)),
            ReadOptions.NONE,
            name -> Optional.empty(),
            rows -> {});
    assertThat(read.sites()).hasSize(sites);
    Map<Boolean, Long> outcomes =
        read.sites().keySet().stream()
            .map(read::site)
            .flatMap(
                site ->
                    Dates.seasons(site.visits().values(), site.zone()).stream()
                        .map(dates -> Map.entry(site, dates)))
            .toList()
            .parallelStream()
            .flatMap(season -> outcomes(season.getKey(), season.getValue()))
            .collect(Collectors.partitioningBy(estimated -> estimated, Collectors.counting()));

    System.out.println(
        tables + ": " + outcomes.get(true) + " estimates, " + outcomes.get(false) + " refusals");
    assertThat(outcomes.get(true)).isPositive();
  }

  private static Stream<Boolean> outcomes(SiteRecords site, Dates dates) {
    Selection selection =
        new Selection(
            Samples.CHINOOK, Origin.NATURAL, dates.from(), dates.to(), List.of(), null, null);
    SiteRecords near = Scope.of(site, dates, Presets.named("nooksack-acce"));
    boolean sampled = EVERY_SEASON || dates.to().getYear() % 4 == 0;
    return Presets.all().stream()
        .filter(preset -> sampled || !List.of("auto", "spline").contains(preset.recipe().name()))
        .map(
            preset -> {
              try {
                PipelinePropertiesTest.assertSound(
                    Pipeline.estimate(near, selection, preset.recipe()));
                return true;
              } catch (BadInput refusal) {
                assertThat(refusal.getMessage())
                    .hasSizeGreaterThan(30)
                    .endsWith(".")
                    .doesNotContain("NaN", "Infinity", "null");
                return false;
              }
            });
  }
}
