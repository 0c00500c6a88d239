package org.smoltline.server.passage;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A release and its recaptures at the site's traps.
 *
 * @param coneShare the share of a full cone that fished for it
 * @param leftOut why it is not used, if it is not
 */
public record EfficiencyTrial(
    String id,
    Instant time,
    long released,
    long recaptured,
    double coneShare,
    @Nullable String leftOut) {

  boolean used() {
    return leftOut == null;
  }

  /**
   * A half cone recaptures as a full one would from half the fish. Halving the release, rather than
   * doubling the recaptures, keeps the variance true to the number of fish seen.
   */
  double fullConeReleased() {
    return Math.max(released * coneShare, (double) recaptured);
  }
}
