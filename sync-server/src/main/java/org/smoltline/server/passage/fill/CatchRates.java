package org.smoltline.server.passage.fill;

import java.util.Optional;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.season.Span;

/** A way to tell how fast a trap would have caught fish while it was not fishing. */
@FunctionalInterface
interface CatchRates {
  /**
   * Nothing if there is no catch near enough to tell.
   *
   * @param piece up to about a day of the unfished time
   * @param around the whole gap, or the set in which the cone stopped
   */
  Optional<Amount> perHour(Span piece, Span around);

  default CatchRates or(CatchRates other) {
    return (piece, around) -> perHour(piece, around).or(() -> other.perHour(piece, around));
  }
}
