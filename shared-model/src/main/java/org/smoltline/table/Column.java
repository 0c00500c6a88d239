package org.smoltline.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A column, by the headers that it goes under. Case, spaces and punctuation do not count.
 *
 * @param label what messages call it
 */
public record Column(String label, List<String> headers) {
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^a-z0-9]");

  public static Column of(String label, String... headers) {
    return new Column(label, List.of(headers));
  }

  public static String key(String header) {
    return NOT_ALPHANUMERIC.matcher(header.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
