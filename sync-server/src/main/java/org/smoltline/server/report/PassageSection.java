package org.smoltline.server.report;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.server.output.Sheet;
import org.smoltline.server.passage.Passage;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.season.DailySeries;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.report.figure.Plot;

/** Trials, efficiency, passage and run timing. */
record PassageSection(Report report, Reported reported) {
  private static final String SUM = "|Passage#0|SE#0|Lower 95%#0|Upper 95%#0";

  void write() {
    report.section("Passage");
    Passage passage = reported.passage.made().orElse(null);
    if (passage == null) {
      report.needs(reported.passage.refusal());
      return;
    }
    Passage.FromRecords records = requireNonNull(passage.records());
    trials(passage);
    report.heading("Migrants");
    DailySeries flow = reported.river(Parameter.DISCHARGE);
    report.figure(
        "Daily passage of unmarked " + reported.fish() + ".",
        Plot.byDate("Fish a day")
            .band("95% interval", daily(day -> List.of(day.lower(), day.upper())))
            .line("Passage", daily(day -> List.of(day.estimate())))
            .right(reported.title("Discharge", Parameter.DISCHARGE))
            .line("Discharge", daily(day -> List.of(flow.on(day.date()).orElse(Double.NaN)))));
    strata(report, passage);
    report.table(
        "Passage by stage",
        "Passage by life stage.",
        "Stage" + SUM,
        records.stages().stream()
            .map(stage -> row(stage.sum(), SeasonReport.capital(stage.stage()))));
    report.table(
        "Passage by week",
        "Passage by statistical week. Estimates add up to the season's; their limits do not.",
        "Week|From|Catch#0" + SUM,
        Stream.concat(
            records.weekly().stream()
                .map(week -> row(week.sum(), week.week(), week.from(), week.observedCatch())),
            Stream.of(
                row(
                    new Passage.Sum(
                        passage.estimate(), passage.se(), passage.lower(), passage.upper()),
                    "Total",
                    "",
                    passage.observedCatch()))));
    report.table(
        "Two gears",
        "The two gears in the weeks when both fished.",
        "Week|From|First#0|Second#0|Z#2",
        records.overlap().stream()
            .map(
                week ->
                    Sheet.row(week.week(), week.from(), week.first(), week.second(), week.z())));
    timing(passage);
  }

  static void strata(Report report, Passage passage) {
    List<Passage.StratumRow> strata = passage.strata();
    report.table(
        "Strata",
        "Passage by stratum, with log-normal limits if there are several. Releases and catch are in"
            + " terms of a full cone that fished all the time.",
        "Stratum|Released#0|Recaptured#0|Efficiency, %#2|Catch#0" + SUM,
        IntStream.range(0, strata.size())
            .mapToObj(
                i -> {
                  Passage.StratumRow each = strata.get(i);
                  Estimate.Limits limits =
                      strata.size() == 1
                          ? new Estimate.Limits(passage.lower(), passage.upper())
                          : new Estimate(each.estimate(), each.se() * each.se()).logNormal(0);
                  return row(
                      new Passage.Sum(each.estimate(), each.se(), limits.lower(), limits.upper()),
                      requireNonNullElse(
                              each.label(), strata.size() == 1 ? "All" : Integer.toString(i + 1))
                          + (each.gear() == null ? "" : ", " + each.gear()),
                      each.released(),
                      each.recaptured(),
                      100 * each.efficiency(),
                      each.estimatedCatch());
                }));
    report.table(
        "Efficiency terms",
        "Coefficients of logit efficiency.",
        "Term|Estimate#3|SE#3",
        passage.terms().stream()
            .map(term -> Sheet.row(SeasonReport.capital(term.name()), term.estimate(), term.se())));
  }

  static LocalDate median(Passage.FromRecords records) {
    return records.timing().stream()
        .filter(each -> each.percent() == 50)
        .findFirst()
        .orElseThrow()
        .date();
  }

  private void trials(Passage passage) {
    report.heading("Trap efficiency");
    Season season = reported.season;
    DailySeries flow = reported.river(Parameter.DISCHARGE);
    List<EfficiencyTrial> own =
        passage.trials().stream()
            .filter(trial -> season.dates().hold(trial.time(), season.zone()))
            .toList();
    int borrowed = passage.trials().size() - own.size();
    if (borrowed > 0) {
      report.say(
          "The estimate also draws on " + Text.count(borrowed, "trial") + " from other dates.");
    }
    report.table(
        "Trials",
        "Efficiency trials. Efficiency is that of a full cone.",
        "Released on|Released#0|Recaptured#0|Efficiency, %#2|Mean length, mm#1|"
            + reported.title("Discharge", Parameter.DISCHARGE)
            + "#1|Use",
        own.stream()
            .map(
                trial ->
                    Sheet.row(
                        season.dayOf(trial.time()),
                        trial.released(),
                        trial.recaptured(),
                        100 * trial.efficiency(),
                        trial.forkLengthMm(),
                        flow.on(season.dayOf(trial.time())).orElse(null),
                        trial.used() ? "used" : "left out: " + trial.leftOut())));
    report.figure(
        "The efficiency of each trial, and that by which each day's catch was expanded.",
        Plot.byDate("Efficiency, %")
            .line(
                "Applied",
                daily(day -> List.of(100 * requireNonNullElse(day.efficiency(), Double.NaN))))
            .dots(
                "Trials",
                own.stream()
                    .filter(EfficiencyTrial::used)
                    .map(
                        trial ->
                            Plot.Point.on(season.dayOf(trial.time()), 100 * trial.efficiency()))
                    .toList()));
  }

  private void timing(Passage own) {
    report.heading("Run timing");
    List<Passage> earlier =
        reported.earlier.parallelStream()
            .flatMap(
                dates ->
                    Reported.estimate(
                        reported.source.records(), reported.in(dates), reported.recipe)
                        .made()
                        .stream())
            .toList();
    Plot plot = Plot.byDate("Passed, % of the season");
    List<List<@Nullable Object>> rows = new ArrayList<>();
    LocalDate middle = median(requireNonNull(own.records()));
    for (Passage each :
        Stream.concat(
                Stream.of(own),
                earlier.stream()
                    .sorted(
                        comparing((Passage one) -> requireNonNull(one.records()).from())
                            .reversed()))
            .toList()) {
      Passage.FromRecords records = requireNonNull(each.records());
      long years = Math.round(ChronoUnit.DAYS.between(median(records), middle) / 365.25);
      String label =
          Reported.label(
              new Dates(
                  records.daily().get(0).date(),
                  records.daily().get(records.daily().size() - 1).date()));
      plot.line(
          label,
          records.daily().stream()
              .map(day -> Plot.Point.on(day.date().plusYears(years), 100 * day.cumulative()))
              .toList());
      rows.add(
          Sheet.row(
              Stream.concat(
                      Stream.of(label, each.estimate(), each.lower(), each.upper()),
                      records.timing().stream()
                          .map(
                              by ->
                                  DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH)
                                      .format(by.date())))
                  .toArray()));
    }
    report.figure(
        "Cumulative passage"
            + (earlier.isEmpty() ? "." : ", with that of earlier seasons by the same method."),
        plot);
    report.table(
        "Run timing",
        "Each season's passage by the same method, and the dates by which shares of it had passed.",
        "Season|Passage#0|Lower 95%#0|Upper 95%#0|10%|25%|50%|75%|90%",
        rows.stream());
    if (earlier.isEmpty()) {
      report.needs(
          "To compare run timing, it needs the records of an earlier season that this method can"
              + " estimate.");
    }
  }

  /** With a break at each day that has no estimate. */
  private List<Plot.Point> daily(Function<Passage.Day, List<Double>> values) {
    NavigableMap<LocalDate, Passage.Day> days =
        reported.passage.days().stream()
            .collect(toMap(Passage.Day::date, day -> day, (a, b) -> a, TreeMap::new));
    return days.firstKey()
        .datesUntil(days.lastKey().plusDays(1))
        .map(
            date ->
                new Plot.Point(
                    (double) date.toEpochDay(),
                    Optional.ofNullable(days.get(date)).map(values).orElse(List.of(Double.NaN))))
        .toList();
  }

  private static List<@Nullable Object> row(Passage.Sum sum, Object... labels) {
    return Sheet.row(
        Stream.concat(
                Stream.of(labels), Stream.of(sum.estimate(), sum.se(), sum.lower(), sum.upper()))
            .toArray());
  }
}
