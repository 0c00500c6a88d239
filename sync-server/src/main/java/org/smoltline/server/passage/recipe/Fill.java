package org.smoltline.server.passage.recipe;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Json;

/**
 * How unfished time is filled.
 *
 * @param dayRatio the day:night ratio, for {@link Daytime#GIVEN}
 * @param pairedTrap fills an outage from the trap beside it, where that one fished
 * @param latitude with longitude, for sunrise and twilight
 */
public record Fill(
    Method method,
    Daytime daytime,
    @Nullable Double dayRatio,
    boolean pairedTrap,
    Integer longestGapDays,
    @Nullable Double latitude,
    @Nullable Double longitude) {

  /** No gap is filled from further away. */
  public static final int MOST_DAYS = 15;

  static final Fill DEFAULT = Json.read("{}", Fill.class);

  /** Where a gap's catch rate comes from. */
  public enum Method {
    NEIGHBOURS,
    LINE,
    FIVE_DAYS,
    FOUR_PERIODS,
    SPLINE,
    MODEL,
    NONE
  }

  /** The rate by day. From MEAN on, it is the nights' rate times a day:night ratio. */
  public enum Daytime {
    SAME_AS_NIGHT,
    OWN_RATE,
    NO_FISH,
    MEAN,
    MEDIAN,
    TOTALS,
    FLOW,
    VISIBILITY,
    BEST_FIT,
    GIVEN
  }

  public Fill {
    method = requireNonNullElse(method, Method.NEIGHBOURS);
    daytime = requireNonNullElse(daytime, Daytime.SAME_AS_NIGHT);
    longestGapDays = requireNonNullElse(longestGapDays, 7);
    Range.check("longestGapDays", longestGapDays, 1, MOST_DAYS);
    Range.check("dayRatio", dayRatio, 0, 100);
    Range.check("latitude", latitude, -90, 90);
    Range.check("longitude", longitude, -180, 180);
    Check.that(
        (daytime == Daytime.GIVEN) == (dayRatio != null),
        "dayRatio goes with daytime \"given\": set both or neither");
    Check.that(
        method != Method.MODEL || daytime == Daytime.SAME_AS_NIGHT,
        "method \"model\" fits its own day:night ratio, so leave daytime unset");
    Check.that((latitude == null) == (longitude == null), "give both latitude and longitude");
  }

  public Duration longestGap() {
    return Duration.ofDays(longestGapDays);
  }

  public boolean tellsDayFromNight() {
    return method == Method.FOUR_PERIODS
        || method == Method.MODEL
        || daytime != Daytime.SAME_AS_NIGHT;
  }
}
