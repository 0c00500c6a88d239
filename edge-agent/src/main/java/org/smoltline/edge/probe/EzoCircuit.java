package org.smoltline.edge.probe;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.input.Text;

/**
 * The UART dialogue that Atlas Scientific's EZO circuits share: ASCII lines that end in CR. A line
 * is a code ({@code *}), an answer ({@code ?}) or a value.
 */
public final class EzoCircuit {
  public static final int BAUD = 9_600;

  /** The slowest reply, a reading, takes one second. */
  private static final Duration REPLY_WITHIN = Duration.ofSeconds(2);

  private static final int LONGEST_LINE = 80;
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,4}(\\.\\d{1,4})?");

  private final SerialLine line;
  private final StringBuilder received = new StringBuilder();

  private EzoCircuit(SerialLine line) {
    this.line = line;
  }

  /** Puts a circuit into a known state, whatever its last owner left it in. */
  static EzoCircuit wake(SerialLine line, String kind) throws IOException {
    EzoCircuit circuit = new EzoCircuit(line);
    // The bare CR ends any half-sent command, and wakes a sleeping circuit.
    for (String command : List.of("", "C,0", "*OK,1")) {
      circuit.send(command);
      circuit.drain();
    }
    String identity = circuit.ask("i");
    if (!identity.replace(".", "").startsWith("?I," + kind + ",")) {
      throw new IOException(
          "expected an EZO-"
              + kind
              + " but it answers "
              + Text.quote(identity)
              + "; check the port and the driver");
    }
    return circuit;
  }

  void set(String command) throws IOException {
    exchange(command, false);
  }

  double readValue() throws IOException {
    String value = ask("R");
    if (!NUMBER.matcher(value).matches()) {
      throw new IOException("the reading " + Text.quote(value) + " is not a number");
    }
    return Double.parseDouble(value);
  }

  private String ask(String command) throws IOException {
    return exchange(command, true);
  }

  /** Takes the answer and the {@code *OK} in either order. */
  private String exchange(String command, boolean answered) throws IOException {
    send(command);
    long deadline = System.nanoTime() + REPLY_WITHIN.toNanos();
    String answer = "";
    boolean accepted = false;
    while (!accepted || (answered && answer.isEmpty())) {
      String reply = nextLine(command, deadline);
      switch (reply) {
        case "*OK" -> accepted = true;
        case "*ER" ->
            throw new IOException("the circuit did not understand " + Text.quote(command));
        case "*UV" -> throw new IOException("the circuit's supply is under 3.1 V");
        case "*OV" -> throw new IOException("the circuit's supply is over 5.5 V");
        case "*RS", "*RE" -> throw new IOException("the circuit restarted");
        case "", "*WA" -> {}
        default -> answer = reply;
      }
    }
    return answer;
  }

  private String nextLine(String command, long deadline) throws IOException {
    while (received.indexOf("\r") < 0) {
      if (received.length() > LONGEST_LINE) {
        throw new IOException(
            "the reply is garbage; check the wiring, and that the circuit is at 9600 baud");
      }
      checkDeadline(command, deadline);
      received.append(new String(line.read(), US_ASCII));
    }
    checkDeadline(command, deadline);
    int end = received.indexOf("\r");
    String reply = received.substring(0, end);
    received.delete(0, end + 1);
    return reply.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
  }

  private static void checkDeadline(String command, long deadline) throws IOException {
    if (System.nanoTime() - deadline > 0) {
      throw new IOException(
          "no reply to "
              + Text.quote(command)
              + "; check the wiring, and that the circuit is in UART mode");
    }
  }

  private void send(String command) throws IOException {
    line.write((command + "\r").getBytes(US_ASCII));
  }

  /**
   * Reads for longer than the 300 ms that a setting takes to be acknowledged, and keeps nothing.
   */
  private void drain() throws IOException {
    for (int reads = 0, quiet = 0; quiet < 4 && reads < 200; reads++) {
      quiet = line.read().length == 0 ? quiet + 1 : 0;
    }
  }
}
