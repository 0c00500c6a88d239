package org.smoltline.server.camp;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.smoltline.input.Text;

/** Site names that differ only by a doubled letter, or by the gear at their end, are one site. */
final class Spellings {
  private static final Pattern GEAR =
      Pattern.compile("(?i)[ _]+(rst|(rotary )?screw trap|(canal )?trap box)$");

  private Spellings() {}

  /** The same for all spellings of one site. */
  static String key(String name) {
    return Text.key(withoutGear(name)).replace('-', ' ').replaceAll("(\\p{L})\\1+", "$1");
  }

  /** The one name of a site that is spelt several ways, whatever the order of the rows. */
  static String nameOf(Collection<String> spellings) {
    boolean alike = spellings.stream().map(Text::key).distinct().count() == 1;
    return spellings.stream()
        .map(spelling -> alike ? spelling : withoutGear(spelling))
        .min(
            Comparator.comparingInt((String name) -> -Text.key(name).length())
                .thenComparing(name -> name.equals(name.toUpperCase(Locale.ROOT)))
                .thenComparing(Comparator.naturalOrder()))
        .orElseThrow();
  }

  private static String withoutGear(String name) {
    return GEAR.matcher(name.strip()).replaceFirst("");
  }
}
