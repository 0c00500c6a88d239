package org.smoltline.edge.simulator;

import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.program.Worker;

/** Magnets passing mock pins, in real time or in steps of a clock that moves only when told. */
public final class SimulatedCones implements AutoCloseable {
  private static final long PASS_MS = 120;
  private static final long LONGEST_STEP_MS = 500;

  private final @Nullable Double rpm;
  private final boolean stepped;
  private final Map<Integer, Magnet> magnets = new ConcurrentHashMap<>();
  private final Set<Integer> jammed = ConcurrentHashMap.newKeySet();
  private final List<Runnable> polls = new CopyOnWriteArrayList<>();
  private final AtomicLong steppedMs = new AtomicLong();
  private final Worker river = new Worker("simulated-cones");

  /** With no rate, the cones follow the simulated river. */
  public SimulatedCones(@Nullable Double rpm, boolean stepped) {
    this.rpm = rpm;
    this.stepped = stepped;
  }

  public long uptimeMs() {
    return stepped ? steppedMs.get() : System.nanoTime() / 1_000_000;
  }

  public void jam(int pin, boolean stuck) {
    if (stuck) {
      jammed.add(pin);
    } else {
      jammed.remove(pin);
    }
  }

  public boolean jammed(int pin) {
    return jammed.contains(pin);
  }

  public synchronized void advance(Duration time) {
    Check.that(stepped, "This station runs in real time. Start it with --stepped.");
    for (long end = uptimeMs() + time.toMillis(); uptimeMs() < end; ) {
      polls.forEach(Runnable::run);
      steppedMs.addAndGet(Math.min(turn(), end - uptimeMs()));
    }
    polls.forEach(Runnable::run);
  }

  @Override
  public void close() {
    river.close();
  }

  synchronized void add(int number, MockDigitalInput pin, int count) {
    pin.mockState(DigitalState.HIGH);
    magnets.put(number, new Magnet(pin, count, uptimeMs()));
    if (!stepped && magnets.size() == 1) {
      river.start(
          () -> {
            long untilNext;
            do {
              untilNext = turn();
            } while (river.pause(Duration.ofMillis(untilNext)));
          });
    }
  }

  /** A clock that leaps would look like a suspend to a counter that is polled in real time. */
  boolean pollsByItself(Runnable poll) {
    return stepped && polls.add(poll);
  }

  /** Returns the time until a switch next changes. */
  private long turn() {
    double rate = rpm == null ? SimulatedRiver.coneRpm(Instant.now()) : rpm;
    return magnets.entrySet().stream()
        .mapToLong(each -> each.getValue().turnTo(uptimeMs(), rate, jammed(each.getKey())))
        .reduce(LONGEST_STEP_MS, Math::min);
  }

  private static final class Magnet {
    private final MockDigitalInput pin;
    private final int count;
    private long atMs;
    private long leftMs = PASS_MS;

    Magnet(MockDigitalInput pin, int count, long nowMs) {
      this.pin = pin;
      this.count = count;
      atMs = nowMs;
    }

    long turnTo(long nowMs, double rpm, boolean stuck) {
      boolean moving = !stuck || pin.isLow();
      leftMs -= moving ? nowMs - atMs : 0;
      atMs = nowMs;
      if (leftMs <= 0) {
        DigitalState next = DigitalState.getInverseState(pin.state());
        // A reed switch bounces.
        pin.mockState(next).mockState(DigitalState.getInverseState(next)).mockState(next);
        leftMs = next.isLow() ? PASS_MS : Math.round(60_000 / rpm / count) - PASS_MS;
      }
      return moving ? leftMs : LONGEST_STEP_MS;
    }
  }
}
