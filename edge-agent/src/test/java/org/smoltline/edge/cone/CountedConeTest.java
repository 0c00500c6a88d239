package org.smoltline.edge.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.probe.Measurement;
import org.smoltline.records.ConeChange;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Fact;
import org.smoltline.toml.Section;

class CountedConeTest {
  private final AtomicLong uptimeMs = new AtomicLong();
  private final List<Fact> facts = new ArrayList<>();
  private final CountedCone cone =
      new CountedCone(
          "North",
          Section.read("cone", "", ConeSettings::read),
          new CountedCone.Counter(Duration.ofSeconds(1), false),
          new StationClock("boot", uptimeMs::get, Instant.EPOCH, true),
          record -> facts.add(record.fact()));
  private double total = 65_500.5;

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 3, 15})
  void countsThroughARolloverAndPlacesAStop(double rpm) {
    turn(rpm, 3_600);
    turn(0, 600);
    turn(rpm, 3_600);
    cone.close();

    assertThat(counted()).isEqualTo(120 * rpm);
    assertThat(changes())
        .extracting(ConeChange::to)
        .containsExactly(
            ConeChange.Motion.TURNING,
            ConeChange.Motion.STOPPED,
            ConeChange.Motion.TURNING,
            ConeChange.Motion.UNKNOWN);
    assertThat((double) changes().get(1).time().getEpochSecond())
        .isCloseTo(3_600, within(60 / rpm));
    assertThat((double) changes().get(2).time().getEpochSecond())
        .isCloseTo(4_200, within(60 / rpm));
  }

  @Test
  void anOutageKeepsItsRevolutionsAndAResetAddsNone() {
    total = 1_000.5;
    turn(3, 600);
    cone.failed();
    uptimeMs.addAndGet(600_000);
    total += 30;
    turn(3, 600);
    total = 0.5;
    turn(3, 600);
    cone.close();

    assertThat(counted()).isEqualTo(120);
    assertThat(changes()).noneMatch(change -> change.to() == ConeChange.Motion.STOPPED);
  }

  @Test
  void countsThatAreTooFastForAConeAreAStop() {
    turn(3, 600);
    turn(70, 600);

    assertThat(cone.now().motion()).isEqualTo(ConeChange.Motion.STOPPED);
    assertThat(counted()).isCloseTo(30, within(1.0));
  }

  private void turn(double rpm, int seconds) {
    for (int second = 0; second < seconds; second++) {
      uptimeMs.addAndGet(1_000);
      total += rpm / 60;
      cone.took(new Measurement().put(Measurement.COUNT, Math.floor(total) % 65_536));
    }
  }

  private double counted() {
    return facts.stream()
        .filter(ConeInterval.class::isInstance)
        .mapToDouble(fact -> ((ConeInterval) fact).revolutions())
        .sum();
  }

  private List<ConeChange> changes() {
    return facts.stream().filter(ConeChange.class::isInstance).map(ConeChange.class::cast).toList();
  }
}
