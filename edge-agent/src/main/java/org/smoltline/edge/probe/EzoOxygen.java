package org.smoltline.edge.probe;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.settings.Settings;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;

/** Atlas Scientific EZO-DO. */
public final class EzoOxygen implements Driver {
  /** The circuit's own default, which is far off for a river in winter. */
  private static final double DEFAULT_TEMPERATURE_C = 20;

  private static final double HIGHEST_MG_L = 100;

  private final EzoCircuit circuit;
  private final Settings.Probe probe;
  private final Supplier<OptionalDouble> measuredTemperatureC;

  public EzoOxygen(
      SerialLine line, Settings.Probe probe, Supplier<OptionalDouble> measuredTemperatureC)
      throws IOException {
    this.probe = probe;
    this.measuredTemperatureC = measuredTemperatureC;
    circuit = EzoCircuit.wake(line, "DO");
    // With only the percentage on, the single number of a reading would not be mg/L.
    circuit.set("O,mg,1");
    circuit.set("O,%,0");
    circuit.set("S,0");
    circuit.set(String.format(Locale.ROOT, "P,%.1f", probe.pressureKpa()));
  }

  @Override
  public List<Reading> read() throws IOException {
    OptionalDouble measured = measuredTemperatureC.get();
    Double fixed = probe.waterTemperatureC();
    double temperatureC = measured.orElse(requireNonNullElse(fixed, DEFAULT_TEMPERATURE_C));
    circuit.set(String.format(Locale.ROOT, "T,%.1f", temperatureC));
    double oxygen = circuit.readValue();
    if (oxygen < 0 || oxygen > HIGHEST_MG_L) {
      throw new IOException(oxygen + " mg/L is outside the circuit's range; check the probe");
    }
    Reading.Quality quality =
        measured.isPresent() || fixed != null
            ? Reading.Quality.NOT_EVALUATED
            : Reading.Quality.SUSPECT;
    return List.of(
        new Reading(probe.name(), Parameter.DISSOLVED_OXYGEN, probe.place(), oxygen, quality));
  }
}
