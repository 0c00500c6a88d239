package org.smoltline.server.passage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.Samples;
import org.smoltline.records.Parameter;
import org.smoltline.server.passage.expand.Expansion;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.recipes.Presets;

class ExpandTest {
  private static final int[] THOUSANDS = IntStream.generate(() -> 1_000).limit(8).toArray();

  @Test
  void trialsArePooledInTurnUntilOneDiffers() {
    assertThat(fiveTrials().estimate().strata())
        .extracting(Passage.StratumRow::recaptured)
        .containsExactly(75.0, 175.0, 40.0);
  }

  @Test
  void theAnalystsStrataOverruleTheTest() {
    assertThat(fiveTrials().estimate("expand.strataFrom=2024-03-02").strata())
        .extracting(Passage.StratumRow::recaptured)
        .containsExactly(41.0, 249.0);
  }

  @Test
  void aTrialWithNoRecaptureNeverStandsAlone() {
    assertThat(
            new SeasonBuilder()
                .daily(10, 10)
                .trial(10, 1_000, 100)
                .trial(34, 1_000, 0)
                .estimate()
                .strata())
        .extracting(Passage.StratumRow::released)
        .containsExactly(2_000.0);
  }

  @Test
  void chapmanIsTakenTrialByTrial() { // (u + 1)(M + 1) / (m + 1) − 1
    assertThat(
            new SeasonBuilder()
                .daily(99, 199)
                .trial(10, 999, 99)
                .trial(34, 999, 49)
                .estimate("expand.method=chapman")
                .estimate())
        .isCloseTo(999 + 3_999, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"deviance", "qaic"})
  void logisticKeepsFlowAndDropsNoiseAsRDoes(String choice) { // anova(glm(...), test = "F")
    SeasonBuilder season = new SeasonBuilder().daily(THOUSANDS);
    int[] recaptured = {90, 61, 66, 40, 45, 28, 33, 21};
    int[] warmth = {3, 1, 4, 1, 5, 9, 2, 6};
    for (int i = 0; i < 8; i++) {
      season
          .trial(24 * i + 18, 1_000, recaptured[i])
          .river(24 * i + 18, Parameter.DISCHARGE, 10 * (i + 1))
          .river(24 * i + 18, Parameter.WATER_TEMPERATURE, warmth[i]);
    }
    Passage passage = season.by("logistic", "expand.choice=" + choice);

    assertThat(passage.terms())
        .extracting(Expansion.Term::name)
        .containsExactly("intercept", "log flow");
    assertThat(passage.terms().get(1).estimate()).isCloseTo(-0.6123386, within(1e-6));
    assertThat(passage.terms().get(1).se()).isCloseTo(0.0944302, within(1e-5));
    assertThat(passage.records().daily().get(0).estimate())
        .isCloseTo(1_000 * (1 + Math.exp(0.8443367 + 0.6123386 * Math.log(10))), within(0.01));
  }

  @Test
  void separationIsRefusedWithItsCause() {
    SeasonBuilder season = new SeasonBuilder().daily(THOUSANDS);
    for (int i = 0; i < 4; i++) {
      season.trial(24 * i + 18, 100, i == 0 ? 10 : 0);
    }
    IntStream.range(0, 8)
        .forEach(i -> season.river(24 * i + 18, Parameter.DISCHARGE, 10 * (i + 1)));

    assertThatThrownBy(() -> season.by("logistic", "expand.choice=all"))
        .hasMessageContaining("separates the trials");
  }

  @Test
  void campRsCurveAgreesWithR() { // glm(cbind(r, n - r) ~ bs(t, df = 3), binomial)
    SeasonBuilder season =
        new SeasonBuilder().daily(IntStream.generate(() -> 100).limit(62).toArray());
    int[] recaptured = {10, 14, 22, 35, 41, 52, 47, 38, 25, 19, 12, 9};
    IntStream.range(0, 12).forEach(i -> season.trial(120 * (i + 1) - 6, 1_000, recaptured[i]));
    List<Passage.Day> days = season.by("campr").records().daily();

    assertThat(
            new double[] {
              days.get(4).efficiency(), days.get(27).efficiency(), days.get(0).efficiency()
            })
        .containsExactly(new double[] {0.00783074, 0.04584366, 0.02845846}, within(1e-7));
  }

  @Test
  void ycceAllowsForTheShareOfTimeFished() {
    // Half of the clipped fish's two days were fished, and 1% were caught: 2% while fishing.
    SeasonBuilder season =
        new SeasonBuilder().set(0, 12, 120).set(36, 48, 120).clipped(100).hatchery(0, 10_000, true);

    assertThat(season.estimate("expand.method=ycce").estimate())
        .isCloseTo(480 / 0.02, within(1e-6));
  }

  @Test
  void acceIsTheSlopeOverSeasons() { // Σxy / Σx² = (1 × 0.03 + 0.5 × 0.01) / 1.25
    SeasonBuilder season =
        new SeasonBuilder()
            .set(-8_760, -8_736, 0)
            .clipped(300)
            .hatchery(-8_760, 10_000, true)
            .set(0, 12, 120)
            .set(36, 48, 120)
            .clipped(100)
            .hatchery(0, 10_000, true);
    season.selection =
        season.selection.within(new Dates(SeasonBuilder.day(0), SeasonBuilder.day(48)));

    assertThat(season.estimate("expand.method=acce").estimate())
        .isCloseTo(480 / 0.028, within(1e-6));
    assertThatThrownBy(
            () -> season.estimate("expand.trialsFrom=2020-01-01", "expand.trialsTo=2020-12-31"))
        .hasMessageContaining("no efficiency trials");
  }

  @Test
  void sceReadsItsDayAndNightCurvesWithTheirCaps() {
    SeasonBuilder season =
        new SeasonBuilder()
            .set(2, 4, 10)
            .set(14, 16, 30)
            .river(2, Parameter.SECCHI_DEPTH, 0.6096)
            .river(20, Parameter.SECCHI_DEPTH, 0.6096);

    // At 2 ft: 5% − 2 × 2% by day, and the cap of 3% by night.
    assertThat(
            season
                .by(
                    "nooksack-sce",
                    "fill.method=none",
                    "expand.dayCurve.coefficients=0.05,-0.02",
                    "expand.dayCurve.feet=true",
                    "expand.nightCurve.coefficients=0.5",
                    "expand.nightCurve.to=0.5",
                    "expand.nightCurve.above=0.03")
                .estimate())
        .isCloseTo(1_000 + 1_000, within(1e-6));
  }

  @Test
  void anotherYearsTrialsCanBeBorrowed() {
    SeasonBuilder season =
        new SeasonBuilder().set(-8_760, -8_736, 5).trial(-8_750, 999, 99).daily(100, 200);
    season.selection =
        season.selection.within(new Dates(SeasonBuilder.day(0), SeasonBuilder.day(48)));

    assertThat(
            season
                .estimate("expand.trialsFrom=2023-01-01", "expand.trialsTo=2023-12-31")
                .estimate())
        .isEqualTo(3_000);
  }

  @Test
  void aSingularMatrixIsPooledRatherThanInverted() {
    StrataTable table =
        new StrataTable(
            List.of(
                new StrataTable.Row("1", 100, 499, Map.of(0, 20L, 1, 30L), Map.of()),
                new StrataTable.Row("2", 200, 500, Map.of(0, 20L, 1, 30L), Map.of())));
    Passage passage = table.estimate(Presets.named("darroch"));

    assertThat(passage.estimate()).isCloseTo(300 * 1_000 / 101.0, within(1e-9));
    assertThat(passage.warnings()).anyMatch(warning -> warning.contains("only one stratum"));
  }

  @Test
  void tooLittleDataIsRefusedWithWhatWouldHelp() {
    assertThatThrownBy(new SeasonBuilder().daily(0, 0).trial(10, 100, 5)::estimate)
        .hasMessageContaining("No unmarked natural Chinook salmon were counted");
    assertThatThrownBy(new SeasonBuilder().add(Samples.check(24), 50).trial(10, 100, 5)::estimate)
        .hasMessageContaining("only one visit");
    assertThatThrownBy(new SeasonBuilder().daily(5, 5).trial(10, 10, 11)::estimate)
        .hasMessageContaining("more fish were recaptured (11) than released");
    assertThatThrownBy(() -> fiveTrials().by("nooksack-acrm"))
        .hasMessageContaining("Enter the hatchery's releases");
    assertThatThrownBy(() -> fiveTrials().by("nooksack-sce"))
        .hasMessageContaining("No Secchi depth");
  }

  private static SeasonBuilder fiveTrials() {
    return new SeasonBuilder()
        .daily(THOUSANDS)
        .trial(10, 895, 41)
        .trial(34, 921, 34)
        .trial(58, 1_000, 120)
        .trial(82, 500, 55)
        .trial(106, 900, 40);
  }
}
