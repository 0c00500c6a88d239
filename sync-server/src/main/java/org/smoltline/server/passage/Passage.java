package org.smoltline.server.passage;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Origin;

/**
 * An estimate of the unmarked fish that passed, with all that a reader needs to judge it. Its JSON
 * is what {@code estimate} prints and the server returns.
 *
 * @param lower with {@code upper}, the 95% interval
 * @param addedCatch filled in for unfished time and half cones
 * @param records absent for a strata table
 */
public record Passage(
    String method,
    double estimate,
    double se,
    double lower,
    double upper,
    long observedCatch,
    double addedCatch,
    long released,
    long recaptured,
    List<String> warnings,
    Steps unfilled,
    List<StratumRow> strata,
    @JsonUnwrapped @Nullable FromRecords records) {

  /** The estimate from the counted fish alone: with all trials pooled, and by stratum. */
  public record Steps(double pooled, double stratified) {}

  /**
   * One stratum.
   *
   * @param trials their ids
   * @param released in full-cone terms, like {@code efficiency} and {@code estimatedCatch}
   */
  public record StratumRow(
      List<String> trials,
      double released,
      double recaptured,
      double efficiency,
      double estimatedCatch,
      double estimate,
      double se) {}

  /**
   * What only trap records can tell.
   *
   * @param daily days with nothing caught or filled, as in too long a gap, are absent
   */
  public record FromRecords(
      String site,
      String species,
      @Nullable Origin origin,
      LocalDate from,
      LocalDate to,
      ZoneId zone,
      List<Effort> effort,
      List<EfficiencyTrial> trials,
      List<Day> daily) {}

  /** One trap's hours between its first and last visit. */
  public record Effort(
      String trap,
      double fishingHours,
      double measuredHours,
      double stoppedHours,
      double pulledHours,
      double unknownHours) {}

  /**
   * One day.
   *
   * @param observedCatch counted at the day's visits
   * @param estimatedCatch spread over the days of each set, with what was filled in
   * @param filled the part of {@code estimate} that comes from filled-in catch
   */
  public record Day(
      LocalDate date,
      long observedCatch,
      double estimatedCatch,
      double estimate,
      double filled,
      double lower,
      double upper) {}

  /** The same, with more warnings in front. */
  public Passage warning(List<String> first) {
    List<String> all = Stream.concat(first.stream(), warnings.stream()).toList();
    return new Passage(
        method,
        estimate,
        se,
        lower,
        upper,
        observedCatch,
        addedCatch,
        released,
        recaptured,
        all,
        unfilled,
        strata,
        records);
  }
}
