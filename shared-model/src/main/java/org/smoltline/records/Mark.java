package org.smoltline.records;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;

/** A clip, dye or tag, in the programme's own words. */
public record Mark(
    String type, @Nullable String colour, @Nullable String position, @Nullable String code) {
  public Mark {
    Check.name("type", type);
    Check.length("colour", colour, Check.NAME_LENGTH);
    Check.length("position", position, Check.NAME_LENGTH);
    Check.length("code", code, Check.NAME_LENGTH);
  }

  public Optional<String> pitCode() {
    return Optional.ofNullable(code)
        .filter(unused -> type.toUpperCase(Locale.ROOT).startsWith("PIT"));
  }

  public boolean adiposeClip() {
    return (type + " " + position).matches("(?is).*(adipose|\\bad\\b).*");
  }
}
