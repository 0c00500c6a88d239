package org.smoltline.server.camp;

import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.table.Times;

/**
 * What the tables do not say for themselves.
 *
 * @param zone of the clock times; absent for the site's own, or else {@link #DEFAULT_ZONE}
 * @param aliases from a trap site's or release site's name in the tables, to the site it belongs to
 */
public record ReadOptions(
    @Nullable ZoneId zone, Times.@Nullable Order dateOrder, Map<String, String> aliases) {
  /** CAMP is California's database. */
  public static final ZoneId DEFAULT_ZONE = ZoneId.of("America/Los_Angeles");

  public static final ReadOptions NONE = new ReadOptions(null, null, Map.of());

  public ReadOptions {
    Map<String, String> byKey = new HashMap<>();
    aliases.forEach(
        (name, site) -> {
          Check.name("the site that " + Text.quote(name) + " belongs to", site);
          byKey.put(Text.key(name), site.strip());
        });
    aliases = Map.copyOf(byKey);
  }

  /** Reads aliases that are written {@code NAME=SITE}. */
  public static Map<String, String> aliases(List<String> written) {
    Map<String, String> aliases = new HashMap<>();
    for (String alias : written) {
      String[] sides = alias.split("=", 2);
      Check.that(sides.length == 2, "The alias " + Text.quote(alias) + " is not like NAME=SITE.");
      aliases.put(sides[0], sides[1]);
    }
    return aliases;
  }
}
