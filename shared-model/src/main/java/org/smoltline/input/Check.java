package org.smoltline.input;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Field checks for constructors. They refuse the impossible; the merely unlikely is kept. */
public final class Check {
  public static final int NAME_LENGTH = 200;
  public static final int NOTE_LENGTH = 4_000;

  private static final int ID_LENGTH = 80;
  private static final Instant EARLIEST = Instant.parse("1800-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

  private Check() {}

  public static <T> T present(String field, @Nullable T value) {
    if (value == null) {
      throw new BadInput(field + " is missing");
    }
    return value;
  }

  public static void id(String field, @Nullable String value) {
    String id = present(field, value);
    boolean valid = !id.isEmpty() && id.length() <= ID_LENGTH;
    for (int i = 0; valid && i < id.length(); i++) {
      char c = id.charAt(i);
      valid = (c < 128 && Character.isLetterOrDigit(c)) || "._:-".indexOf(c) >= 0;
    }
    if (!valid) {
      throw new BadInput(field + " must be 1 to 80 letters, digits or . _ : -");
    }
  }

  public static void name(String field, @Nullable String value) {
    if (present(field, value).isBlank()) {
      throw new BadInput(field + " is empty");
    }
    length(field, value, NAME_LENGTH);
  }

  public static void length(String field, @Nullable String value, int most) {
    if (value != null && value.length() > most) {
      throw new BadInput(field + " is longer than " + most + " characters");
    }
  }

  public static void time(String field, @Nullable Instant value) {
    Instant time = present(field, value);
    if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
      throw new BadInput(field + " " + time + " is not between the years 1800 and 2200");
    }
  }

  public static void finite(String field, @Nullable Double value) {
    if (value != null && !Double.isFinite(value)) {
      throw new BadInput(field + " is not a finite number");
    }
  }

  public static void notNegative(String field, @Nullable Number value) {
    if (value != null) {
      finite(field, value.doubleValue());
      if (value.doubleValue() < 0) {
        throw new BadInput(field + " cannot be negative");
      }
    }
  }

  public static void that(boolean holds, String otherwise) {
    if (!holds) {
      throw new BadInput(otherwise);
    }
  }

  /** An unmodifiable copy. JSON leaves out an empty list, so absent means empty. */
  public static <T> List<T> list(String field, @Nullable List<T> values) {
    if (values == null || values.isEmpty()) {
      return List.of();
    }
    values.forEach(value -> present("an item of " + field, value));
    return List.copyOf(values);
  }

  public static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new BadInput(
          Text.quote(name) + " is not a time zone; use a name like America/Los_Angeles", e);
    }
  }

  public static <E extends Enum<E>> E choice(String field, String text, Class<E> type) {
    List<String> codes = Arrays.stream(type.getEnumConstants()).map(Text::code).toList();
    int index = codes.indexOf(text.strip().toLowerCase(Locale.ROOT));
    that(index >= 0, field + " cannot be " + Text.quote(text) + "; the choices are " + codes);
    return type.getEnumConstants()[index];
  }
}
