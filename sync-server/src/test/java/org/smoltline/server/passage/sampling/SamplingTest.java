package org.smoltline.server.passage.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.server.passage.numbers.Draws;

class SamplingTest {

  private static double[] autoregressive(long seed, double correlation, double mean) {
    Random random = new Random(seed);
    return DoubleStream.iterate(0, x -> correlation * x + random.nextGaussian())
        .limit(20_000)
        .map(x -> x + mean)
        .toArray();
  }

  @Test
  void theEffectiveSizeOfAnAutoregressionIsItsKnownOne() {
    Convergence found =
        Convergence.of(List.of(autoregressive(1, 0.8, 0), autoregressive(2, 0.8, 0)));

    assertThat(found.ess()).isCloseTo(40_000 * (1 - 0.8) / (1 + 0.8), withinPercentage(12));
    assertThat(found.reached()).isTrue();
  }

  @Test
  void chainsThatDisagreeHaveNotConverged() {
    Convergence found = Convergence.of(List.of(autoregressive(1, 0, 0), autoregressive(2, 0, 1)));

    // The halves' means, 0, 0, 1 and 1, have a variance of a third.
    assertThat(found.rhat()).isCloseTo(Math.sqrt(4.0 / 3), within(0.01));
    assertThat(found.reached()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0.3, 1", "1, 5", "7.5, 0.25", "12, 40000", "3000000, 17"})
  void theRisingFactorialAgreesWithHipparchus(double x, double n) {
    assertThat(Gammas.logRising(x, n))
        .isCloseTo(Gamma.logGamma(x + n) - Gamma.logGamma(x), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 1, 30})
  void gammaDrawsHaveTheirShapeAsMeanAndVariance(double shape) {
    SplittableRandom random = new SplittableRandom(1);
    double[] draws =
        DoubleStream.generate(() -> Gammas.draw(shape, random)).limit(200_000).toArray();

    assertThat(Draws.mean(draws)).isCloseTo(shape, withinPercentage(1));
    assertThat(Draws.variance(draws)).isCloseTo(shape, withinPercentage(3));
  }
}
