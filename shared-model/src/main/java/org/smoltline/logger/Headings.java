package org.smoltline.logger;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Parameter;
import org.smoltline.records.Units;

/** Tells from a column's heading what it holds, and in which unit. */
final class Headings {
  private static final Pattern SERIAL = Pattern.compile("\\s*\\((?:LGR|SEN) S/N: ?(\\w+).*");
  private static final Pattern UNIT =
      Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]\\s*$|,\\s*([^,]+)$");

  /** In order: the first that fits a name and its unit wins. */
  private static final List<Map.Entry<String, Parameter>> NAMES =
      List.of(
          Map.entry(".*(\\bair ?t|temp a\\b).*", Parameter.AIR_TEMPERATURE),
          Map.entry(
              ".*(water ?t|wtr ?t|\\bwtemp|\\bwt\\b|\\btw\\b|(stream|river) temp|temp\\w*"
                  + " (w|water)\\b).*",
              Parameter.WATER_TEMPERATURE),
          Map.entry(".*(\\b(o|r|l)?do\\b|oxy).*", Parameter.DISSOLVED_OXYGEN),
          Map.entry(".*(\\b(o|r|l)?do\\b|oxy|saturation).*", Parameter.OXYGEN_SATURATION),
          Map.entry(".*turb.*", Parameter.TURBIDITY),
          Map.entry(".*(discharge|flow).*", Parameter.DISCHARGE),
          Map.entry(".*(ga(u)?ge h|stage|riv stg).*", Parameter.GAUGE_HEIGHT),
          Map.entry(".*secchi.*", Parameter.SECCHI_DEPTH),
          Map.entry("(sensor |water )?(depth|level)\\b.*", Parameter.WATER_DEPTH),
          Map.entry(".*(velocity|vlocity).*", Parameter.VELOCITY),
          Map.entry("(sp ?cond|specific conduct|el cond|conductivity).*", Parameter.CONDUCTIVITY),
          Map.entry("ph( val)?", Parameter.PH));

  private static final String BARE_TEMPERATURE =
      "(ch \\d )?(t|temp|temperature|température|temperatur)( \\d| avg)?";

  /** A heading in its parts. The name is without the serial numbers that HOBOware adds. */
  record Heading(String name, String unit, String serial, String words) {}

  private Headings() {}

  /**
   * @param unitBelow from a row of units, if there is one
   */
  static Heading parse(String heading, String unitBelow) {
    Matcher serial = SERIAL.matcher(heading);
    boolean hasSerial = serial.find();
    String name =
        (hasSerial ? heading.substring(0, serial.start()) : heading).replaceAll("\\s+", " ");
    String label = name;
    String unit = unitBelow.replaceAll("[()\\[\\]]|^\\(?none\\)?$", "");
    Matcher bracketed = UNIT.matcher(name);
    if (bracketed.find()) {
      label = name.substring(0, bracketed.start());
      unit =
          isUnit(unit) ? unit : requireNonNullElse(bracketed.group(1), bracketed.group(2)).strip();
    } else if (unit.isEmpty()) {
      // As in "Temp °C", "ODO % sat" and "do_mg_l".
      for (int i = 1; i < name.length() && unit.isEmpty(); i++) {
        if (" _°".indexOf(name.charAt(i)) >= 0 && isUnit(name.substring(i))) {
          label = name.substring(0, i);
          unit = name.substring(i).strip();
        }
      }
    }
    String words =
        label
            .replaceAll("(?<=\\p{Ll})(?=\\p{Lu}\\p{Ll})", " ")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\d%]+", " ")
            .strip();
    return new Heading(name, unit, hasSerial ? serial.group(1) : "", words);
  }

  /**
   * @param inWater whether a plain "Temp" is the water's, as it is for a logger that is put in it
   */
  static @Nullable Parameter guess(Heading heading, boolean inWater) {
    if (inWater && heading.words().matches(BARE_TEMPERATURE)) {
      return Parameter.WATER_TEMPERATURE;
    }
    if (heading.words().matches(".*\\b(min|max|std|sd|flag|raw|local|qual\\w*)\\b.*")) {
      return null;
    }
    boolean percent = heading.words().matches(".*(%|sat|percent).*");
    return NAMES.stream()
        .filter(known -> heading.words().matches(known.getKey()))
        .map(Map.Entry::getValue)
        .filter(
            parameter ->
                heading.unit().isEmpty()
                    ? !(percent && parameter == Parameter.DISSOLVED_OXYGEN)
                    : Units.toStored(parameter, heading.unit()).isPresent())
        .findFirst()
        .orElse(null);
  }

  private static boolean isUnit(String text) {
    return Stream.of(Parameter.values())
        .anyMatch(parameter -> Units.toStored(parameter, text).isPresent());
  }
}
