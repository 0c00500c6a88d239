package org.smoltline.edge.settings;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Reading;

/** What {@code station.toml} says. The template beside this class documents each setting. */
public record Settings(
    boolean trustClock,
    Integer statusSeconds,
    Integer readingSeconds,
    @JsonProperty("trap") List<Trap> traps) {

  /** One trap and its instruments. */
  public record Trap(String name, @Nullable Cone cone, @JsonProperty("probe") List<Probe> probes) {
    public Trap {
      Check.name("name", name);
      probes = Check.list("probe", probes);
      distinct("probe name", probes.stream().map(probe -> Text.key(probe.name())));
    }
  }

  /** A switch between a GPIO pin and ground. */
  public record Cone(Integer pin, Integer pulsesPerRevolution) {
    public Cone {
      pin = within("pin", Check.present("pin", pin), 0, 27);
      pulsesPerRevolution =
          within("pulses_per_revolution", requireNonNullElse(pulsesPerRevolution, 1), 1, 8);
    }
  }

  /** The instruments that the station can read. */
  public enum Driver {
    EZO_DO,
    EZO_RTD
  }

  /** An instrument on a serial port. */
  public record Probe(
      String name,
      Driver driver,
      String port,
      Reading.Place place,
      Double pressureKpa,
      @Nullable Double waterTemperatureC) {
    public Probe {
      Check.name("name", name);
      Check.present("driver", driver);
      Check.name("port", port);
      place = requireNonNullElse(place, Reading.Place.RIVER);
      pressureKpa = within("pressure_kpa", requireNonNullElse(pressureKpa, 101.3), 50, 110);
      if (waterTemperatureC != null) {
        within("water_temperature_c", waterTemperatureC, -2, 40);
      }
    }
  }

  public Settings {
    statusSeconds = within("status_seconds", requireNonNullElse(statusSeconds, 30), 1, 3_600);
    readingSeconds = within("reading_seconds", requireNonNullElse(readingSeconds, 60), 1, 3_600);
    traps = Check.list("trap", traps);
    Check.that(!traps.isEmpty(), "there is no [[trap]]");
    distinct("trap name", traps.stream().map(trap -> Text.key(trap.name())));
    distinct("pin", traps.stream().map(Trap::cone).filter(Objects::nonNull).map(Cone::pin));
    distinct("port", traps.stream().flatMap(trap -> trap.probes().stream()).map(Probe::port));
  }

  public Duration readingInterval() {
    return Duration.ofSeconds(readingSeconds);
  }

  private static <T extends Number> T within(String setting, T value, int least, int most) {
    Check.that(
        value.doubleValue() >= least && value.doubleValue() <= most,
        setting + " must be from " + least + " to " + most + ", not " + value);
    return value;
  }

  private static void distinct(String what, Stream<?> values) {
    Set<Object> seen = new HashSet<>();
    values.forEach(
        value ->
            Check.that(
                seen.add(value), what + " " + Text.quote(value.toString()) + " is used twice"));
  }
}
