package org.smoltline.server.passage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.records.Catch;
import org.smoltline.records.Origin;
import org.smoltline.server.camp.StrataReader;
import org.smoltline.server.passage.expand.Pool;
import org.smoltline.server.passage.fill.DayNightRatio;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.numbers.Glm;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.recipes.Presets;

/** The figures that the five reports print, from the inputs that they print. */
class ReportsTest {
  @ParameterizedTest
  @CsvSource({"3a, 27.14, 17.56, 34.48", "3b, 39.05, 24.09, 45.11"})
  void skagitDayToNightRatios(String table, double mean, double median, double ofTotals)
      throws IOException { // Seiler et al. 2002
    List<String> lines = Files.readAllLines(Needs.shared("reports/000_8593efb8819ff28a.txt"));
    DayNightRatio ratio =
        new DayNightRatio(
            lines.stream()
                .dropWhile(
                    line ->
                        !line.startsWith("Table " + table + ". Catch/hour")
                            || line.matches(".*\\t\\d+$"))
                .takeWhile(line -> !line.startsWith("Season Total"))
                .filter(line -> line.matches("\\d\\d/\\d\\d\\t.*"))
                .map(line -> line.replace(",", "").split("\t", -1))
                .map(
                    cells ->
                        new DayNightRatio.Pair(
                            LocalDate.EPOCH,
                            Double.parseDouble(cells[9]),
                            hours(cells[8]),
                            Double.parseDouble(cells[3]),
                            hours(cells[2])))
                .toList());

    assertThat(100 * ratio.mean().value()).isCloseTo(mean, within(0.006));
    assertThat(100 * ratio.median().value()).isCloseTo(median, within(0.006));
    assertThat(100 * ratio.ofTotals().value()).isCloseTo(ofTotals, within(0.006));
  }

  @Test
  void
      skagitCohoProduction() { // Table 7, which counts the marked fish and omits Chapman's final −1
    Passage coho = new SeasonBuilder().daily(7_000 - 47, 13).trial(10, 6_935, 47).by("skagit-coho");

    assertThat(coho.withMarked() + 1).isCloseTo(1_013_523, within(1.0));
    assertThat(coho.se()).isCloseTo(143_793, within(1.0));
  }

  @Test
  void skagitTrialsAndTheirChiSquare() { // Table 8
    SeasonBuilder season =
        new SeasonBuilder()
            .daily(113_979, 0, 0, 0)
            .trial(10, 2_600, 54)
            .trial(34, 2_567, 27)
            .trial(58, 2_495, 47)
            .trial(82, 2_514, 68);
    Passage passage = season.by("skagit-2001");

    assertThat(passage.steps()).contains("The trials differ: chi-square 18.80 on 3 df.");
    assertThat(100 * passage.strata().get(0).efficiency()).isCloseTo(1.929, within(0.0005));
    assertThat(100 * season.estimate("expand.method=season_pooled").strata().get(0).efficiency())
        .isCloseTo(1.926, within(0.0005));
    // Every day shares the one efficiency, whose mean has a CV of 17.7%.
    assertThat(passage.se() / passage.estimate()).isCloseTo(0.177, within(0.001));
    assertThat(season.estimate("expand.method=given", "expand.efficiency=0.019").estimate())
        .isCloseTo(5_998_895, within(0.5));
  }

  @Test
  void nooksackRecaptureRatios() { // Dolphin 2003, whose catches and totals count the clipped fish
    Passage chinook = acrm(211_400, 1_311, 7_828);

    assertThat(chinook.withMarked()).isCloseTo(1_262_272, within(1.0));
    assertThat(chinook.lower() + 211_400).isCloseTo(1_200_211, within(1.5));
    assertThat(chinook.upper() + 211_400).isCloseTo(1_324_334, within(1.5));
    assertThat(acrm(1_353_300, 2_761, 4_056).withMarked()).isCloseTo(1_988_042, within(1.0));
  }

  @Test
  void cedarDayToNightRatios() { // Kiyohara and Volkhardt 2007, Table 2
    Passage passage =
        new SeasonBuilder()
            .set(10, 22.5, 3_924)
            .set(23, 33, 74)
            .set(34, 46.5, 2_989)
            .set(178, 191, 16_337)
            .set(191, 202, 66)
            .set(202, 214.5, 15_458)
            .trial(11, 999, 99)
            .by("cedar-fry");

    assertThat(passage.steps()).contains("North: The day:night ratio is 1.58%, from 2 days.");
    assertThat(100 * new DayNightRatio.Pair(LocalDate.EPOCH, 74, 10, 6_913, 25).ratio())
        .isCloseTo(2.68, within(0.005));
    assertThat(100 * new DayNightRatio.Pair(LocalDate.EPOCH, 66, 11, 31_795, 25.5).ratio())
        .isCloseTo(0.48, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "607, 3020, 139, 296, 8.13",
    "439, 413, 128, 69.9, 14.15",
    "179, 411, 85, 82.5, 4.23",
    "515, 430, 1190, 7010, -7.83",
    "394, 225, 3028, 26200, -16.20",
    "4102, 174000, 3568, 132000, 0.97",
    "1984, 54000, 3536, 81800, -4.21"
  })
  void cedarZTestsBetweenGears(
      double fry, double ofFry, double screw, double ofScrew, double z) { // Table 8
    assertThat(new Estimate(fry, ofFry).zAgainst(new Estimate(screw, ofScrew)))
        .isCloseTo(z, within(0.005));
  }

  @Test
  void cedarSockeyeInterval() { // Appendix B 1
    Estimate.Limits sockeye = new Estimate(10_792_744, 4.81e10).normal(0);

    assertThat(sockeye.lower()).isCloseTo(10_363_000, within(500.0));
    assertThat(sockeye.upper()).isCloseTo(11_223_000, within(500.0));
  }

  @ParameterizedTest
  @CsvSource({"Steelhead, 4, 267", "Cutthroat, 30, 2000"})
  void cedarTroutByTheCohoEfficiency(String species, int caught, double passage) { // 60% of 2.5%
    SeasonBuilder season =
        new SeasonBuilder().daily(0, 0).trial(10, 1_000, 25).select(species, null, null);
    season.catches.add(Catch.tally(season.last(), species, caught, Origin.NATURAL, null));

    assertThat(
            season
                .estimate(
                    "expand.method=season_pooled",
                    "expand.trialSpecies=" + Samples.CHINOOK,
                    "expand.multiplier=0.6")
                .estimate())
        .isCloseTo(passage, within(0.5));
  }

  @Test
  void bearCreekCutthroatByBorrowedTiming() {
    assertThat(
            new SeasonBuilder()
                .daily(5_000, 106)
                .estimate(
                    "expand.method=given",
                    "expand.efficiency=1",
                    "extend.method=timing",
                    "extend.shareBefore=0.35")
                .estimate())
        .isCloseTo(7_855, within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"41, 895, 34, 921, 0.34", "30, 859, 22, 722, 0.62"})
  void skagitGTests(int m1, int released1, int m2, int released2, double p) { // Zimmerman et al.
    assertThat(pool(released1, m1).probabilityOfNoDifference(pool(released2, m2)))
        .isCloseTo(p, within(0.005));
  }

  @Test
  void stanislausLogNormalInterval() { // Watry et al. 2008, with 1.96 where it used 2
    Estimate.Limits limits = new Estimate(14_016, 3_015.0 * 3_015).logNormal(0);

    assertThat(limits.lower()).isCloseTo(9_238, within(0.6));
    assertThat(limits.upper()).isCloseTo(21_265, within(0.6));
  }

  @Test
  void stanislausRegressionAgreesWithR() throws IOException { // glm(family = quasibinomial)
    List<double[]> trials =
        Files.readAllLines(Needs.shared("data/caswell-trials.csv")).stream()
            .skip(1)
            .map(
                line ->
                    Stream.of(line.split(",", -1))
                        .skip(2)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
            .toList();
    Glm fit =
        Glm.fit(
                Glm.Family.BINOMIAL,
                trials.stream()
                    .map(row -> Glm.row(row[1], row[0], 1, Math.log(row[3]), row[2]))
                    .toList())
            .orElseThrow();
    Glm constant =
        Glm.fit(
                Glm.Family.BINOMIAL,
                trials.stream().map(row -> Glm.row(row[1], row[0], 1)).toList())
            .orElseThrow();

    assertThat(fit.coefficients().toArray())
        .containsExactly(new double[] {2.801641, -0.811004, -0.0132776}, within(1e-6));
    assertThat(
            IntStream.range(0, 3)
                .mapToDouble(i -> fit.standardError(i, fit.dispersion()))
                .toArray())
        .containsExactly(new double[] {0.508711, 0.086633, 0.0029067}, within(1e-5));
    assertThat(fit.dispersion()).isCloseTo(11.543, within(0.001));
    assertThat(new double[] {constant.deviance(), fit.deviance()})
        .containsExactly(new double[] {3_947.46, 1_607.07}, within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "conne-1992, 66151.5, 2245.7, 6, 0.05",
    "darr-example, 853.0018, 132.403, 2, 0.0005",
    "harrison-2011, 64662.0, 8275.8, 3, 0.05"
  })
  void darrochAgreesWithSpasAndDarr(
      String table, double estimate, double se, int strata, double digits) {
    Passage passage =
        StrataReader.read(Needs.shared("data/strata/" + table + ".csv"))
            .estimate(Presets.named("darroch"));

    assertThat(passage.estimate()).isCloseTo(estimate, within(digits));
    assertThat(passage.se()).isCloseTo(se, within(digits));
    assertThat(passage.strata()).hasSize(strata);
  }

  /** Crews noted whole minutes, which the tables round to hundredths of an hour. */
  private static double hours(String printed) {
    return Math.round(60 * Double.parseDouble(printed)) / 60.0;
  }

  private static Passage acrm(int marked, int recaptured, int caught) {
    return new SeasonBuilder()
        .daily(0, caught - recaptured)
        .clipped(recaptured)
        .hatchery(1, marked, true)
        .by("nooksack-acrm");
  }

  private static Pool pool(int released, int recaptured) {
    return new Pool(
        List.of(
            new EfficiencyTrial(
                "r", Instant.EPOCH, released, recaptured, 1, null, null, Map.of())));
  }
}
