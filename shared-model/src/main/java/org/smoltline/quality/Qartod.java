package org.smoltline.quality;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Reading;

/** Tests one series, value by value. A spike needs the next value, so each is settled one late. */
public final class Qartod {
  /** Values further apart say nothing about each other. */
  private static final Duration NEIGHBOURS_WITHIN = Duration.ofHours(2);

  private final Limits limits;
  private @Nullable Flagged pending;
  private @Nullable Flagged reference;
  private Instant flatSince = Instant.MIN;
  private double flatLeast = Double.NaN;
  private double flatMost = Double.NaN;

  /** A value, its flag, and the test that gave a bad one. */
  public record Flagged(
      Instant time, double value, Reading.Quality quality, @Nullable String doubt) {}

  public Qartod(Limits limits) {
    this.limits = limits;
  }

  /** Takes the next value, and returns the one before it with its final flag. */
  public Optional<Flagged> add(Instant time, double value) {
    Flagged settled = pending;
    if (settled != null && settled.quality() != Reading.Quality.FAIL) {
      if (isSpike(settled, time, value)) {
        settled = new Flagged(settled.time(), settled.value(), Reading.Quality.SUSPECT, "spike");
      } else {
        reference = settled;
      }
    }
    pending = test(time, value);
    return Optional.ofNullable(settled);
  }

  /** The last value, with the flag from every test but the spike test. */
  public Flagged latest() {
    return requireNonNull(pending);
  }

  /** Settles the last value, as no other is coming soon. */
  public Optional<Flagged> finish() {
    Optional<Flagged> last = Optional.ofNullable(pending);
    pending = null;
    return last;
  }

  private Flagged test(Instant time, double value) {
    if (!limits.sensor().holds(value)) {
      return new Flagged(time, value, Reading.Quality.FAIL, "outside the sensor's range");
    }
    boolean flat = isFlat(time, value);
    String doubt = null;
    if (!limits.local().holds(value)) {
      doubt = "outside the usual range";
    } else if (flat) {
      doubt = "flat line";
    } else if (changedTooFast(time, value)) {
      doubt = "changed too fast";
    }
    return new Flagged(
        time, value, doubt == null ? Reading.Quality.GOOD : Reading.Quality.SUSPECT, doubt);
  }

  /** It must also lie outside both neighbours, or the values beside a spike would be flagged. */
  private boolean isSpike(Flagged middle, Instant nextTime, double next) {
    Flagged before = reference;
    return before != null
        && near(before.time(), middle.time())
        && near(middle.time(), nextTime)
        && limits.sensor().holds(next)
        && Math.abs(middle.value() - (before.value() + next) / 2) > limits.spike()
        && Math.abs(before.value() - next)
            < Math.min(Math.abs(middle.value() - before.value()), Math.abs(middle.value() - next));
  }

  /** Between close samples noise alone would pass any hourly rate, so half a spike is allowed. */
  private boolean changedTooFast(Instant time, double value) {
    Flagged before = reference;
    return before != null
        && near(before.time(), time)
        && Math.abs(value - before.value())
            > Math.max(limits.changeAnHour() * hours(before.time(), time), limits.spike() / 2);
  }

  private boolean isFlat(Instant time, double value) {
    flatLeast = Math.min(flatLeast, value);
    flatMost = Math.max(flatMost, value);
    if (Double.isNaN(flatLeast)
        || flatMost - flatLeast > limits.flatTolerance()
        || reference == null
        || !near(reference.time(), time)) {
      flatSince = time;
      flatLeast = value;
      flatMost = value;
    }
    return limits.flatHours() > 0 && hours(flatSince, time) >= limits.flatHours();
  }

  private static boolean near(Instant a, Instant b) {
    return Duration.between(a, b).abs().compareTo(NEIGHBOURS_WITHIN) <= 0;
  }

  private static double hours(Instant from, Instant to) {
    return Duration.between(from, to).toMillis() / 3_600_000.0;
  }
}
