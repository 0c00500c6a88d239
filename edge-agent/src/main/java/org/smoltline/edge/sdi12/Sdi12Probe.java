package org.smoltline.edge.sdi12;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.smoltline.edge.probe.Driver;
import org.smoltline.edge.probe.Measurement;
import org.smoltline.edge.probe.ValueOrder;
import org.smoltline.edge.probe.Wiring;
import org.smoltline.edge.serial.Bus;
import org.smoltline.edge.serial.Crc16;
import org.smoltline.edge.serial.LineReader;
import org.smoltline.edge.serial.LineSettings;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.toml.Section;

/** One sensor, measured with {@code aM!} or {@code aMC!} as in version 1.4 of the specification. */
public final class Sdi12Probe implements Driver {
  private static final Duration REPLY_WITHIN = Duration.ofSeconds(1);
  private static final Duration LONGEST_MEASUREMENT = Duration.ofMinutes(2);
  private static final int ATTEMPTS = 3;
  private static final int CRC_CHARACTERS = 3;
  private static final Pattern VALUE = Pattern.compile("[+-](?:\\d+\\.?\\d*|\\.\\d+)");
  private static final Pattern VALUES = Pattern.compile("(?:" + VALUE + ")*");

  private final Setup setup;
  private final Bus.Connection bus;
  private LineReader replies = new LineReader();
  private boolean started;

  private record Setup(
      String address,
      boolean crc,
      int measurement,
      String ending,
      ValueOrder order,
      Duration warmUp) {}

  /** What some adapters want after a command's "!". */
  private enum Ending {
    NONE(""),
    CR("\r"),
    CRLF("\r\n");

    private final String text;

    Ending(String text) {
      this.text = text;
    }
  }

  private Sdi12Probe(Setup setup, Bus.Connection bus) {
    this.setup = setup;
    this.bus = bus;
  }

  public static Wiring wiring(Section section) {
    // Liudr's adapter reboots when its port is opened.
    LineSettings line =
        LineSettings.read(section, 9_600, LineSettings.Parity.NONE, Duration.ofMillis(2_500));
    String address = section.text("address").orElse("0");
    section.check(address.matches("[0-9A-Za-z]"), "address", "address must be one digit or letter");
    Setup setup =
        new Setup(
            address,
            section.yes("crc").orElse(true),
            section.whole("measurement", 0, 9).orElse(0),
            section.choice("command_ending", Ending.class).orElse(Ending.NONE).text,
            ValueOrder.read(section),
            section.seconds("warm_up_seconds", 0, 600).orElse(Duration.ZERO));
    return new Wiring(
        line,
        new Wiring.Seat(
            "SDI-12", address + (setup.measurement() == 0 ? "" : " M" + setup.measurement())),
        setup.order().names(),
        false,
        around -> new Sdi12Probe(setup, around.ports().connect(line)));
  }

  @Override
  public Duration prepare() {
    Duration wait = started ? Duration.ZERO : setup.warmUp();
    started = true;
    return wait;
  }

  /** Holds the bus throughout, because any other command would abort the measurement. */
  @Override
  public Optional<Measurement> read() throws IOException {
    return Optional.of(
        setup.order().measure(bus.use(LONGEST_MEASUREMENT.plusSeconds(30), this::measure)));
  }

  private List<Double> measure(SerialLine line) throws IOException {
    String command =
        "M" + (setup.crc() ? "C" : "") + (setup.measurement() == 0 ? "" : setup.measurement());
    String promise =
        ask(
            line,
            command,
            reply -> Optional.of(reply.substring(1)).filter(rest -> rest.matches("\\d{4}")));
    Duration takes = Duration.ofSeconds(Integer.parseInt(promise.substring(0, 3)));
    if (takes.compareTo(LONGEST_MEASUREMENT) > 0) {
      throw new IOException(
          "it asks for "
              + takes.toSeconds()
              + " s to measure, and the limit is 120; set it to average for less long");
    }
    // Its bare address says that it is ready early. If that is lost, the promised time serves.
    reply(
        line, takes, text -> Optional.of(text).filter(setup.address()::equals), new ArrayList<>());
    int promised = promise.charAt(3) - '0';
    List<Double> values = new ArrayList<>();
    for (int page = 0; values.size() < promised; page++) {
      List<Double> more = ask(line, "D" + page, this::values);
      if (more.isEmpty()) {
        throw new IOException(
            "it gave up the measurement after "
                + values.size()
                + " of "
                + promised
                + " values; check its power");
      }
      values.addAll(more);
    }
    return values;
  }

  private <T> T ask(SerialLine line, String command, Function<String, Optional<T>> parse)
      throws IOException {
    String text = setup.address() + command + "!";
    List<String> refused = new ArrayList<>();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      line.drain();
      replies = new LineReader();
      line.write((text + setup.ending()).getBytes(US_ASCII));
      Optional<T> answer =
          reply(
              line,
              REPLY_WITHIN,
              reply ->
                  Optional.of(reply.replace(text, ""))
                      .filter(own -> own.startsWith(setup.address()))
                      .flatMap(parse),
              refused);
      if (answer.isPresent()) {
        return answer.get();
      }
    }
    throw new IOException(
        refused.isEmpty()
            ? "no reply to "
                + text
                + "; check its power and address"
                + (setup.crc() ? ", and try crc = false for an old sensor" : "")
            : "the reply to "
                + text
                + " is garbled or fails its CRC: "
                + LineReader.show(refused.get(0))
                + "; check the cable, and that no two sensors share an address");
  }

  private <T> Optional<T> reply(
      SerialLine line, Duration patience, Function<String, Optional<T>> parse, List<String> refused)
      throws IOException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (deadline - System.nanoTime() > 0) {
      Optional<String> text = replies.next(line, Duration.ofNanos(deadline - System.nanoTime()));
      Optional<T> answer = text.flatMap(parse);
      if (answer.isPresent()) {
        return answer;
      }
      text.filter(unused -> refused.isEmpty()).ifPresent(refused::add);
    }
    return Optional.empty();
  }

  private Optional<List<Double>> values(String reply) {
    String body = reply;
    if (setup.crc() && reply.length() > 1) {
      body = reply.substring(0, Math.max(1, reply.length() - CRC_CHARACTERS));
      int crc = Crc16.of(0, body.getBytes(StandardCharsets.ISO_8859_1));
      if (!reply.equals(
          body
              + (char) (0x40 | (crc >> 12))
              + (char) (0x40 | ((crc >> 6) & 0x3F))
              + (char) (0x40 | (crc & 0x3F)))) {
        return Optional.empty();
      }
    }
    return Optional.of(body.substring(1))
        .filter(VALUES.asMatchPredicate())
        .map(
            text ->
                VALUE.matcher(text).results().map(value -> Double.valueOf(value.group())).toList());
  }
}
