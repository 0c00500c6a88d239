package org.smoltline.edge.simulator;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.smoltline.records.Units;

/** Made-up spawner surveys, floods and earlier results, as the CSV files that the server reads. */
public final class SimulatedOffice {
  private static final int BROODS = 14;
  private static final int PEAKS = 30;

  private SimulatedOffice() {}

  /** By file name. The last brood is the one whose migrants are in the simulated season. */
  public static Map<String, List<String>> tables(
      SimulatedHatchery hatchery, LocalDate today, long seed) {
    Random random = new Random(seed);
    String species = SimulatedSeason.SPECIES;
    int latest = today.minusDays(SimulatedSeason.DAYS - 50L).plusMonths(3).getYear() - 1;
    List<String> spawners =
        new ArrayList<>(
            List.of(
                "brood_year,species,stock,spawners,female_percent,length_cm,eggs_per_cm,eggs_at_zero"));
    List<String> broods =
        new ArrayList<>(
            List.of(
                "brood_year,species,fry,parr,yearlings,median_date,temperature_c,peak_flow_m3s,annual_flood_percent,biennial_flood_percent"));
    List<String> peaks = new ArrayList<>(List.of("water_year,flow_m3s"));
    List<String> groups =
        new ArrayList<>(List.of("released_on,group,species,survival_percent,flow_m3s"));
    for (int year = latest - PEAKS + 1; year <= latest; year++) {
      double peak = 70 * Math.exp(0.45 * random.nextGaussian());
      peaks.add(row(year + 1, peak));
      if (year > latest - BROODS) {
        double adults = 1_100 * Math.exp(0.45 * random.nextGaussian());
        spawners.add(
            row(
                year,
                species,
                "Upper creek",
                Math.rint(0.7 * adults),
                45 + 10 * random.nextDouble(),
                86 + 3 * random.nextGaussian(),
                95,
                -2_700));
        spawners.add(
            row(
                year,
                species,
                "Lower creek",
                Math.rint(0.3 * adults),
                45 + 10 * random.nextDouble(),
                80 + 3 * random.nextGaussian(),
                90,
                -2_500));
        double migrants =
            380_000
                * Math.pow(adults / 1_100, 0.6)
                * Math.exp(-0.008 * (peak - 70) + 0.12 * random.nextGaussian());
        double parr = Math.min(0.7 * migrants, 150_000 * Math.exp(0.15 * random.nextGaussian()));
        double temperature = 9.5 + 0.8 * random.nextGaussian();
        String result =
            year == latest
                ? ",,,,"
                : row(
                    Math.rint(migrants - parr),
                    Math.rint(parr),
                    2_000 + random.nextInt(6_000),
                    today
                        .minusDays(40)
                        .minusYears((long) latest - year)
                        .minusDays(Math.round(6 * (temperature - 9.5) + 3 * random.nextGaussian())),
                    temperature);
        broods.add(
            row(
                year,
                species,
                result,
                peak,
                Math.min(60, peak / 6 + 5 * random.nextDouble()),
                Math.max(0, (peak - 70) / 25)));
      }
    }
    for (int group = 1; group <= 8; group++) {
      double flow = 10 + 30 * random.nextDouble();
      groups.add(
          row(
              today.minusYears((group + 1L) / 2).minusDays(25 + random.nextInt(50)),
              "Past group " + group,
              species,
              30 * Math.pow(flow, 0.25) + 4 * random.nextGaussian(),
              flow));
    }
    return Map.of(
        "hatchery_releases.csv",
        hatchery.releases(),
        "tag_samples.csv",
        hatchery.samples(),
        "spawners.csv",
        spawners,
        "broods.csv",
        broods,
        "annual_peaks.csv",
        peaks,
        "past_groups.csv",
        groups);
  }

  private static String row(Object... cells) {
    return Stream.of(cells)
        .map(
            cell ->
                cell instanceof Double value
                    ? Units.plain(Math.rint(10 * value) / 10)
                    : cell.toString())
        .collect(joining(","));
  }
}
