package org.smoltline.server.passage.season;

import static java.util.Comparator.comparingLong;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The closest day that has a value. */
public final class Nearest {
  private Nearest() {}

  /** The earlier, if two are as close. */
  public static <T> Optional<Map.Entry<LocalDate, T>> to(
      LocalDate day, NavigableMap<LocalDate, T> days) {
    return Stream.of(days.floorEntry(day), days.ceilingEntry(day))
        .filter(Objects::nonNull)
        .min(comparingLong(entry -> Math.abs(ChronoUnit.DAYS.between(day, entry.getKey()))));
  }
}
