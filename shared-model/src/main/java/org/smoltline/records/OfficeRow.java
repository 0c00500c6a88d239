package org.smoltline.records;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;

/** A row of one of the small tables that the office keeps for its reports. */
public sealed interface OfficeRow extends Fact {

  /**
   * Fish of one day's sample whose tag or otolith was read.
   *
   * @param date of the check at which they were taken
   * @param code of the hatchery group; absent for fish with no tag or mark
   */
  record TagSample(LocalDate date, String species, Kind kind, @Nullable String code, Integer fish)
      implements OfficeRow {

    /** What was read. */
    public enum Kind {
      CODED_WIRE_TAG,
      OTOLITH
    }

    public TagSample {
      checkDate("date", date);
      Check.name("species", species);
      Check.present("kind", kind);
      Check.length("code", code, Check.NAME_LENGTH);
      Check.notNegative("fish", Check.present("fish", fish));
    }
  }

  /** The survival to the trap of a hatchery group of an earlier year, and the flow that it met. */
  record PastGroup(
      LocalDate releasedOn,
      String group,
      String species,
      Double survivalPercent,
      @Nullable Double flowM3s)
      implements OfficeRow {
    public PastGroup {
      checkDate("released_on", releasedOn);
      Check.name("group", group);
      Check.name("species", species);
      checkPercent("survival_percent", Check.present("survival_percent", survivalPercent));
      Check.notNegative("flow_m3s", flowM3s);
    }
  }

  /**
   * One stock's spawners in one year. Females are given, or are a percentage of the spawners.
   * Fecundity is given, or is eggsAtZero + eggsPerCm × lengthCm.
   */
  record Spawners(
      Integer broodYear,
      String species,
      String stock,
      @Nullable Double spawners,
      @Nullable Double femalePercent,
      @Nullable Double females,
      @Nullable Double fecundity,
      @Nullable Double lengthCm,
      @Nullable Double eggsPerCm,
      @Nullable Double eggsAtZero)
      implements OfficeRow {
    public Spawners {
      checkYear("brood_year", broodYear);
      Check.name("species", species);
      Check.name("stock", stock);
      Check.notNegative("spawners", spawners);
      checkPercent("female_percent", femalePercent);
      Check.notNegative("females", females);
      Check.notNegative("fecundity", fecundity);
      Check.notNegative("length_cm", lengthCm);
      Check.notNegative("eggs_per_cm", eggsPerCm);
      Check.finite("eggs_at_zero", eggsAtZero);
      Check.that(
          females != null || (spawners != null && femalePercent != null),
          "give females, or spawners and female_percent");
      Check.that(
          females == null || spawners == null || females <= spawners,
          "there are more females than spawners");
      Check.that(
          fecundity != null || (eggsPerCm != null && eggsAtZero != null),
          "give fecundity, or eggs_per_cm and eggs_at_zero");
    }
  }

  /**
   * What became of one brood.
   *
   * @param migrationYear in which most of it passed the trap; absent for the year after the brood's
   * @param juveniles absent for the sum of fry, parr and yearlings
   * @param temperatureC the mean of the month before migration, or of any period that is used for
   *     all years
   * @param incubationFrom with incubationTo; absent for 1 September to the end of February
   * @param peakFlowM3s with the two percentages of days in flood, in place of those from daily
   *     flows
   */
  record Brood(
      Integer broodYear,
      String species,
      @Nullable Integer migrationYear,
      @Nullable Double juveniles,
      @Nullable Double fry,
      @Nullable Double parr,
      @Nullable Double yearlings,
      @Nullable LocalDate medianDate,
      @Nullable Double temperatureC,
      @Nullable LocalDate incubationFrom,
      @Nullable LocalDate incubationTo,
      @Nullable Double peakFlowM3s,
      @Nullable Double annualFloodPercent,
      @Nullable Double biennialFloodPercent)
      implements OfficeRow {
    public Brood {
      checkYear("brood_year", broodYear);
      Check.name("species", species);
      Check.that(
          migrationYear == null || (migrationYear >= broodYear && migrationYear <= broodYear + 5),
          "migration_year must be within five years after brood_year");
      Check.notNegative("juveniles", juveniles);
      Check.notNegative("fry", fry);
      Check.notNegative("parr", parr);
      Check.notNegative("yearlings", yearlings);
      Check.finite("temperature_c", temperatureC);
      Check.that(
          incubationFrom == null
              ? incubationTo == null
              : incubationTo != null
                  && incubationTo.isAfter(incubationFrom)
                  && incubationTo.isBefore(incubationFrom.plusYears(1)),
          "give incubation_from, and an incubation_to within the year after it");
      Check.notNegative("peak_flow_m3s", peakFlowM3s);
      checkPercent("annual_flood_percent", annualFloodPercent);
      checkPercent("biennial_flood_percent", biennialFloodPercent);
    }

    /** A brood of which nothing has been entered. */
    public static Brood blank(int broodYear, String species) {
      return new Brood(
          broodYear, species, null, null, null, null, null, null, null, null, null, null, null,
          null);
    }
  }

  /** The highest daily mean discharge of a water year, which ends on 30 September. */
  record AnnualPeak(Integer waterYear, Double flowM3s) implements OfficeRow {
    public AnnualPeak {
      checkYear("water_year", waterYear);
      Check.finite("flow_m3s", Check.present("flow_m3s", flowM3s));
      Check.that(flowM3s > 0, "flow_m3s must be over 0");
    }
  }

  private static void checkDate(String field, LocalDate date) {
    checkYear(field, Check.present(field, date).getYear());
  }

  private static void checkYear(String field, Integer year) {
    Check.that(
        Check.present(field, year) > 1800 && year < 2190,
        field + " " + year + " is not a year like 2024");
  }

  private static void checkPercent(String field, @Nullable Double value) {
    Check.that(value == null || (value >= 0 && value <= 100), field + " must be from 0 to 100");
  }
}
