package org.smoltline.server.passage.season;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.WeekFields;

/** Statistical weeks run from Monday to Sunday, and the one that holds 1 January is the first. */
public final class Weeks {
  private Weeks() {}

  public static LocalDate monday(LocalDate day) {
    return day.with(DayOfWeek.MONDAY);
  }

  public static int number(LocalDate day) {
    return day.get(WeekFields.of(DayOfWeek.MONDAY, 1).weekOfWeekBasedYear());
  }
}
