package org.smoltline.edge.simulator;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import org.smoltline.edge.cone.Gpio;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.settings.Settings;
import org.smoltline.edge.trap.Hardware;
import org.smoltline.program.Parts;
import org.smoltline.program.Worker;
import org.smoltline.records.Reading;

/**
 * Pins of Pi4J's mock provider with a magnet passing them, and simulated circuits on every port.
 */
public final class SimulatedHardware implements Hardware {
  private static final Duration MAGNET_PASSES_IN = Duration.ofMillis(120);
  private static final int STATUS_SECONDS = 5;
  private static final int READING_SECONDS = 10;

  private final InstantSource clock;
  private final Parts parts = new Parts();
  private final Gpio gpio = parts.add(new Gpio(MockDigitalInputProvider::newInstance));

  public SimulatedHardware(InstantSource clock) {
    this.clock = clock;
  }

  /** The same traps, each with a cone switch and two probes, reporting often enough to watch. */
  public static Settings equip(Settings settings) {
    List<Settings.Trap> traps = new ArrayList<>();
    for (Settings.Trap trap : settings.traps()) {
      int number = traps.size();
      traps.add(
          new Settings.Trap(
              trap.name(),
              new Settings.Cone(number, 1),
              List.of(
                  probe("simulated temperature", Settings.Driver.EZO_RTD, number),
                  probe("simulated oxygen", Settings.Driver.EZO_DO, number))));
    }
    return new Settings(settings.trustClock(), STATUS_SECONDS, READING_SECONDS, traps);
  }

  @Override
  public DigitalInput coneSwitch(Settings.Cone cone) {
    MockDigitalInput pin = (MockDigitalInput) gpio.switchOn(cone.pin());
    pin.mockState(DigitalState.HIGH);
    Worker magnet = parts.add(new Worker("simulated-cone"));
    magnet.start(() -> turn(pin, cone.pulsesPerRevolution(), magnet));
    return pin;
  }

  @Override
  public SerialLine open(Settings.Probe probe, int baud) {
    return new SimulatedEzo(probe.driver(), clock);
  }

  @Override
  public void close() {
    parts.close();
  }

  private void turn(MockDigitalInput pin, int pulsesPerRevolution, Worker magnet) {
    Duration untilNext = MAGNET_PASSES_IN;
    while (magnet.pause(untilNext)) {
      bounceTo(pin, DigitalState.LOW);
      magnet.pause(MAGNET_PASSES_IN);
      bounceTo(pin, DigitalState.HIGH);
      double periodMs = 60_000 / SimulatedRiver.coneRpm(clock.instant()) / pulsesPerRevolution;
      untilNext = Duration.ofMillis(Math.round(periodMs)).minus(MAGNET_PASSES_IN);
    }
  }

  private static void bounceTo(MockDigitalInput pin, DigitalState state) {
    pin.mockState(state).mockState(DigitalState.getInverseState(state)).mockState(state);
  }

  private static Settings.Probe probe(String name, Settings.Driver driver, int trap) {
    return new Settings.Probe(name, driver, name + " " + trap, Reading.Place.RIVER, 101.3, null);
  }
}
