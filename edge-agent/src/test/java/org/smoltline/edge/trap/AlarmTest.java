package org.smoltline.edge.trap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProvider;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.Samples;
import org.smoltline.edge.clock.ClockReading;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.cone.Gpio;
import org.smoltline.edge.serial.Ports;
import org.smoltline.edge.settings.Settings;
import org.smoltline.edge.settings.SettingsFile;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;
import org.smoltline.records.Visit;
import org.smoltline.wire.Status;

/** A trap on Pi4J's mock pins, whose cone never turns, with a clock that runs a hundredfold. */
class AlarmTest implements Hardware {
  private final Gpio gpio =
      new Gpio(
          () ->
              List.of(
                  MockDigitalInputProvider.newInstance(), MockDigitalOutputProvider.newInstance()));
  private volatile DigitalOutput horn;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aStoppedConeSoundsTheHornUnlessTheCrewIsThereOrTheTrapIsPulled(boolean activeLow) {
    Settings.Trap settings =
        SettingsFile.parse(
                "[[trap]]\nname = 'North'\ncone = { pin = 17 }\nalarm = { pin = 22, active_low = "
                    + activeLow
                    + " }")
            .traps()
            .get(0);
    StationClock clock =
        new StationClock("boot", () -> System.nanoTime() / 10_000, Samples.hour(24), true);
    AtomicReference<List<Visit>> visits = new AtomicReference<>(List.of(Samples.start(0)));
    Map<List<Visit>, Boolean> sounds = new LinkedHashMap<>();
    sounds.put(List.of(Samples.start(0)), true);
    sounds.put(List.of(Samples.start(0), open(24)), false);
    sounds.put(List.of(Samples.start(0), open(1)), true);
    sounds.put(List.of(Samples.start(0), Samples.end(23)), false);

    try (Hardware hardware = this;
        Trap trap = new Trap(settings, new Trap.Station(hardware, clock, record -> {}, List::of))) {
      trap.armAlarm(visits::get);

      sounds.forEach(
          (state, on) -> {
            visits.set(state);
            await()
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(
                    () ->
                        assertThat(horn != null && horn.isHigh() == (on != activeLow))
                            .as("%s", state)
                            .isTrue());
          });
    }
  }

  @Test
  void lowOxygenSoundsItIfAsked() {
    Status.Trap turning =
        new Status.Trap(
            "North", ConeInterval.State.TURNING, false, 3.0, 60, List.of(), List.of(), List.of());
    List<Reading> low =
        List.of(
            new Reading(
                "do",
                Parameter.DISSOLVED_OXYGEN,
                Reading.Place.LIVE_BOX,
                4.9,
                Reading.Quality.GOOD,
                null,
                null));
    ClockReading now = new ClockReading(Samples.hour(1), true, "boot", 0);

    assertThat(
            AlarmOutput.cause(
                new Settings.Alarm(22, false, Set.of(), 5.0, null), turning, low, List.of(), now))
        .contains("oxygen is low");
    assertThat(
            AlarmOutput.cause(
                new Settings.Alarm(22, false, Set.of(), null, null), turning, low, List.of(), now))
        .isEmpty();
  }

  private static Visit open(double hour) {
    return new Visit(
        "North",
        Samples.hour(hour),
        Visit.Kind.CONTINUE,
        null,
        null,
        null,
        null,
        null,
        null,
        true,
        false);
  }

  @Override
  public DigitalInput coneSwitch(Settings.Switch cone) {
    return gpio.switchOn(cone.pin());
  }

  @Override
  public DigitalOutput alarm(Settings.Alarm alarm) {
    horn = gpio.outputOn(alarm.pin(), alarm.activeLow());
    return horn;
  }

  @Override
  public Ports ports() {
    throw new AssertionError("This trap has no probe");
  }

  @Override
  public Path oneWire() {
    throw new AssertionError("This trap has no probe");
  }

  @Override
  public void close() {
    gpio.close();
  }
}
