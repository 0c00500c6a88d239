package org.smoltline.server.passage.fill;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Ratio;
import org.smoltline.server.passage.season.Gear;
import org.smoltline.server.passage.season.Span;

/**
 * One trap's rate from that of the trap beside it, times the ratio of their catches in the week
 * before and after the outage (Seiler et al. 2002).
 */
record PairedTrap(Gear rated, Gear beside) implements CatchRates {
  private static final Duration NEAR = Duration.ofDays(7);

  /** The other trap must have fished this much of a span to speak for it. */
  private static final double COVERED = 0.8;

  private record Both(Gear.Caught own, double besideFish) {}

  @Override
  public Optional<Amount> perHour(Span piece, Span around) {
    OptionalDouble rate = besideRate(piece);
    if (rate.isEmpty()) {
      return Optional.empty();
    }
    List<Both> both =
        rated.endingIn(around.start().minus(NEAR), around.end().plus(NEAR)).stream()
            .flatMap(
                own ->
                    besideRate(Span.of(own.set())).stream()
                        .mapToObj(other -> new Both(own, other * own.hours())))
            .toList();
    if (both.stream().allMatch(each -> each.besideFish == 0)) {
      return Optional.empty();
    }
    return Optional.of(
        Ratio.ofTotals(both, each -> each.own.fullConeFish(), Both::besideFish)
            .from("paired " + Neighbours.source(both.stream().map(Both::own).toList()))
            .times(rate.getAsDouble()));
  }

  private OptionalDouble besideRate(Span span) {
    double fish = 0;
    double hours = 0;
    for (Gear.Caught caught : beside.overlapping(span).toList()) {
      for (FishingPeriod period : caught.set().periods()) {
        double fished = period.state() == State.FISHING ? span.hoursWith(Span.of(period)) : 0;
        hours += fished;
        fish += fished * caught.fullConeFish() / caught.hours();
      }
    }
    return hours > COVERED * span.hours()
        ? OptionalDouble.of(fish / hours)
        : OptionalDouble.empty();
  }
}
