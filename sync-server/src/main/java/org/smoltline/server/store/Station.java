package org.smoltline.server.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.smoltline.wire.Status;

/**
 * A Pi that may send records. They are filed under its site, whatever they say themselves.
 *
 * @param trap the name that its token gives to its first trap
 * @param heard what it last reported, as last saved
 */
public record Station(String name, Site site, String trap, @Nullable Heard heard, boolean revoked) {

  /** A status, and when the server got it. */
  public record Heard(Status status, Instant at) {}
}
