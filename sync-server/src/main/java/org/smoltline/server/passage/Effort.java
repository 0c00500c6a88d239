package org.smoltline.server.passage;

import java.util.List;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.passage.season.Span;

/** One trap's hours between its first and last visit. */
public record Effort(
    String trap,
    double fishingHours,
    double measuredHours,
    double stoppedHours,
    double pulledHours,
    double unknownHours) {

  public static List<Effort> of(Season season) {
    Span dates = new Span(season.dates().start(season.zone()), season.dates().end(season.zone()));
    return season.timelines().entrySet().stream()
        .map(trap -> of(trap.getKey(), trap.getValue(), dates))
        .filter(effort -> effort.fishingHours + effort.stoppedHours + effort.unknownHours > 0)
        .toList();
  }

  private static Effort of(String trap, List<FishingPeriod> timeline, Span dates) {
    List<FishingPeriod> measured =
        timeline.stream()
            .filter(period -> period.source() == FishingPeriod.Source.MEASURED)
            .toList();
    return new Effort(
        trap,
        hours(timeline, State.FISHING, dates),
        hours(measured, State.FISHING, dates),
        hours(timeline, State.STOPPED, dates),
        hours(timeline, State.PULLED, dates),
        hours(timeline, State.UNKNOWN, dates));
  }

  private static double hours(List<FishingPeriod> periods, State state, Span dates) {
    return periods.stream()
        .filter(period -> period.state() == state)
        .mapToDouble(period -> dates.hoursWith(Span.of(period)))
        .sum();
  }
}
