package org.smoltline.server.passage.season;

import java.time.Instant;
import org.smoltline.server.passage.numbers.Amount;

/**
 * Up to about a day of one gear's catch, real or filled in. Its end dates it, as a night's catch is
 * dated by the morning check.
 *
 * @param caught its part of the fish that were counted at the end of its set
 * @param added fish that a full cone, fishing all the time, would have caught besides
 * @param counted all the fish of the visit that ends it, if one does
 */
public record CatchShare(Span span, double caught, Amount added, double counted) {
  public static CatchShare filled(Span span, Amount fish) {
    return new CatchShare(span, 0, fish, 0);
  }

  public Instant end() {
    return span.end();
  }

  public Amount fish() {
    return new Amount(caught + added.value(), added.errors(), added.drawn());
  }
}
