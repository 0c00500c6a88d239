package org.smoltline.edge.ezo;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.smoltline.edge.probe.Driver;
import org.smoltline.edge.probe.Measurement;
import org.smoltline.edge.probe.Oxygen;
import org.smoltline.edge.probe.Wiring;
import org.smoltline.edge.serial.LineSettings;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.toml.Section;

/** Atlas Scientific EZO-DO. */
public final class EzoOxygen implements Driver {
  /** The circuit's own default, which is far off for a river in winter. */
  private static final double DEFAULT_TEMPERATURE_C = 20;

  private static final double HIGHEST_MG_L = 100;

  private final EzoCircuit circuit;
  private final Supplier<OptionalDouble> measuredTemperatureC;
  private final Optional<Double> fixedTemperatureC;

  private EzoOxygen(
      EzoCircuit circuit,
      Supplier<OptionalDouble> measuredTemperatureC,
      Optional<Double> fixedTemperatureC) {
    this.circuit = circuit;
    this.measuredTemperatureC = measuredTemperatureC;
    this.fixedTemperatureC = fixedTemperatureC;
  }

  public static Wiring wiring(Section section) {
    LineSettings line = EzoCircuit.line(section);
    // With only the percentage on, the single number of a reading would not be mg/L.
    List<String> setup =
        List.of(
            "O,mg,1",
            "O,%,0",
            "S,0",
            String.format(Locale.ROOT, "P,%.1f", Oxygen.pressureKpa(section)));
    Optional<Double> fixed = section.number("water_temperature_c", -2, 40);
    return new Wiring(
        line,
        null,
        List.of(Text.code(Parameter.DISSOLVED_OXYGEN)),
        false,
        around ->
            new EzoOxygen(
                new EzoCircuit(around.ports().connect(line), "DO", setup),
                around.waterTemperatureC(),
                fixed));
  }

  @Override
  public Duration prepare() throws IOException {
    return circuit.wake();
  }

  @Override
  public Optional<Measurement> read() throws IOException {
    OptionalDouble measured = measuredTemperatureC.get();
    double oxygen =
        circuit.readAfter(
            List.of(
                String.format(
                    Locale.ROOT,
                    "T,%.1f",
                    measured.orElse(fixedTemperatureC.orElse(DEFAULT_TEMPERATURE_C)))));
    Measurement measurement = new Measurement();
    if (oxygen <= 0 || oxygen > HIGHEST_MG_L) {
      return Optional.of(
          measurement.fault(
              "it reads "
                  + oxygen
                  + " mg/L, as with no probe or a dead one; check the probe's plug"));
    }
    if (measured.isEmpty() && fixedTemperatureC.isEmpty()) {
      measurement
          .withDoubt("no water temperature")
          .withNote("it needs a temperature probe in the same place, or water_temperature_c");
    }
    return Optional.of(measurement.put(Parameter.DISSOLVED_OXYGEN, oxygen));
  }
}
