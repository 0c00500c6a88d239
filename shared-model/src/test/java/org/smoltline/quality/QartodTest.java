package org.smoltline.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.records.Parameter;

class QartodTest {

  @ParameterizedTest
  @CsvSource({
    "9 9.1 9.2 9.1, 1111",
    "9 60 9 -7 9, 14141",
    "29.5 30 30.5, 113",
    "9 9.1 19 9.1 9, 11311",
    "9 9 12 12 12, 11311",
    "0.06 0 0.06 0, 1111"
  })
  void flagsRangeSpikesAndSteps(String values, String flags) {
    assertThat(
            flags(
                Duration.ofMinutes(10),
                Stream.of(values.split(" ", -1)).map(Double::valueOf).toList()))
        .isEqualTo(flags);
  }

  @Test
  void aStuckProbeIsFlaggedAfterTwelveHoursUntilItMoves() {
    List<Double> values = new ArrayList<>(Collections.nCopies(14, 0.0));
    values.add(0.06);

    assertThat(flags(Duration.ofHours(1), values)).isEqualTo("1".repeat(12) + "331");
  }

  @Test
  void valuesADayApartAreNotCompared() {
    assertThat(flags(Duration.ofDays(1), List.of(9.0, 14.0, 9.0, 9.0))).isEqualTo("1111");
  }

  private static String flags(Duration step, List<Double> values) {
    Qartod tests = new Qartod(Limits.of(Parameter.WATER_TEMPERATURE));
    StringBuilder flags = new StringBuilder();
    for (int i = 0; i < values.size(); i++) {
      tests
          .add(Instant.EPOCH.plus(step.multipliedBy(i)), values.get(i))
          .ifPresent(settled -> flags.append(settled.quality().digit()));
    }
    return flags.append(tests.finish().orElseThrow().quality().digit()).toString();
  }
}
