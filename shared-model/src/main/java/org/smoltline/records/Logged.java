package org.smoltline.records;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.smoltline.input.Check;

/**
 * A run of one parameter's values from a logger's file, in the stored unit.
 *
 * @param upload the same for all the records that one upload made
 * @param seconds of each value, after the start
 * @param flags the QARTOD number of each value, as one digit
 */
public record Logged(
    String upload,
    String file,
    String trap,
    String instrument,
    Reading.Place place,
    Parameter parameter,
    Instant start,
    List<Long> seconds,
    List<Double> values,
    String flags)
    implements Fact {
  /** Keeps it within the size of one record. */
  public static final int MOST_VALUES = 2_000;

  private static final long LONGEST_SECONDS = Duration.ofDays(400 * 366).toSeconds();

  public Logged {
    Check.id("upload", upload);
    Check.name("file", file);
    Check.name("trap", trap);
    Check.name("instrument", instrument);
    Check.present("place", place);
    Check.present("parameter", parameter);
    Check.time("start", start);
    seconds = Check.list("seconds", seconds);
    values = Check.list("values", values);
    values.forEach(value -> Check.finite("values", value));
    Check.that(
        seconds.stream().allMatch(after -> after >= 0 && after <= LONGEST_SECONDS),
        "seconds is out of range");
    Check.that(
        Check.present("flags", flags).matches("[1-4]+")
            && flags.length() == values.size()
            && seconds.size() == values.size(),
        "seconds, values and flags must be equally long, and each flag from 1 to 4");
  }

  public Instant timeAt(int index) {
    return start.plusSeconds(seconds.get(index));
  }

  public Reading readingAt(int index) {
    return new Reading(
        instrument,
        parameter,
        place,
        values.get(index),
        Reading.Quality.numbered(flags.charAt(index)),
        null,
        null);
  }
}
