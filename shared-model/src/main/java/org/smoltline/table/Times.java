package org.smoltline.table;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Text;

/** Reads a column of dates and times. The order of day and month is worked out from all of it. */
public final class Times {

  /** Which comes first in a date like 01/02/2024. */
  public enum Order {
    MDY,
    DMY
  }

  private static final Pattern TIME =
      Pattern.compile(
          "(\\d{1,4})[-/. ](\\d{1,2}|[A-Za-z]{3,9})[-/. ](\\d{1,4})"
              + "(?:[T ]+(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:[.,]\\d+)?)? ?([AaPp][Mm])?)?"
              + " ?(?:Z|UTC|([+-]\\d{2}(?::?\\d{2})?))?");

  private final Table table;
  private final Column column;
  private final ZoneId zone;
  private @Nullable Order order;
  private String lastText = "";
  private Instant lastTime = Instant.EPOCH;

  /** The whole file is refused, because every one of its dates is in doubt. */
  public static final class AmbiguousOrder extends BadInput {
    private static final long serialVersionUID = 1;

    AmbiguousOrder(String message) {
      super(message);
    }
  }

  /**
   * A time with a numeric offset is taken at its word. Any other is a clock time in the zone, even
   * with a {@code Z}: published trap tables put one on local times.
   */
  public Times(Table table, Column column, ZoneId zone, @Nullable Order order) {
    this.table = table;
    this.column = column;
    this.zone = zone;
    this.order = order;
  }

  public @Nullable Instant in(Row row) {
    String text = row.text(column);
    if (text == null) {
      return null;
    }
    // Catch rows come in runs that share a visit's time.
    if (!text.equals(lastText)) {
      lastTime = parse(text, row);
      lastText = text;
    }
    return lastTime;
  }

  private Instant parse(String text, Row row) {
    Matcher parts = TIME.matcher(text);
    if (!parts.matches()) {
      throw notATime(text);
    }
    try {
      LocalDateTime local = date(parts, row).atTime(time(parts));
      return local
          .atZone(parts.group(8) == null ? zone : ZoneOffset.of(parts.group(8)))
          .toInstant();
    } catch (DateTimeException e) {
      throw notATime(text);
    }
  }

  private BadInput notATime(String text) {
    return new BadInput(
        column.label() + " " + Text.quote(text) + " is not a date and time like 2024-01-31 09:30");
  }

  private LocalDate date(Matcher parts, Row row) {
    int first = Integer.parseInt(parts.group(1));
    int second = month(parts.group(2));
    int third = Integer.parseInt(parts.group(3));
    if (parts.group(1).length() == 4) {
      return LocalDate.of(first, second, third);
    }
    // As spreadsheets read two-digit years, but with room for seasons up to 2069.
    int year = parts.group(3).length() == 4 ? third : third + (third < 70 ? 2000 : 1900);
    boolean dayFirst = Character.isLetter(parts.group(2).charAt(0)) || order(row) == Order.DMY;
    return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
  }

  /** From its number, or the start of its English name. */
  public static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
        .findFirst()
        .orElseThrow(() -> new DateTimeException(text))
        .getValue();
  }

  private static LocalTime time(Matcher parts) {
    if (parts.group(4) == null) {
      return LocalTime.MIDNIGHT;
    }
    int hour = Integer.parseInt(parts.group(4));
    if (parts.group(7) != null) {
      hour = hour % 12 + (parts.group(7).equalsIgnoreCase("pm") ? 12 : 0);
    }
    return LocalTime.of(
        hour,
        Integer.parseInt(parts.group(5)),
        parts.group(6) == null ? 0 : Integer.parseInt(parts.group(6)));
  }

  private Order order(Row asking) {
    if (order != null) {
      return order;
    }
    Set<Order> possible = EnumSet.allOf(Order.class);
    table.forEach(
        row -> {
          Matcher parts = TIME.matcher(requireNonNullElse(row.text(column), ""));
          if (parts.matches() && parts.group(1).length() <= 2 && parts.group(2).length() <= 2) {
            if (Integer.parseInt(parts.group(1)) > 12) {
              possible.remove(Order.MDY);
            }
            if (Integer.parseInt(parts.group(2)) > 12) {
              possible.remove(Order.DMY);
            }
          }
        });
    if (possible.size() != 1) {
      String value = Text.quote(String.valueOf(asking.text(column)));
      throw new AmbiguousOrder(
          asking
              .error(
                  value
                      + " could be month first or day first. Give the date order (--date-order mdy"
                      + " or dmy), or write dates like 2024-01-31")
              .getMessage());
    }
    order = possible.iterator().next();
    return order;
  }
}
