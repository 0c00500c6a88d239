package org.smoltline.edge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.edge.modbus.Rtu;
import org.smoltline.edge.probe.Measurement;
import org.smoltline.edge.probe.Wiring;
import org.smoltline.edge.serial.Ports;
import org.smoltline.edge.serial.SerialLine;

/** Mutates what instruments send. A driver may give a fault, and may never crash. */
class DriverFuzzTest extends OnBench {
  private static final int TRIES = Integer.getInteger("smoltline.fuzz", 400);
  private static final List<String> PIECES =
      List.of(
          "\0", "\r", "\n", "+", "-", ".", ",", " ", "*", "e999", "NaN", "\u00ff", "9".repeat(400));

  /** By register: the ids of parameter and unit, without which an RDO's value is not read. */
  private static final Map<Integer, String> RDO_IDS =
      Map.of(37, "00140075", 45, "00010001", 53, "001500b1");

  private final Random random = new Random(Long.getLong("smoltline.seed", 1));

  /** Settings, and each sound reply in turn. */
  record Dialogue(String settings, boolean checksummed, List<String> replies) {}

  static List<Dialogue> dialogues() {
    String sdi12 = "driver = 'sdi12'; settle_seconds = 0; values = ['turbidity', 'skip', 'ph']";
    return List.of(
        new Dialogue("driver = 'ezo_rtd'", false, List.of("8.512\r*OK\r")),
        new Dialogue("driver = 'ezo_do'", false, List.of("*OK\r", "10.52\r*OK\r")),
        new Dialogue(sdi12, true, List.of("00003\r\n", "0+3.14+2.718+1.414Ipz\r\n")),
        new Dialogue(
            sdi12 + "; crc = false", false, List.of("00003\r\n", "0+3.14+2.718\r\n", "0+1.4\r\n")),
        new Dialogue(
            "driver = 'text'; pattern = '(\\S+) F, DO=(\\S+)'; request = 'r'; values ="
                + " ['water_temperature F', 'dissolved_oxygen']",
            false,
            List.of("47.3 F, DO=10,5\r\n")),
        new Dialogue("driver = 'pit'", false, List.of("TAG: 01 02 3DD.003BA20748\r\n")),
        new Dialogue("driver = 'pit'", false, List.of("S 12:00:01 989_001000474440 A1\r\n")),
        new Dialogue(
            "driver = 'y511'; samples = 1",
            true,
            List.of(frame(HexFormat.of().parseHex("01030a00008d4100008d410000")))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("dialogues")
  void aMutatedReplyIsReadOrRefusedWithAReason(Dialogue dialogue) throws IOException {
    Wiring wiring = bench.wiring(dialogue.settings);
    Measurement sound = read(wiring, dialogue.replies);
    assertThat(sound.faults()).isEmpty();
    assertThat(sound.values().isEmpty()).isEqualTo(sound.tag().isPresent());

    for (int i = 0; i < TRIES; i++) {
      int spoilt = random.nextInt(dialogue.replies.size());
      List<String> replies =
          IntStream.range(0, dialogue.replies.size())
              .mapToObj(
                  at -> at == spoilt ? mutated(dialogue.replies.get(at)) : dialogue.replies.get(at))
              .toList();
      assertThatCode(() -> read(wiring, replies)).as("%s", replies).doesNotThrowAnyException();
    }
  }

  /** CRC-16 finds every error of one or two bits in messages this short. */
  @ParameterizedTest(name = "{index}")
  @MethodSource("checksummed")
  void flippedBitsNeverGiveAWrongValue(Dialogue dialogue) throws IOException {
    Wiring wiring = bench.wiring(dialogue.settings);
    Map<String, Double> sound = read(wiring, dialogue.replies).values();

    for (int i = 0; i < TRIES; i++) {
      Deque<String> replies = new ArrayDeque<>(dialogue.replies);
      byte[] last = replies.removeLast().getBytes(ISO_8859_1);
      random
          .ints(1 + random.nextInt(2), 0, 8 * last.length)
          .forEach(bit -> last[bit / 8] ^= (byte) (1 << (bit % 8)));
      replies.add(new String(last, ISO_8859_1));

      assertThat(read(wiring, List.copyOf(replies)).values())
          .as("%s", replies)
          .isIn(Map.of(), sound);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"y504", "y510", "y511", "y4000", "insitu_rdo", "ysi_odo"})
  void anyRegistersUnderASoundCrcGiveNumbersOrFaults(String model) throws IOException {
    Wiring wiring = bench.wiring("driver = '" + model + "'; samples = 1");
    int withValues = 0;

    for (int i = 0; i < TRIES; i++) {
      Measurement taken = read(wiring, this::randomRegisters);
      assertThat(taken.values().isEmpty() && taken.faults().isEmpty()).isFalse();
      withValues += taken.values().isEmpty() ? 0 : 1;
    }

    assertThat(withValues).isPositive();
  }

  static List<Dialogue> checksummed() {
    return dialogues().stream().filter(Dialogue::checksummed).toList();
  }

  private interface Instrument {
    String answer(byte[] request);
  }

  /** Most bytes are zero, or the probe's own fault flags would hide every value. */
  private String randomRegisters(byte[] request) {
    byte[] reply = new byte[3 + 2 * request[5]];
    for (int at = 3; at < reply.length; at++) {
      reply[at] = (byte) (random.nextInt(3) == 0 ? random.nextInt() | -random.nextInt(2) : 0);
    }
    if (request[2] == 0 && RDO_IDS.containsKey((int) request[3])) {
      System.arraycopy(HexFormat.of().parseHex(RDO_IDS.get((int) request[3])), 0, reply, 7, 4);
    }
    reply[0] = request[0];
    reply[1] = request[1];
    reply[2] = (byte) (reply.length - 3);
    return frame(reply);
  }

  private String mutated(String sound) {
    StringBuilder text = new StringBuilder(sound);
    for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(3),
          switch (random.nextInt(3)) {
            case 0 -> "";
            case 1 -> String.valueOf((char) random.nextInt(256));
            default -> PIECES.get(random.nextInt(PIECES.size()));
          });
    }
    return text.toString();
  }

  private Measurement read(Wiring wiring, List<String> replies) {
    Deque<String> left = new ArrayDeque<>(replies);
    return read(wiring, request -> left.isEmpty() ? "" : left.remove());
  }

  private Measurement read(Wiring wiring, Instrument instrument) {
    Line line = new Line(instrument);
    if (wiring.listens()) {
      line.write(new byte[0]);
    }
    try (Ports ports = new Ports(settings -> line, bench.folder)) {
      Measurement taken =
          wiring
              .driver()
              .apply(new Wiring.Surroundings(ports, bench.folder, () -> OptionalDouble.of(9)))
              .read()
              .orElseGet(Measurement::new);
      assertThat(taken.values().values()).allMatch(Double::isFinite);
      taken
          .tag()
          .ifPresent(tag -> assertThat(tag).matches("[0-3]\\p{XDigit}{2}\\.\\p{XDigit}{10}"));
      return taken;
    } catch (IOException refused) {
      assertThat(refused.getMessage()).isNotBlank();
      return new Measurement().fault(refused.getMessage());
    }
  }

  private static String frame(byte[] body) {
    return new String(Rtu.frame(body), ISO_8859_1);
  }

  /** Gives each reply in pieces. It fails where a real line would keep the driver waiting. */
  private final class Line implements SerialLine {
    private final Instrument instrument;
    private String unread = "";

    Line(Instrument instrument) {
      this.instrument = instrument;
    }

    @Override
    public void write(byte[] request) {
      unread += instrument.answer(request);
    }

    @Override
    public byte[] read() throws IOException {
      if (unread.isEmpty()) {
        throw new IOException("it says no more");
      }
      String piece = unread.substring(0, 1 + random.nextInt(unread.length()));
      unread = unread.substring(piece.length());
      return piece.getBytes(ISO_8859_1);
    }

    @Override
    public void drain() {
      unread = "";
    }

    @Override
    public void close() {}
  }
}
