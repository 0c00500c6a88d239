package org.smoltline.server.passage.recipe;

import java.time.MonthDay;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Units;

/** Bounds on a recipe's numbers. */
final class Range {
  private Range() {}

  static void check(String field, @Nullable Number value, double least, double most) {
    Check.that(
        value == null || (value.doubleValue() >= least && value.doubleValue() <= most),
        field + " must be from " + Units.plain(least) + " to " + Units.plain(most));
  }

  static void checkDay(String field, @Nullable String day) {
    try {
      if (day != null) {
        MonthDay.parse("--" + day);
      }
    } catch (java.time.DateTimeException e) {
      throw new BadInput(field + " " + Text.quote("" + day) + " is not a day like 08-31", e);
    }
  }
}
