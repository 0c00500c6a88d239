package org.smoltline.program;

import java.io.IOException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells systemd that the program has started, and then that it is still well. Java 17 cannot write
 * to systemd's socket, so this goes through {@code systemd-notify}.
 */
public final class Watchdog {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);
  private static final int BEATS_A_PERIOD = 4;

  private Watchdog() {}

  /** Does nothing outside systemd. The check is to return only while the program is well. */
  public static Worker start(Runnable check) {
    Worker worker = new Worker("watchdog");
    if (System.getenv("NOTIFY_SOCKET") != null) {
      tell("--ready");
      String micros = System.getenv("WATCHDOG_USEC");
      if (micros != null) {
        worker.repeat(
            Duration.ofMillis(Long.parseLong(micros) / 1_000 / BEATS_A_PERIOD),
            () -> {
              check.run();
              tell("WATCHDOG=1");
            });
      }
    }
    return worker;
  }

  private static void tell(String news) {
    try {
      new ProcessBuilder("systemd-notify", news).inheritIO().start().onExit().join();
    } catch (IOException e) {
      LOG.warn("Cannot reach systemd: {}", e.getMessage());
    }
  }
}
