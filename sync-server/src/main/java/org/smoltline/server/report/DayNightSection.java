package org.smoltline.server.report;

import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.smoltline.records.Parameter;
import org.smoltline.records.Particulars;
import org.smoltline.server.analysis.Trend;
import org.smoltline.server.output.Sheet;
import org.smoltline.server.passage.fill.DayNightRatio;
import org.smoltline.server.passage.season.DailySeries;
import org.smoltline.server.passage.season.Daylight;
import org.smoltline.server.passage.season.Gear;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.report.figure.Plot;

/** The catch rate by day against that by night, and what it depends on. */
record DayNightSection(Report report, Reported reported) {

  void write() {
    report.section("Day and night");
    Season season = reported.season;
    Daylight daylight = Daylight.of(reported.recipe.fill(), season.zone(), false, new Notes());
    Map<String, DayNightRatio> ratios = new TreeMap<>();
    for (Gear gear : season.gearsInDates()) {
      Function<Particulars.Period, Gear> sets =
          period ->
              gear.only(
                  caught ->
                      caught.hasRate()
                          && season.dates().hold(caught.set().end(), season.zone())
                          && daylight.periodOf(caught.set()).equals(Optional.of(period)));
      DayNightRatio.of(
              sets.apply(Particulars.Period.DAY),
              sets.apply(Particulars.Period.NIGHT),
              season.zone())
          .ifPresent(ratio -> ratios.put(gear.name(), ratio));
    }
    if (ratios.isEmpty()) {
      report.needs(
          "Day:night ratios need checks at dawn and dusk, so that a day is fished apart from the"
              + " nights on either side.");
    }
    report.table(
        "Day-night summary",
        "The day's catch rate as a percentage of the rate in the nights on either side (Seiler et"
            + " al. 2002).",
        "Trap|Days#0|Mean#1|Its SE#1|Median#1|Ratio of totals#1",
        ratios.entrySet().stream()
            .map(
                each ->
                    Sheet.row(
                        each.getKey(),
                        each.getValue().pairs().size(),
                        100 * each.getValue().mean().value(),
                        100 * each.getValue().mean().standardError(),
                        100 * each.getValue().median().value(),
                        100 * each.getValue().ofTotals().value())));
    report.table(
        "Day-night ratios",
        "Each day that was fished between two nights.",
        "Trap|Date|Day's fish#0|Hours#1|Nights' fish#0|Hours#1|Ratio, %#1",
        ratios.entrySet().stream()
            .flatMap(
                each ->
                    each.getValue().pairs().stream()
                        .map(
                            pair ->
                                Sheet.row(
                                    each.getKey(),
                                    pair.date(),
                                    pair.dayFish(),
                                    pair.dayHours(),
                                    pair.nightFish(),
                                    pair.nightHours(),
                                    100 * pair.ratio()))));
    ratios.forEach(
        (trap, ratio) -> {
          against(trap, ratio, Parameter.DISCHARGE, "Discharge");
          against(trap, ratio, Parameter.SECCHI_DEPTH, "Secchi depth");
        });
    Map<LocalDate, Double> flow = reported.river(Parameter.DISCHARGE).known();
    Trend.of(
            reported
                .river(Parameter.SECCHI_DEPTH)
                .known()
                .subMap(season.dates().from(), true, season.dates().to(), true)
                .entrySet(),
            day -> flow.get(day.getKey()),
            Map.Entry::getValue,
            Trend.Shape.POWER)
        .ifPresentOrElse(
            trend ->
                report.trend(
                    "Visibility against flow.",
                    trend,
                    Plot.of(
                        reported.title("Discharge", Parameter.DISCHARGE),
                        reported.title("Secchi depth", Parameter.SECCHI_DEPTH)),
                    "Days"),
            () ->
                report.needs(
                    "Visibility against flow needs Secchi depth and discharge on three days."));
  }

  private void against(String trap, DayNightRatio ratio, Parameter parameter, String name) {
    DailySeries river = reported.river(parameter);
    Trend.of(
            ratio.pairs(),
            pair -> river.on(pair.date()).orElse(null),
            pair -> 100 * pair.ratio(),
            Trend.Shape.STRAIGHT)
        .ifPresentOrElse(
            trend ->
                report.trend(
                    name + " and the day:night ratio at " + trap + ".",
                    trend,
                    Plot.of(reported.title(name, parameter), "Day's rate, % of the night's"),
                    "Days"),
            () ->
                report.needs(
                    name
                        + " is needed on three of the days fished at "
                        + trap
                        + ", to relate the ratio to it."));
  }
}
