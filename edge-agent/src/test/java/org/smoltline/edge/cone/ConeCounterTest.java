package org.smoltline.edge.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.smoltline.records.ConeChange.Motion.SLOW;
import static org.smoltline.records.ConeChange.Motion.STOPPED;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.records.ConeChange;
import org.smoltline.records.ConeInterval;
import org.smoltline.toml.Section;

class ConeCounterTest {

  @ParameterizedTest
  @CsvSource({"0.5, 1", "2.5, 1", "15, 1", "6, 4", "0.5, 8"})
  void countsEveryRevolutionOfABouncingSwitch(double rpm, int magnets) {
    try (Rig rig = new Rig("pulses_per_revolution = " + magnets, false)) {
      rig.turn(rpm, 40 * 60 / rpm);

      assertThat(rig.counter.now().rpm()).isCloseTo(rpm, withinPercentage(1));
      rig.counter.close();
      assertThat(rig.counted()).isEqualTo(40);
      assertThat(rig.facts(ConeChange.class))
          .noneMatch(change -> change.to() == STOPPED || change.to() == SLOW);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDayAt3RpmWithFiveStopsCountsEveryRevolutionAndPlacesEachStop(boolean deadListener) {
    Random random = new Random(5);
    List<double[]> truth = new ArrayList<>();
    try (Rig rig = new Rig("", deadListener)) {
      for (double stopSeconds : new double[] {45, 130, 600, 3_600, 14_400}) {
        for (int minutes = 0; minutes < 200; minutes++) {
          rig.turn(3 + 0.2 * random.nextDouble(), 60);
        }
        if (stopSeconds == 600) {
          rig.turnToTheMagnet(3);
        }
        truth.add(new double[] {rig.seconds(), rig.seconds() + stopSeconds});
        rig.turn(0, stopSeconds);
      }
      rig.turn(3, 86_400 - rig.seconds());
      rig.counter.close();

      assertThat(rig.counted()).isEqualTo(rig.passes).isGreaterThan(3_300);
      assertThat(rig.episodes(STOPPED))
          .zipSatisfy(
              truth, (found, real) -> assertThat(found).containsExactly(real, within(20.0)));
      List<ConeInterval> intervals = rig.facts(ConeInterval.class);
      assertThat(IntStream.range(1, intervals.size()))
          .allMatch(i -> intervals.get(i).start().equals(intervals.get(i - 1).end()));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.3, 0.7, 0.7", "3, 3, 3, 3", "0.2, 2, 0.3, 8", "0.1, 0.1, 1, 9"})
  void aConeThatRocksAgainstItsMagnetIsStopped(
      double shortestOn, double longestOn, double shortestOff, double longestOff) {
    Random random = new Random(6);
    try (Rig rig = new Rig("", false)) {
      rig.turn(3, 600);
      rig.turnToTheMagnet(3);
      double jammed = rig.seconds();
      while (rig.seconds() < jammed + 1_800) {
        rig.hold(false, shortestOff + random.nextDouble() * (longestOff - shortestOff));
        rig.hold(true, shortestOn + random.nextDouble() * (longestOn - shortestOn));
      }
      assertThat(rig.counter.now().motion()).isEqualTo(STOPPED);
      assertThat(rig.counter.now().sensor().detail()).contains("rocks against its magnet");
      double cleared = rig.seconds();
      rig.turn(3, 600);
      rig.counter.close();

      assertThat(rig.counted()).isEqualTo(rig.passes);
      assertThat(rig.episodes(STOPPED))
          .singleElement()
          .satisfies(
              stop ->
                  assertThat(stop).containsExactly(new double[] {jammed, cleared}, within(20.1)));
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 3, 1", "slow_rpm = 2.5, 3, 2", "'', 15, 0.5"})
  void aSlowdownHasAStartAndAnEndAndLosesNoRevolution(String settings, double rpm, double slowRpm) {
    try (Rig rig = new Rig(settings, false)) {
      rig.turn(rpm, 7_200);
      rig.turn(slowRpm, 1_800);
      assertThat(rig.counter.now().motion()).isEqualTo(SLOW);
      rig.turn(rpm, 1_800);
      rig.counter.close();

      assertThat(rig.counted()).isEqualTo(rig.passes);
      assertThat(rig.episodes(STOPPED)).isEmpty();
      assertThat(rig.episodes(SLOW))
          .singleElement()
          .satisfies(
              slow ->
                  assertThat(slow)
                      .containsExactly(new double[] {7_200, 9_000}, within(60 / slowRpm)));
    }
  }

  @Test
  void timeWhenNobodyLookedIsUnknownNotStopped() {
    try (Rig rig = new Rig("", false)) {
      rig.turn(3, 300);
      rig.sleep(3_600);
      rig.turn(3, 300);

      assertThat(rig.episodes(STOPPED)).isEmpty();
      assertThat(rig.episodes(ConeChange.Motion.UNKNOWN))
          .singleElement()
          .satisfies(
              off -> assertThat(off).containsExactly(new double[] {300, 3_900}, within(20.0)));
    }
  }

  @Test
  void aPinThatCannotBeReadIsAFaultNotAStop() {
    AtomicLong uptimeMs = new AtomicLong();
    ConeCounter counter =
        new ConeCounter(
            "North",
            Section.read("cone", "", ConeSettings::read),
            () -> {
              throw new UnsatisfiedLinkError("no libgpiod");
            },
            new StationClock("boot", uptimeMs::get, Instant.EPOCH, true),
            record -> {});

    while (uptimeMs.addAndGet(1_000) < 600_000) {
      counter.poll();
    }

    assertThat(counter.now().state()).isEqualTo(ConeInterval.State.UNKNOWN);
    assertThat(counter.now().sensor().detail()).contains("no libgpiod");
  }
}
