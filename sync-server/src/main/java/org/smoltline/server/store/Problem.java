package org.smoltline.server.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Records that are kept but not applied, all for the same reason.
 *
 * @param content the text of the latest of them, as it arrived
 */
public record Problem(
    Kind kind,
    String site,
    @Nullable String station,
    String message,
    long records,
    Instant receivedAt,
    String content) {

  /** Why they are not applied. */
  public enum Kind {
    /** Malformed, or of a type from a newer release. */
    UNREADABLE,
    ID_TAKEN,
    /** It needs a record that has not arrived. */
    WAITING,
    NOT_ALLOWED,
    /** A measurement made while the station's clock was not trusted. */
    UNDATED
  }
}
