package org.smoltline.logger;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;

/** The USGS's codes for parameters and statistics. Each parameter code has one unit. */
final class UsgsCodes {
  private record Code(Parameter parameter, String unit) {}

  private static final Map<String, Code> CODES =
      Map.ofEntries(
          Map.entry("00010", new Code(Parameter.WATER_TEMPERATURE, "°C")),
          Map.entry("00011", new Code(Parameter.WATER_TEMPERATURE, "°F")),
          Map.entry("00020", new Code(Parameter.AIR_TEMPERATURE, "°C")),
          Map.entry("00060", new Code(Parameter.DISCHARGE, "cfs")),
          Map.entry("00061", new Code(Parameter.DISCHARGE, "cfs")),
          Map.entry("72137", new Code(Parameter.DISCHARGE, "cfs")),
          Map.entry("00065", new Code(Parameter.GAUGE_HEIGHT, "ft")),
          Map.entry("00095", new Code(Parameter.CONDUCTIVITY, "µS/cm")),
          Map.entry("00300", new Code(Parameter.DISSOLVED_OXYGEN, "mg/L")),
          Map.entry("00301", new Code(Parameter.OXYGEN_SATURATION, "%")),
          Map.entry("00400", new Code(Parameter.PH, "pH")),
          Map.entry("00076", new Code(Parameter.TURBIDITY, "NTU")),
          Map.entry("63680", new Code(Parameter.TURBIDITY, "FNU")),
          Map.entry("72255", new Code(Parameter.VELOCITY, "ft/s")));

  private static final String TIDALLY_FILTERED = "72137";
  private static final Map<String, String> STATISTICS =
      Map.of(
          "00001", "maximum", "00002", "minimum", "00003", "mean", "00008", "median", "00000", "",
          "00011", "");

  private UsgsCodes() {}

  static @Nullable Parameter parameter(String code) {
    return Optional.ofNullable(CODES.get(code)).map(Code::parameter).orElse(null);
  }

  /**
   * A day's maximum or minimum is not read unless the user asks.
   *
   * @param detail tells apart two sensors of one site
   */
  static RawSeries series(
      String site, String code, String statistic, String detail, List<Sample> samples) {
    Code known = CODES.get(code);
    String kind = STATISTICS.getOrDefault(statistic, statistic);
    String name =
        String.join(
                " ",
                "USGS",
                site,
                code,
                known == null ? "" : Text.code(known.parameter()),
                code.equals(TIDALLY_FILTERED) ? "tidally filtered" : "",
                kind,
                detail)
            .replaceAll(" +", " ")
            .strip();
    return new RawSeries(
        name,
        known == null ? "" : known.unit(),
        kind.matches("|mean|median") ? parameter(code) : null,
        "USGS " + site,
        samples);
  }

  /** So that measured discharge is the one that is read, where a site has both. */
  static List<RawSeries> measuredFirst(List<RawSeries> series) {
    return series.stream()
        .sorted(Comparator.comparing(each -> each.name().contains("tidally filtered")))
        .toList();
  }
}
