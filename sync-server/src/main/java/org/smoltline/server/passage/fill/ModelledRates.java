package org.smoltline.server.passage.fill;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.fishing.FishingPeriod;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.fishing.TrapSet;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.records.Particulars.Period;
import org.smoltline.server.passage.auto.CatchModel;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.numbers.Estimate;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.Caveats;
import org.smoltline.server.passage.season.DailySeries;
import org.smoltline.server.passage.season.Daylight;
import org.smoltline.server.passage.season.Gear;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Season;
import org.smoltline.server.passage.season.Span;

/** One gear's catch rates from {@link CatchModel}, which is fitted only if something is missing. */
final class ModelledRates {

  /** The variance of the log rate in half of a set about that of the whole. */
  private static final double WITHIN_A_SET = 0.04;

  /** How far counter ÷ RPM is from the hours fished, where the records cannot tell. */
  private static final double USUAL_COUNTER_ERROR = 0.2;

  private static final int FEWEST_COUNTERS = 5;

  private final Season season;
  private final Gear rated;
  private final Notes notes;
  private final Notes ofSun = new Notes();
  private final Daylight daylight;
  private final long seed;
  private final LocalDate first;
  private final LocalDate last;
  private final double counterError;
  private @Nullable CatchModel model;

  ModelledRates(Season season, Gear gear, Recipe recipe, Notes notes) {
    this.season = season;
    this.notes = notes.about(gear.name());
    rated = gear.only(Gear.Caught::hasRate);
    daylight = Daylight.of(recipe.fill(), season.zone(), false, ofSun);
    seed = 31 * recipe.expand().seed() + gear.name().hashCode();
    first = season.dayOf(gear.start());
    last = season.dayOf(gear.end());
    counterError = counterError(gear.sets().stream().map(Gear.Caught::set).toList());
  }

  Filler filler() {
    return new Filler(
        daylight::cut,
        period -> (piece, around) -> Optional.of(rate(piece, around, period == Period.DAY)),
        counterError);
  }

  private Amount rate(Span piece, Span around, boolean daytime) {
    int set = rated.countEndingBy(around.end()) - 1;
    boolean own = set >= 0 && Span.of(rated.sets().get(set).set()).equals(around);
    // Hours that a set lost are expanded with the rest of its catch, on the day of its check.
    boolean inSet = own || (around.hours() < 36 && piece.hours() < around.hours());
    return model().rate(index(inSet ? around.end() : piece.end()), own ? set : -1, daytime);
  }

  private CatchModel model() {
    if (model == null) {
      DailySeries flow = season.river(Parameter.DISCHARGE);
      model =
          new CatchModel(
              rated.sets().stream().map(this::count).toList(),
              first
                  .datesUntil(last.plusDays(1))
                  .map(day -> flow.on(day).filter(m3s -> m3s > 0).map(Math::log))
                  .toList(),
              seed);
      explain(model);
    }
    return model;
  }

  private void explain(CatchModel fitted) {
    Amount ratio = fitted.dayRatio();
    Estimate.Limits limits = ratio.percentiles(0);
    notes.step(
        "Missed catch follows the sets around it"
            + (fitted.usesFlow() ? " and the flow" : "")
            + ". The rate by day is "
            + Notes.decimal(ratio.value())
            + " of the night's ("
            + Notes.decimal(limits.lower())
            + " to "
            + Notes.decimal(limits.upper())
            + ").");
    if (rated.sets().stream().anyMatch(caught -> byCounter(caught.set()))) {
      notes.step(
          "Hours from the counter and RPM are taken to be out by "
              + Text.whole(100 * counterError)
              + "%.");
    }
    if (Caveats.fishesPartOfTheDay(rated)) {
      ofSun.warnings().forEach(notes::warn);
      if (limits.upper() > 10 * limits.lower()) {
        notes.warn(
            "The sets say little of how the day's catch rate compares with the night's, so the"
                + " unfished part of each day is close to a guess. Fish some days and some"
                + " nights.");
      }
    }
  }

  private CatchModel.Count count(Gear.Caught caught) {
    TrapSet set = caught.set();
    double byDay =
        set.periods().stream()
            .filter(period -> period.state() == State.FISHING)
            .flatMap(period -> daylight.cut(Span.of(period)).stream())
            .filter(part -> part.period() == Period.DAY)
            .mapToDouble(part -> part.span().hours())
            .sum();
    return new CatchModel.Count(
        index(set.end()),
        caught.fish().value(),
        Math.max(0, caught.hours() - byDay) * set.coneShare(),
        byDay * set.coneShare(),
        WITHIN_A_SET * set.hours(State.STOPPED) / caught.hours()
            + (byCounter(set) ? counterError * counterError : 0));
  }

  private int index(Instant time) {
    return (int) ChronoUnit.DAYS.between(first, season.dayOf(time));
  }

  static boolean byCounter(TrapSet set) {
    return set.periods().stream()
        .anyMatch(period -> period.source() == FishingPeriod.Source.COUNTER);
  }

  /** From sets that fished throughout, where counter ÷ RPM can be checked against the clock. */
  private static double counterError(List<TrapSet> sets) {
    List<Double> errors = new ArrayList<>();
    for (int i = 1; i < sets.size(); i++) {
      TrapSet set = sets.get(i);
      double rpm = requireNonNullElse(sets.get(i - 1).check().cone().rpmOnLeaving(), 0.0);
      double revolutions = requireNonNullElse(set.check().cone().revolutions(), 0.0);
      if (rpm > 0
          && revolutions > 0
          && set.start().equals(sets.get(i - 1).end())
          && set.periods().stream().allMatch(period -> period.state() == State.FISHING)) {
        errors.add(Math.abs(Math.log(revolutions / rpm / 60 / set.hours(State.FISHING))));
      }
    }
    // The 68th percentile is a normal's SD, and ignores slips of the pen.
    return errors.size() < FEWEST_COUNTERS
        ? USUAL_COUNTER_ERROR
        : Math.min(1, Draws.quantile(errors.stream().mapToDouble(each -> each).toArray(), 0.68));
  }
}
