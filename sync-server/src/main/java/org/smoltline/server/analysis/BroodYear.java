package org.smoltline.server.analysis;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.OfficeRow;

/**
 * One brood, from its eggs to its migrants. Whatever is not known is absent.
 *
 * @param peakFlow the highest daily mean of its incubation, in m³/s
 * @param annualFlood with biennialFlood, the percentage of those days over the 1- and 2-year flood
 */
public record BroodYear(
    int year,
    @Nullable Double females,
    @Nullable Double eggs,
    @Nullable Double juveniles,
    @Nullable Double peakFlow,
    @Nullable Double annualFlood,
    @Nullable Double biennialFlood,
    OfficeRow.Brood entered) {

  /** With fewer of its days known, a period may have missed its flood. */
  static final double MOST_DAYS = 0.9;

  public @Nullable Double survivalPercent() {
    return ratio(juveniles == null ? null : 100 * juveniles, eggs);
  }

  public @Nullable Double perFemale() {
    return ratio(juveniles, females);
  }

  /** Parr and yearlings: those that reared in the river. */
  public @Nullable Double reared() {
    Double parr = entered.parr();
    Double yearlings = entered.yearlings();
    return parr == null || yearlings == null ? null : parr + yearlings;
  }

  public @Nullable Double fryRatio() {
    return ratio(entered.fry(), reared());
  }

  public @Nullable Double parrRatio() {
    return ratio(entered.parr(), entered.yearlings());
  }

  public int migrationYear() {
    return requireNonNullElse(entered.migrationYear(), year + 1);
  }

  /** Counted from 1 January of its migration year, so that a December is negative. */
  public @Nullable Double medianDay() {
    LocalDate median = entered.medianDate();
    return median == null
        ? null
        : 1.0 + ChronoUnit.DAYS.between(LocalDate.of(migrationYear(), 1, 1), median);
  }

  public BroodYear withJuveniles(double estimate) {
    return new BroodYear(
        year, females, eggs, estimate, peakFlow, annualFlood, biennialFlood, entered);
  }

  private static @Nullable Double ratio(@Nullable Double top, @Nullable Double bottom) {
    return top == null || bottom == null || bottom == 0 ? null : top / bottom;
  }
}
