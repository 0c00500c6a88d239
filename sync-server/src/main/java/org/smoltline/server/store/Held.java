package org.smoltline.server.store;

import org.jspecify.annotations.Nullable;

/** Why a record cannot be applied, and what would have to arrive for it to be. */
final class Held extends Exception {
  private static final long serialVersionUID = 1;

  private final Problem.Kind kind;
  private final @Nullable String awaits;

  Held(Problem.Kind kind, @Nullable String awaits, String message) {
    super(message, null, false, false);
    this.kind = kind;
    this.awaits = awaits;
  }

  static String forRecord(String id) {
    return "record " + id;
  }

  static String forSubject(String id) {
    return "subject " + id;
  }

  static String forClock(@Nullable String station, @Nullable String boot) {
    return "clock " + station + " " + boot;
  }

  Problem.Kind kind() {
    return kind;
  }

  @Nullable String awaits() {
    return awaits;
  }
}
