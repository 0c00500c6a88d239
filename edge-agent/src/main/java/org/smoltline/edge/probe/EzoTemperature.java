package org.smoltline.edge.probe;

import java.io.IOException;
import java.util.List;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.settings.Settings;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;

/** Atlas Scientific EZO-RTD. */
public final class EzoTemperature implements Driver {
  /** The bottom of the circuit's range. With no probe it reads -1023. */
  private static final double LOWEST_C = -126;

  private final EzoCircuit circuit;
  private final Settings.Probe probe;

  public EzoTemperature(SerialLine line, Settings.Probe probe) throws IOException {
    this.probe = probe;
    circuit = EzoCircuit.wake(line, "RTD");
    circuit.set("S,c");
  }

  @Override
  public List<Reading> read() throws IOException {
    double temperatureC = circuit.readValue();
    if (temperatureC < LOWEST_C) {
      throw new IOException("no probe is connected to the circuit");
    }
    Reading.Quality quality =
        temperatureC < -2 || temperatureC > 40
            ? Reading.Quality.SUSPECT
            : Reading.Quality.NOT_EVALUATED;
    return List.of(
        new Reading(
            probe.name(), Parameter.WATER_TEMPERATURE, probe.place(), temperatureC, quality));
  }
}
