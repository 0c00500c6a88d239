package org.smoltline.edge.ezo;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.smoltline.edge.probe.Driver;
import org.smoltline.edge.probe.Measurement;
import org.smoltline.edge.probe.Wiring;
import org.smoltline.edge.serial.LineSettings;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.toml.Section;

/** Atlas Scientific EZO-RTD. */
public final class EzoTemperature implements Driver {
  /** The bottom of the circuit's range. With no probe it reads -1023. */
  private static final double LOWEST_C = -126;

  private final EzoCircuit circuit;

  private EzoTemperature(EzoCircuit circuit) {
    this.circuit = circuit;
  }

  public static Wiring wiring(Section section) {
    LineSettings line = EzoCircuit.line(section);
    return new Wiring(
        line,
        null,
        List.of(Text.code(Parameter.WATER_TEMPERATURE)),
        false,
        around ->
            new EzoTemperature(
                new EzoCircuit(around.ports().connect(line), "RTD", List.of("S,c"))));
  }

  @Override
  public Duration prepare() throws IOException {
    circuit.wake();
    return Duration.ZERO;
  }

  @Override
  public Optional<Measurement> read() throws IOException {
    double temperatureC = circuit.readAfter(List.of());
    return Optional.of(
        temperatureC < LOWEST_C
            ? new Measurement().fault("no probe is connected to the circuit")
            : new Measurement().put(Parameter.WATER_TEMPERATURE, temperatureC));
  }
}
