package org.smoltline.records;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A trapping programme's own lists and rules. Smoltline has no default for any agency's.
 *
 * @param lists by name; one that is absent is the usual one
 */
public record Programme(
    Map<String, List<String>> lists,
    List<Measure> measure,
    @Nullable LengthAtDate lengthAtDate,
    @Nullable Permit permit) {

  /** How many of a species to measure a day, and which fork lengths are likely. */
  public record Measure(
      String species, @Nullable Integer quota, @Nullable Double leastMm, @Nullable Double mostMm) {}

  /** The run that a fish of some length on some date is taken to be of. */
  public record LengthAtDate(String species, Tie tie, List<Band> bands) {}

  /** Which of two bands has a fish on the edge between them. */
  public enum Tie {
    SMALLER,
    LARGER
  }

  /** It holds from its day, like 03-15, until the table's next. */
  public record Band(String day, String run, double leastMm, double mostMm) {}

  /** The conditions in which fish are not to be handled, and how many may be. */
  public record Permit(
      LocalDate from,
      @Nullable Double temperatureAboveC,
      @Nullable Double oxygenBelowMgL,
      @Nullable Double dischargeAboveM3s,
      List<Limit> limits) {}

  /** An absent origin or stage stands for any. */
  public record Limit(
      String species,
      @Nullable Origin origin,
      @Nullable String stage,
      @Nullable Integer take,
      @Nullable Integer deaths) {}
}
