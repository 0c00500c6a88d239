package org.smoltline.server.passage.season;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A release and its recaptures at the selected traps.
 *
 * @param coneShare the share of a full cone that fished for it; for clipped hatchery fish, times
 *     the share of their days that it fished
 * @param leftOut why it is not used, if it is not
 * @param recaptures by the time of their visit
 */
public record EfficiencyTrial(
    String id,
    Instant time,
    long released,
    long recaptured,
    double coneShare,
    @Nullable String leftOut,
    @Nullable Double forkLengthMm,
    @JsonIgnore Map<Instant, Long> recaptures) {

  public boolean used() {
    return leftOut == null;
  }

  /**
   * A half cone recaptures as a full one would from half the fish. Halving the release, rather than
   * doubling the recaptures, keeps the variance true to the number of fish seen.
   */
  public double fullConeReleased() {
    return Math.max(released * coneShare, (double) recaptured);
  }

  @JsonProperty
  public double efficiency() {
    return recaptured == 0 ? 0 : recaptured / fullConeReleased();
  }

  /** The same trial, as if it had been later. */
  public EfficiencyTrial movedBy(Duration shift) {
    Map<Instant, Long> moved = new TreeMap<>();
    recaptures.forEach((at, fish) -> moved.put(at.plus(shift), fish));
    return new EfficiencyTrial(
        id, time.plus(shift), released, recaptured, coneShare, leftOut, forkLengthMm, moved);
  }
}
