package org.smoltline.server.camp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.smoltline.Needs;
import org.smoltline.input.Json;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.passage.Pipeline;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.recipes.Presets;

class ReadingOneSeasonTest {
  @Test
  void passingOverOtherYearsCatchChangesNoDigitOfAnEstimate() throws IOException {
    Path zip = Needs.shared("data/traps/lower-feather.zip");
    ReadOptions options = new ReadOptions(null, null, Map.of());
    Dates dates = new Dates(LocalDate.of(2023, 10, 1), LocalDate.of(2024, 9, 30));
    Selection fish =
        new Selection("Chinook salmon", null, dates.from(), dates.to(), List.of(), null, null);

    SiteRecords all = CampReader.readSite(zip, options, null).records();
    SiteRecords some = CampReader.readSite(zip, options, null, dates.withMargin()).records();

    assertThat(some.catches()).hasSizeLessThan(all.catches().size());
    for (String method : List.of("auto", "stratified")) {
      assertThat(Json.write(Pipeline.estimate(some, fish, Presets.named(method))))
          .isEqualTo(Json.write(Pipeline.estimate(all, fish, Presets.named(method))));
    }
  }
}
