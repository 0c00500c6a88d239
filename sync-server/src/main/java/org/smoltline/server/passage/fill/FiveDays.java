package org.smoltline.server.passage.fill;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.Gear;
import org.smoltline.server.passage.season.Span;

/** The mean of five days on each side, weighted from 5 down to 1 (Watry et al. 2008). */
record FiveDays(Gear rated, ZoneId zone) implements CatchRates {
  private static final int DAYS = 5;

  /**
   * The report gives it no variance. This is that of a weighted mean of days that scatter alike.
   */
  @Override
  public Optional<Amount> perHour(Span piece, Span around) {
    LocalDate day = LocalDate.ofInstant(piece.end(), zone);
    Dates near = new Dates(day.minusDays(DAYS), day.plusDays(DAYS));
    List<Gear.Caught> sets =
        rated.endingIn(near.start(zone).minusNanos(1), near.end(zone).minusNanos(1));
    if (sets.isEmpty()) {
      return Optional.empty();
    }
    ToDoubleFunction<Gear.Caught> weight =
        caught ->
            DAYS
                + 1.0
                - Math.abs(
                    ChronoUnit.DAYS.between(day, LocalDate.ofInstant(caught.set().end(), zone)));
    double hours =
        sets.stream().mapToDouble(each -> weight.applyAsDouble(each) * each.hours()).sum();
    double scatter =
        Neighbours.rateOf(sets).variance() * Math.pow(Neighbours.hours(sets), 2) / sets.size();
    return Optional.of(
        Amount.sum(
            sets.stream()
                .map(
                    caught ->
                        Amount.of(caught.fullConeFish(), "scatter " + caught.set().visit(), scatter)
                            .times(weight.applyAsDouble(caught) / hours))));
  }
}
