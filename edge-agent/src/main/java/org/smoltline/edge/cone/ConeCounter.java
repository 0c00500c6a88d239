package org.smoltline.edge.cone;

import com.pi4j.io.gpio.digital.DigitalInput;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.edge.clock.ClockReading;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.input.Text;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.FieldRecord;

/**
 * One cone's switch. It listens for edges and is also polled, because Pi4J 2.8's listener thread
 * can die at its start, and that must not look like a stopped cone.
 */
public final class ConeCounter implements AutoCloseable {
  /** Shorter than the time that a magnet takes to pass. */
  public static final Duration POLL_INTERVAL = Duration.ofMillis(10);

  private static final Logger LOG = LoggerFactory.getLogger(ConeCounter.class);
  private static final long RETRY_MS = 10_000;

  private final Supplier<DigitalInput> pin;
  private final StationClock clock;
  private final Debouncer debouncer;
  private final Revolutions revolutions;
  private @Nullable DigitalInput input;
  private @Nullable String fault;
  private long retryAtMs = Long.MIN_VALUE;

  /** The cone as it is now. */
  public record Now(
      ConeInterval.State state, @Nullable Double rpm, long seconds, @Nullable String fault) {}

  /**
   * @param pin opens the input; asked again until it does
   * @param sink must not block
   */
  public ConeCounter(
      String trap,
      int pulsesPerRevolution,
      Supplier<DigitalInput> pin,
      StationClock clock,
      Consumer<FieldRecord> sink) {
    this.pin = pin;
    this.clock = clock;
    debouncer = new Debouncer(pulsesPerRevolution);
    revolutions =
        new Revolutions(
            pulsesPerRevolution,
            clock.uptimeMs(),
            span -> {
              ClockReading now = clock.read();
              sink.accept(
                  now.record(
                      new ConeInterval(
                          trap,
                          now.timeOf(span.startMs()),
                          now.timeOf(span.endMs()),
                          span.state(),
                          span.revolutions())));
            });
  }

  /** Call from one thread, every {@link #POLL_INTERVAL}. */
  public void poll() {
    if (clock.uptimeMs() < retryAtMs) {
      return;
    }
    try {
      if (input == null) {
        input = pin.get();
        input.addListener(event -> level(event.state().isLow()));
      }
      level(input.state().isLow());
    } catch (RuntimeException | LinkageError e) {
      // Off a Pi, loading Pi4J's native library fails with a LinkageError.
      failed(e);
    }
  }

  public synchronized Now now() {
    long nowMs = clock.uptimeMs();
    return new Now(
        revolutions.state(),
        revolutions.rpm(nowMs),
        (nowMs - revolutions.stateSinceMs()) / 1000,
        fault);
  }

  /** Hands over the revolutions counted since the last interval. */
  @Override
  public synchronized void close() {
    revolutions.blind(clock.uptimeMs());
  }

  private synchronized void level(boolean closed) {
    long nowMs = clock.uptimeMs();
    if (fault != null) {
      fault = null;
      revolutions.blind(nowMs);
    }
    if (debouncer.pulseAt(nowMs, closed)) {
      revolutions.pulse(nowMs);
    } else {
      revolutions.quiet(nowMs);
    }
  }

  private synchronized void failed(Throwable failure) {
    if (fault == null) {
      fault =
          "The cone's pin cannot be read: "
              + Text.shorten(String.valueOf(failure.getMessage()), 200);
      LOG.warn(fault);
    }
    retryAtMs = clock.uptimeMs() + RETRY_MS;
    revolutions.blind(clock.uptimeMs());
  }
}
