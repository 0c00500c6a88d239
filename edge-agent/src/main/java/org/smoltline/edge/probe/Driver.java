package org.smoltline.edge.probe;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;

/**
 * One instrument's protocol. After a failure the driver is dropped and another is made, so it needs
 * no recovery of its own. It is called from one thread at a time, and may be interrupted.
 */
public interface Driver {

  /** Runs before each reading, and returns how long to wait first: for a warm-up, or a wiper. */
  default Duration prepare() throws IOException {
    return Duration.ZERO;
  }

  /** Nothing, if an instrument that is listened to has said nothing for a moment. */
  Optional<Measurement> read() throws IOException;

  static void sleep(Duration time) throws IOException {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw new java.io.InterruptedIOException("stopped");
    }
  }
}
