package org.smoltline.edge.trap;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.edge.clock.ClockReading;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.cone.ConeCounter;
import org.smoltline.edge.log.StationLog;
import org.smoltline.edge.probe.Driver;
import org.smoltline.edge.probe.EzoCircuit;
import org.smoltline.edge.probe.EzoOxygen;
import org.smoltline.edge.probe.EzoTemperature;
import org.smoltline.edge.probe.ProbeWatch;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.settings.Settings;
import org.smoltline.program.Parts;
import org.smoltline.program.Worker;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;
import org.smoltline.records.Readings;
import org.smoltline.wire.Status;

/** One trap's instruments, running. */
public final class Trap implements AutoCloseable {
  private final String name;
  private final StationClock clock;
  private final StationLog log;
  private final Duration readingInterval;
  private final Parts parts = new Parts();
  private final @Nullable ConeCounter cone;
  private final List<ProbeWatch> probes = new ArrayList<>();
  private final Map<String, Taken> latest = new java.util.concurrent.ConcurrentSkipListMap<>();

  private record Taken(List<Reading> readings, long uptimeMs) {}

  public Trap(
      Settings.Trap settings,
      Duration readingInterval,
      Hardware hardware,
      StationClock clock,
      StationLog log) {
    this.name = settings.name();
    this.clock = clock;
    this.log = log;
    this.readingInterval = readingInterval;
    Settings.Cone wiring = settings.cone();
    if (wiring == null) {
      cone = null;
    } else {
      cone =
          parts.add(
              new ConeCounter(
                  name,
                  wiring.pulsesPerRevolution(),
                  () -> hardware.coneSwitch(wiring),
                  clock,
                  log::appendLater));
      parts.add(Worker.every(ConeCounter.POLL_INTERVAL, "cone-" + name, cone::poll));
    }
    for (Settings.Probe probe : settings.probes()) {
      probes.add(
          parts.add(
              new ProbeWatch(
                  probe.name(),
                  connection(probe, hardware),
                  readingInterval,
                  readings -> took(probe, readings))));
    }
  }

  Status.Trap status() {
    ConeCounter.Now now =
        cone == null ? new ConeCounter.Now(ConeInterval.State.UNKNOWN, null, 0, null) : cone.now();
    List<Status.Latest> readings =
        latest.values().stream()
            .flatMap(
                taken ->
                    taken.readings().stream()
                        .map(reading -> new Status.Latest(reading, age(taken).toSeconds())))
            .toList();
    List<String> faults =
        Stream.concat(
                Stream.ofNullable(now.fault()),
                probes.stream().flatMap(probe -> probe.fault().stream()))
            .toList();
    Double rpm = now.rpm();
    return new Status.Trap(
        name,
        now.state(),
        rpm == null ? null : Math.round(rpm * 100) / 100.0,
        now.seconds(),
        readings,
        faults);
  }

  @Override
  public void close() {
    parts.close();
  }

  private ProbeWatch.Connection connection(Settings.Probe probe, Hardware hardware) {
    return new ProbeWatch.Connection() {
      @Override
      public SerialLine open() throws IOException {
        return hardware.open(probe, EzoCircuit.BAUD);
      }

      @Override
      public Driver driverOn(SerialLine line) throws IOException {
        return switch (probe.driver()) {
          case EZO_DO -> new EzoOxygen(line, probe, () -> temperatureIn(probe.place()));
          case EZO_RTD -> new EzoTemperature(line, probe);
        };
      }
    };
  }

  private void took(Settings.Probe probe, List<Reading> readings) {
    ClockReading now = clock.read();
    latest.put(probe.name(), new Taken(readings, now.uptimeMs()));
    log.appendLater(now.record(new Readings(name, now.time(), readings)));
  }

  private OptionalDouble temperatureIn(Reading.Place place) {
    Duration fresh = readingInterval.plusMinutes(30);
    return latest.values().stream()
        .filter(taken -> age(taken).compareTo(fresh) < 0)
        .flatMap(taken -> taken.readings().stream())
        .filter(
            reading ->
                reading.parameter() == Parameter.WATER_TEMPERATURE
                    && reading.place() == place
                    && reading.quality() != Reading.Quality.SUSPECT)
        .mapToDouble(Reading::value)
        .findFirst();
  }

  private Duration age(Taken taken) {
    return Duration.ofMillis(clock.uptimeMs() - taken.uptimeMs());
  }
}
