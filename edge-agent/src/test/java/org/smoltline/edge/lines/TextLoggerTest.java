package org.smoltline.edge.lines;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.smoltline.edge.Bench;
import org.smoltline.edge.OnBench;
import org.smoltline.edge.PseudoTerminal;
import org.smoltline.edge.serial.LineReader;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.program.Worker;

class TextLoggerTest extends OnBench {
  private static final String SONDE =
      "driver = 'text'; pattern = '(\\S+) F, DO=(\\S+)'; values = ['water_temperature F',"
          + " 'dissolved_oxygen']; silent_seconds = 1.5";

  @Test
  void readsMatchingLinesAndNamesEachFault() throws IOException {
    AtomicReference<String> printing = new AtomicReference<>("banner\r47.3 F, DO=10,5\r");
    PseudoTerminal logger = bench.plugIn(heard -> null);
    try (Worker unused =
        Worker.every(Duration.ofMillis(300), "logger", () -> print(logger, printing.get()))) {
      Bench.Watched probe = bench.watch(SONDE).awaitValue(8.5);

      for (String[] fault :
          new String[][] {
            {"", "printed nothing"},
            {"\u00fe\u0080x\n", "do not match the pattern"},
            {"\u00fe".repeat(600), "garbage"},
            {"\nNAN F, DO=-9999\n", "no value for water temperature; dissolved oxygen reads -9999"}
          }) {
        printing.set(fault[0]);
        probe.awaitDetail(fault[1]);
      }
      printing.set("50 F, DO=10.5\r\n");

      assertThat(probe.awaitValue(10).values()).containsOnly(8.5, 10.5, 10.0);
    }
  }

  @Test
  void asksALoggerThatMustBeAsked() throws IOException {
    bench.plugIn(
        PseudoTerminal.endingIn(
            "\r", command -> command.equals("data") ? "data\r\n47.3 F, DO=10.5\r\n#" : ""));

    assertThat(bench.read(SONDE + "; request = \"data\\r\"").values())
        .containsExactly(entry("water_temperature", 8.5), entry("dissolved_oxygen", 10.5));
  }

  @Test
  void aLineThatWasJoinedHalfWayIsNotRead() throws IOException {
    Iterator<String> arriving = List.of("2.5\r\n12", ".5\r\n").iterator();
    SerialLine line = Bench.scripted(() -> arriving.next().getBytes(US_ASCII));
    LineReader reader = new LineReader();

    reader.skipPartLine(line);

    assertThat(reader.next(line, Duration.ofMinutes(1))).contains("12.5");
  }

  private static void print(PseudoTerminal logger, String text) {
    try {
      logger.send(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
