package org.smoltline.server.passage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.Samples;

class FormulasTest {

  @Test
  void reproducesSkagitCohoProductionOf2001() { // Seiler et al. 2002, Table 7
    // The table gives the marked and unmarked total, (C + 1)(M + 1) / (m + 1), for C = 7,013.
    Stratum coho = new Stratum(7_013 - 47, 0, 6_935, 47);

    assertThat(coho.passage() + 6_935 + 1).isCloseTo(1_013_523, within(1.0));
    assertThat(Math.sqrt(coho.variance())).isCloseTo(143_793, within(1.0));
  }

  @Test
  void addsTheVarianceOfAnEstimatedCatch() { // In R: Seber's variance + Var(u) (k² + Var(k))
    assertThat(new Stratum(5_000, 250_000, 800, 39).variance())
        .isCloseTo(336_733_806.402, within(0.01));
  }

  @Test
  void reproducesTheCedarRiverSockeyeInterval() { // Kiyohara and Volkhardt 2007, Appendix B 1
    Estimate sockeye = new Estimate(10_792_744, 4.81e10);

    assertThat(sockeye.lower(0)).isCloseTo(10_363_000, within(500.0));
    assertThat(sockeye.upper()).isCloseTo(11_223_000, within(500.0));
  }

  @ParameterizedTest
  @CsvSource({"41, 895, 34, 921, 0.34", "30, 859, 22, 722, 0.62"})
  void reproducesTheSkagitGTests(
      int m1, int released1, int m2, int released2, double p) { // Zimmerman et al.
    assertThat(
            new Pool(List.of(trial(0, released1, m1)))
                .probabilityOfNoDifference(new Pool(List.of(trial(1, released2, m2)))))
        .isCloseTo(p, within(0.005));
  }

  @Test
  void poolsTrialsInTurnUntilOneDiffers() {
    List<EfficiencyTrial> trials =
        List.of(
            trial(0, 895, 41),
            trial(1, 921, 34),
            trial(2, 1_000, 120),
            trial(3, 500, 55),
            trial(4, 900, 40));

    assertThat(Pool.of(trials, ZoneOffset.UTC))
        .extracting(Pool::recaptured)
        .containsExactly(75.0, 175.0, 40.0);
  }

  @Test
  void aTrialWithNoRecaptureNeverStandsAlone() {
    assertThat(Pool.of(List.of(trial(0, 1_000, 100), trial(1, 1_000, 0)), ZoneOffset.UTC))
        .extracting(Pool::released)
        .containsExactly(2_000.0);
  }

  @Test
  void theRateOfEqualPeriodsIsTheirMeanWithTheVarianceOfAMean() { // In R: var(c(100, 200)) / 2 is
    // 2500
    CatchRate rate =
        CatchRate.of(List.of(new CatchRate.Sample(2_400, 24), new CatchRate.Sample(4_800, 24)));

    assertThat(rate).isEqualTo(new CatchRate(150, 2_500));
  }

  private static EfficiencyTrial trial(int day, int released, int recaptured) {
    return new EfficiencyTrial("r" + day, Samples.hour(24 * day), released, recaptured, 1, null);
  }
}
