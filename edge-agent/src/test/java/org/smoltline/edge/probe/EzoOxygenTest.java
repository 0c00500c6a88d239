package org.smoltline.edge.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.serial.SerialPortLine;
import org.smoltline.edge.settings.Settings;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;

/** Replies are as in Atlas Scientific's EZO-DO datasheet, and go through jSerialComm. */
class EzoOxygenTest {
  @TempDir Path folder;

  @Test
  void readsOxygenAfterSettingTheCircuitUp() throws IOException {
    try (PseudoTerminal circuit = plugIn("7.82\r*OK\r");
        SerialLine line = open()) {
      List<Reading> readings = driver(line, OptionalDouble.of(9.46)).read();

      assertThat(readings)
          .containsExactly(
              new Reading(
                  "oxygen",
                  Parameter.DISSOLVED_OXYGEN,
                  Reading.Place.RIVER,
                  7.82,
                  Reading.Quality.NOT_EVALUATED));
      assertThat(circuit.commands)
          .containsSubsequence("C,0", "i", "O,mg,1", "O,%,0", "P,95.0", "T,9.5", "R");
    }
  }

  @Test
  void flagsAReadingMadeWithNoWaterTemperature() throws IOException {
    try (PseudoTerminal unused = plugIn("7.82\r*OK\r");
        SerialLine line = open()) {
      assertThat(driver(line, OptionalDouble.empty()).read().get(0).quality())
          .isEqualTo(Reading.Quality.SUSPECT);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*ER<|did not understand",
        "*UV<|under 3.1 V",
        "*RS<*RE<|restarted",
        "7.8?<*OK<|not a number",
        "7.82,85.3<*OK<|not a number",
        "-1023.000<*OK<|outside the circuit's range",
        "7.8|no reply"
      })
  void anErrorIsNeverAReading(String reply, String message) throws IOException {
    try (PseudoTerminal unused = plugIn(reply.replace('<', '\r'));
        SerialLine line = open()) {
      Driver driver = driver(line, OptionalDouble.of(10));

      assertThatThrownBy(driver::read)
          .isInstanceOf(IOException.class)
          .hasMessageContaining(message);
    }
  }

  @Test
  void aTemperatureCircuitOnThePortIsNotTakenForOxygen() throws IOException {
    try (PseudoTerminal unused = new PseudoTerminal(port(), command -> "?i,RTD,2.01\r*OK\r");
        SerialLine line = open()) {
      assertThatThrownBy(() -> driver(line, OptionalDouble.empty()))
          .hasMessageContaining("expected an EZO-DO");
    }
  }

  @Test
  void recoversAfterBeingUnplugged() throws IOException {
    List<Double> values = new CopyOnWriteArrayList<>();
    ProbeWatch.Connection connection =
        new ProbeWatch.Connection() {
          @Override
          public SerialLine open() throws IOException {
            return EzoOxygenTest.this.open();
          }

          @Override
          public Driver driverOn(SerialLine line) throws IOException {
            return driver(line, OptionalDouble.of(10));
          }
        };
    try (PseudoTerminal first = plugIn("7.82\r*OK\r");
        ProbeWatch watch =
            new ProbeWatch(
                "oxygen",
                connection,
                Duration.ofMillis(100),
                readings -> values.add(readings.get(0).value()))) {
      await().until(() -> values.contains(7.82));
      first.close();
      await().until(() -> watch.fault().isPresent());

      try (PseudoTerminal unused = plugIn("9.10\r*OK\r")) {
        await().until(() -> values.contains(9.1) && watch.fault().isEmpty());
      }
    }
    assertThat(values).containsOnly(7.82, 9.1);
  }

  private PseudoTerminal plugIn(String reading) throws IOException {
    return new PseudoTerminal(
        port(),
        command ->
            switch (command) {
              // A new circuit streams readings until it is told to stop.
              case "" -> "3.33\r*ER\r3.33\r";
              case "i" -> "?i, D.O., 1.98\r*OK\r";
              case "R" -> reading;
              default -> "*OK\r";
            });
  }

  private Path port() {
    return folder.resolve("ttyEZO");
  }

  private SerialLine open() throws IOException {
    return SerialPortLine.open(port().toString(), EzoCircuit.BAUD);
  }

  private Driver driver(SerialLine line, OptionalDouble temperatureC) throws IOException {
    return new EzoOxygen(
        line,
        new Settings.Probe("oxygen", Settings.Driver.EZO_DO, port().toString(), null, 95.0, null),
        () -> temperatureC);
  }
}
