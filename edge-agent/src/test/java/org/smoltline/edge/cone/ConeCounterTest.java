package org.smoltline.edge.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.Samples;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.records.ConeInterval;

/** Pulses go through Pi4J's mock provider, on a clock that the test moves. */
class ConeCounterTest {
  private final AtomicLong uptimeMs = new AtomicLong();
  private final StationClock clock = new StationClock("boot", uptimeMs::get, Samples.hour(0), true);
  private final Gpio gpio = new Gpio(MockDigitalInputProvider::newInstance);
  private final MockDigitalInput pin =
      ((MockDigitalInput) gpio.switchOn(17)).mockState(DigitalState.HIGH);
  private final List<ConeInterval> intervals = new ArrayList<>();

  @AfterEach
  void releaseThePin() {
    gpio.close();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1", "2.5, 1", "15, 1", "6, 4"})
  void countsEveryRevolutionOfABouncingSwitch(double rpm, int magnets) {
    ConeCounter counter = counter(magnets);

    turn(counter, 40 * magnets, Math.round(60_000 / rpm / magnets));

    assertThat(counter.now().rpm()).isCloseTo(rpm, within(0.01));
    counter.close();
    assertThat(intervals.stream().mapToDouble(ConeInterval::revolutions).sum()).isEqualTo(40);
    assertThat(intervals).noneMatch(interval -> interval.state() == ConeInterval.State.STOPPED);
  }

  @Test
  void aStopIsDatedFromTheLastPulseAndEndsAtTheNext() {
    ConeCounter counter = counter(1);
    turn(counter, 10, 10_000);
    pass(counter, 600_000);
    assertThat(counter.now().state()).isEqualTo(ConeInterval.State.STOPPED);

    turn(counter, 3, 10_000);

    List<ConeInterval> stopped =
        intervals.stream()
            .filter(interval -> interval.state() == ConeInterval.State.STOPPED)
            .toList();
    assertThat(stopped.get(0).start())
        .isCloseTo(Samples.hour(0).plusSeconds(100), within(200, ChronoUnit.MILLIS));
    assertThat(stopped.get(stopped.size() - 1).end())
        .isCloseTo(Samples.hour(0).plusSeconds(710), within(200, ChronoUnit.MILLIS));
    assertThat(counter.now().state()).isEqualTo(ConeInterval.State.TURNING);
  }

  @Test
  void aPinThatCannotBeReadIsUnknownNotStopped() {
    ConeCounter counter =
        new ConeCounter(
            "North",
            1,
            () -> {
              throw new UnsatisfiedLinkError("no libgpiod");
            },
            clock,
            record -> intervals.add((ConeInterval) record.fact()));

    pass(counter, 600_000);

    assertThat(counter.now().state()).isEqualTo(ConeInterval.State.UNKNOWN);
    assertThat(counter.now().fault()).contains("no libgpiod");
    assertThat(intervals).noneMatch(interval -> interval.state() == ConeInterval.State.STOPPED);
  }

  private ConeCounter counter(int magnets) {
    ConeCounter counter =
        new ConeCounter(
            "North",
            magnets,
            () -> pin,
            clock,
            record -> intervals.add((ConeInterval) record.fact()));
    counter.poll();
    return counter;
  }

  private void turn(ConeCounter counter, int pulses, long periodMs) {
    for (int pulse = 0; pulse < pulses; pulse++) {
      pass(counter, periodMs - 106);
      bounce(DigitalState.LOW);
      pass(counter, 100);
      bounce(DigitalState.HIGH);
    }
  }

  private void bounce(DigitalState to) {
    for (DigitalState state : List.of(to, DigitalState.getInverseState(to), to)) {
      pin.mockState(state);
      uptimeMs.incrementAndGet();
    }
  }

  private void pass(ConeCounter counter, long ms) {
    for (long left = ms; left > 0; left -= 1_000) {
      uptimeMs.addAndGet(Math.min(left, 1_000));
      counter.poll();
    }
  }
}
