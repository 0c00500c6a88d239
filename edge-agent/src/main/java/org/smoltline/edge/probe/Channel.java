package org.smoltline.edge.probe;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.records.Units;
import org.smoltline.toml.Section;

/** Where one of an instrument's numbers goes, and which numbers mean that it has none. */
public record Channel(String name, DoubleUnaryOperator toStored, List<Double> errorValues) {

  /**
   * @param unit absent for the stored one
   */
  public static Channel of(
      Section section, String key, String name, Optional<String> unit, List<Double> errorValues) {
    String channel = section.among(key, name, Measurement.CHANNELS);
    if (unit.isEmpty() || channel.equals(Measurement.COUNT)) {
      return new Channel(channel, DoubleUnaryOperator.identity(), errorValues);
    }
    Parameter parameter = Check.choice(key, channel, Parameter.class);
    return new Channel(
        channel,
        Units.toStored(parameter, unit.get())
            .orElseThrow(
                () ->
                    section.error(
                        key,
                        channel
                            + " cannot be in "
                            + Text.quote(unit.get())
                            + "; the choices are "
                            + String.join(", ", Units.choicesFor(parameter)))),
        errorValues);
  }

  public static List<Double> errorValues(Section section, List<Double> otherwise) {
    return section
        .list("error_values", Number.class, "[-9999]")
        .map(all -> all.stream().map(Number::doubleValue).toList())
        .orElse(otherwise);
  }

  public void put(Measurement into, double given, double scale, double offset) {
    if (errorValues.stream().anyMatch(error -> (float) given == error.floatValue())) {
      into.fault(
          name.replace('_', ' ')
              + " reads "
              + Units.plain(Units.tidy(given))
              + ", which means no value; check that its sensor is fitted and sound");
    } else {
      into.put(name, toStored.applyAsDouble(given * scale + offset));
    }
  }
}
