package org.smoltline.edge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.smoltline.edge.probe.Driver;
import org.smoltline.edge.probe.Measurement;
import org.smoltline.edge.probe.ProbeWatch;
import org.smoltline.edge.probe.Wiring;
import org.smoltline.edge.serial.Ports;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.serial.SerialPortLine;
import org.smoltline.edge.settings.SettingsFile;
import org.smoltline.program.Parts;

/** Drivers as the settings make them, on real ports in a folder. */
public final class Bench implements AutoCloseable {
  public final Path folder;
  public OptionalDouble waterTemperatureC = OptionalDouble.empty();
  private final Parts parts = new Parts();
  private final Ports ports;

  /** One instrument under supervision, and what it has given. */
  public record Watched(ProbeWatch watch, List<Measurement> taken) {

    public Watched awaitValue(double value) {
      int before = taken.size();
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () ->
                  taken.stream().skip(before).anyMatch(each -> each.values().containsValue(value)));
      return this;
    }

    public void awaitDetail(String words) {
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofMillis(20))
          .untilAsserted(() -> assertThat(watch.health().detail()).containsPattern(words));
    }

    public Set<Double> values() {
      return taken.stream()
          .flatMap(each -> each.values().values().stream())
          .collect(Collectors.toSet());
    }
  }

  public Bench(Path folder) {
    this.folder = folder;
    ports = parts.add(new Ports(SerialPortLine::open, folder.resolve("by-id")));
  }

  /** A line with no port behind it. */
  public static SerialLine scripted(Supplier<byte[]> arriving) {
    return new SerialLine() {
      @Override
      public void write(byte[] bytes) {}

      @Override
      public byte[] read() {
        return arriving.get();
      }

      @Override
      public void close() {}
    };
  }

  public PseudoTerminal plugIn(UnaryOperator<String> instrument) throws IOException {
    return plugIn("tty", instrument);
  }

  public PseudoTerminal plugIn(String port, UnaryOperator<String> instrument) throws IOException {
    return parts.add(new PseudoTerminal(folder.resolve(port), instrument));
  }

  /**
   * @param settings lines, separated by semicolons. The port is "tty".
   */
  public Wiring wiring(String settings) throws IOException {
    String port = settings.contains("ds18b20") ? "" : "port = '" + folder.resolve("tty") + "'\n";
    Path file =
        Files.writeString(
            folder.resolve("station.toml"),
            "[[trap]]\nname = 'North'\n[[trap.probe]]\nname = 'probe'\n"
                + port
                + settings.replace(';', '\n'));
    return SettingsFile.read(file).traps().get(0).probes().get(0).wiring();
  }

  public Driver driver(String settings) throws IOException {
    return driver(wiring(settings));
  }

  public Driver driver(Wiring wiring) {
    return wiring.driver().apply(new Wiring.Surroundings(ports, folder, () -> waterTemperatureC));
  }

  /** One reading, without waiting for any warm-up. */
  public Measurement read(String settings) throws IOException {
    Driver driver = driver(settings);
    driver.prepare();
    return driver.read().orElseThrow();
  }

  public Watched watch(String settings) throws IOException {
    Wiring wiring = wiring(settings);
    return watch(() -> driver(wiring), Duration.ofMinutes(1));
  }

  public Watched watch(Supplier<Driver> drivers, Duration hungAfter) {
    List<Measurement> taken = new CopyOnWriteArrayList<>();
    ProbeWatch.Sink sink =
        new ProbeWatch.Sink() {
          @Override
          public void took(Measurement measurement) {
            taken.add(measurement);
          }

          @Override
          public void failed() {}
        };
    return new Watched(
        parts.add(
            new ProbeWatch(
                "probe",
                drivers,
                new ProbeWatch.Pace(Duration.ofMillis(50), Duration.ofMillis(200), hungAfter),
                sink)),
        taken);
  }

  @Override
  public void close() {
    parts.close();
  }
}
