package org.smoltline.server.analysis;

import static java.util.stream.Collectors.averagingDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.smoltline.server.passage.season.EfficiencyTrial;

class StatisticsTest {
  private static final Sample A = sample(38, 39, 39, 41, 42, 42, 44, 47, 50, 51, 55, 60);
  private static final Sample B = sample(36, 37, 38, 38, 39, 40, 40, 41, 43, 45);

  private static Sample sample(double... values) {
    return new Sample(Arrays.stream(values).boxed().toList());
  }

  @Test
  void theTestsAndQuartilesAgreeWithR() { // ks.test(exact = FALSE), anova and quantile
    Sample.Test anova = Sample.anova(List.of(A, B, sample(44, 48, 52, 41, 57, 49)));

    assertThat(A.against(B).statistic()).isCloseTo(0.4666667, within(1e-6));
    assertThat(A.against(B).p()).isCloseTo(0.1857389, within(1e-5));
    assertThat(anova.statistic()).isCloseTo(5.50397, within(1e-5));
    assertThat(anova.p()).isCloseTo(0.010454, within(1e-6));
    assertThat(List.of(A.quantile(0.25), A.quantile(0.5), A.quantile(0.75)))
        .containsExactly(40.5, 43.0, 50.25);
  }

  @Test
  void powerAgreesWithR() { // power.t.test(n = 5, delta = 1.5, sig.level = 0.1, strict = TRUE)
    assertThat(TrialPlan.powerOfT(1.5 / Math.sqrt(2.0 / 5), 8)).isCloseTo(0.69855, within(1e-4));
  }

  @Test
  void thePlannedPrecisionIsThatOfSimulatedReleases() {
    Random random = new Random(1);
    IntFunction<EfficiencyTrial> trial =
        fish -> {
          double efficiency = 0.02 + 0.06 * random.nextDouble();
          return new EfficiencyTrial(
              "t",
              Instant.EPOCH,
              fish,
              random.doubles(fish).filter(luck -> luck < efficiency).count(),
              1,
              null,
              null,
              Map.of());
        };
    TrialPlan plan =
        TrialPlan.of(Stream.generate(() -> trial.apply(800)).limit(2_000).toList(), 100_000)
            .orElseThrow();
    Sample means =
        new Sample(
            Stream.generate(
                    () ->
                        Stream.generate(() -> trial.apply(100))
                            .limit(5)
                            .collect(averagingDouble(EfficiencyTrial::efficiency)))
                .limit(4_000)
                .toList());

    assertThat(plan.cv(5, 100)).isCloseTo(means.sd() / means.mean(), withinPercentage(4));
  }
}
