package org.smoltline.server.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.Needs;
import org.smoltline.records.OfficeRow;

/**
 * The reports' figures across years, from the inputs that they print; and R where they print none.
 */
class BroodsTest {
  private static final String FISH = "Chinook salmon";

  private static OfficeRow.Spawners stock(int year, String name, double females, double fecundity) {
    return new OfficeRow.Spawners(
        year, FISH, name, null, null, females, fecundity, null, null, null);
  }

  private static OfficeRow.Brood brood(
      int year, Double juveniles, Double fry, Double parr, Double yearlings, Double peak) {
    return new OfficeRow.Brood(
        year, FISH, null, juveniles, fry, parr, yearlings, null, null, null, null, peak, null,
        null);
  }

  private static List<BroodYear> years(
      List<OfficeRow.Spawners> spawners, List<OfficeRow.Brood> broods) {
    return new Broods(spawners, broods, List.of(), new TreeMap<>()).years();
  }

  /** The numbers of the rows that begin with a year, after a table's title. */
  private static List<double[]> printed(String report, String title, int rows) throws IOException {
    return Files.readAllLines(Needs.shared("reports/" + report)).stream()
        .dropWhile(line -> !line.contains(title) || line.matches(".*\\t\\d+$"))
        .filter(line -> line.matches("(19|20)\\d\\d\\t.*"))
        .limit(rows)
        .map(
            line ->
                Stream.of(line.replaceAll("[,%]", "").split("\t", -1))
                    .mapToDouble(
                        cell -> cell.matches("[\\d.]+") ? Double.parseDouble(cell) : Double.NaN)
                    .toArray())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "Skagit Chinook, 16156, 50, 5500, 5998895, 13.5",
    "Cedar sockeye, 50887, 50, 3065, 10861369, 13.9",
    "Cedar Chinook, 339, 100, 4500, 117559, 7.7",
    "Bear Creek sockeye, 3261, 50, 3200, 548604, 10.5"
  })
  void eggToMigrantSurvival(
      String stock,
      double spawners,
      double femalePercent,
      double fecundity,
      double migrants,
      double survival) {
    BroodYear year =
        years(
                List.of(
                    new OfficeRow.Spawners(
                        2005,
                        FISH,
                        stock,
                        spawners,
                        femalePercent,
                        null,
                        fecundity,
                        null,
                        null,
                        null)),
                List.of(brood(2005, migrants, null, null, null, null)))
            .get(0);

    assertThat(year.survivalPercent()).isCloseTo(survival, within(0.05));
  }

  @Test
  void cedarSurvivalAgainstPeakFlow() throws IOException { // Kiyohara and Volkhardt 2007, Table 6
    List<double[]> rows =
        printed("002_8e5a0392c0206c8a.txt", "Table 6. Estimated egg-to-migrant", 15);
    List<BroodYear> years =
        years(
            rows.stream().map(row -> stock((int) row[0], "Cedar", row[2], row[3])).toList(),
            rows.stream()
                .map(row -> brood((int) row[0], row[5], null, null, null, row[7]))
                .toList());

    assertThat(
            Trend.of(
                    years, BroodYear::peakFlow, BroodYear::survivalPercent, Trend.Shape.EXPONENTIAL)
                .orElseThrow()
                .line()
                .rSquared())
        .isCloseTo(0.53, within(0.005));
  }

  @Test
  void skagitLifeHistoryRatios() throws IOException { // Zimmerman et al., Table 5
    List<BroodYear> years =
        years(
            List.of(),
            printed("003_4477107cbb49e0e8.txt", "TABLE 5.", 16).stream()
                .filter(row -> row[0] >= 1996)
                .map(row -> brood((int) row[0], null, row[4], row[5], row[6], null))
                .toList());
    Trend fry =
        Trend.of(years, BroodYear::juveniles, BroodYear::fryRatio, Trend.Shape.STRAIGHT)
            .orElseThrow();
    Trend parr =
        Trend.of(years, BroodYear::reared, BroodYear::parrRatio, Trend.Shape.STRAIGHT)
            .orElseThrow();

    assertThat(fry.pairs()).hasSize(13);
    assertThat(fry.test().statistic()).isCloseTo(11.9, within(0.05));
    assertThat(fry.line().rSquared()).isCloseTo(0.52, within(0.005));
    assertThat(fry.test().p()).isCloseTo(0.005, within(0.0005));
    assertThat(parr.test().statistic()).isCloseTo(1.27, within(0.005));
    assertThat(parr.line().rSquared()).isCloseTo(0.10, within(0.005));
  }

  @Test
  void stocksAddAndAMissingLengthIsTheStocksMean() {
    List<BroodYear> years =
        years(
            List.of(
                new OfficeRow.Spawners(
                    2001, FISH, "Upper", null, null, 10.0, null, 80.0, 100.0, -3_000.0),
                new OfficeRow.Spawners(
                    2002, FISH, "Upper", null, null, 10.0, null, 90.0, 100.0, -3_000.0),
                new OfficeRow.Spawners(
                    2003, FISH, "upper", null, null, 10.0, null, null, 100.0, -3_000.0),
                stock(2003, "Lower", 2, 4_000),
                new OfficeRow.Spawners(
                    2004, FISH, "Side", null, null, 10.0, null, null, 100.0, -3_000.0),
                stock(2004, "Lower", 2, 4_000)),
            List.of());

    assertThat(years)
        .extracting(BroodYear::eggs)
        .containsExactly(50_000.0, 60_000.0, 63_000.0, null);
  }

  @Test
  void spawnerRecruitModelsAgreeWithR() { // nls and lm, with AICc from logLik
    double[] eggs = {14, 12, 16, 24, 13, 36, 13, 43, 37, 51, 26, 62, 53, 54, 28, 30};
    double[] migrants = {
      2.1, 1.9, 1, 2.9, 2.5, 7.7, 1.8, 6.8, 5.9, 5.8, 3.3, 4, 6.9, 2.4, 1.7, 2.8
    };
    double[] peaks = {9, 16, 37, 13, 15, 14, 21, 5, 21, 15, 31, 19, 16, 35, 20, 21};
    List<SpawnerRecruit> models =
        SpawnerRecruit.ranked(
            years(
                IntStream.range(0, 16).mapToObj(i -> stock(1993 + i, "All", eggs[i], 1e6)).toList(),
                IntStream.range(0, 16)
                    .mapToObj(i -> brood(1993 + i, 1e6 * migrants[i], null, null, null, peaks[i]))
                    .toList()));

    assertThat(models.get(0).coefficients().stream().mapToDouble(each -> each).toArray())
        .containsExactly(new double[] {-4.5955, 2.4633, -0.28314}, within(1e-4));
    assertThat(models.get(0).aicc()).isCloseTo(62.20912, within(1e-4));
    assertThat(models)
        .hasSize(5)
        .anyMatch(
            model ->
                model.form() == SpawnerRecruit.Form.LINEAR
                    && Math.abs(model.aicc() - 69.53931) < 1e-4)
        .anyMatch(
            model ->
                model.form() == SpawnerRecruit.Form.QUADRATIC
                    && Math.abs(model.aicc() - 65.64399) < 1e-4);
    assertThat(models.stream().mapToDouble(model -> model.weightAmong(models)).sum())
        .isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1, 100, 3.02256", "-1, 100, 1.58838", "0, 100, 2.32635", "1, 2, -0.16397"})
  void floodsHaveTheFrequencyFactorsOfBulletin17b(double skew, double years, double factor) {
    Floods floods = new Floods(30, 0, 1, skew);

    assertThat(Math.log10(floods.flow(years))).isCloseTo(factor, within(1e-4));
    assertThat(floods.recurrenceYears(Math.pow(10, factor)))
        .isCloseTo(years, withinPercentage(0.1));
  }

  @Test
  void dailyFlowsGiveAnIncubationsPeakAndItsDaysInFlood() {
    NavigableMap<LocalDate, Double> flows = new TreeMap<>();
    // Each winter has one flood of 18 days, bigger than the last.
    LocalDate.of(2000, 10, 1)
        .datesUntil(LocalDate.of(2012, 10, 1))
        .forEach(
            day ->
                flows.put(
                    day,
                    day.getMonthValue() == 12 && day.getDayOfMonth() <= 18
                        ? 100.0 + 10 * (day.getYear() - 2000)
                        : 5));
    List<BroodYear> years =
        new Broods(
                List.of(stock(2001, "A", 1, 1), stock(2010, "A", 1, 1), stock(2012, "A", 1, 1)),
                List.of(),
                List.of(),
                flows)
            .years();

    assertThat(years).extracting(BroodYear::peakFlow).containsExactly(110.0, 200.0, null);
    assertThat(years)
        .extracting(BroodYear::biennialFlood)
        .containsExactly(0.0, 100.0 * 18 / 181, null);
  }
}
