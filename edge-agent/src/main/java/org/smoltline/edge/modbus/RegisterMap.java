package org.smoltline.edge.modbus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.edge.serial.LineSettings;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.toml.Section;

/**
 * All that the station needs to know of one model of probe.
 *
 * @param start sent before the warm-up; one that fails is passed over, as newer probes need none
 * @param wiper absent if it has none
 * @param samples how many are averaged into one reading
 */
record RegisterMap(
    int baud,
    LineSettings.Parity parity,
    Block.ByteOrder byteOrder,
    List<String> start,
    Duration warmUp,
    @Nullable Wiper wiper,
    int samples,
    Duration betweenSamples,
    boolean oxygenFromSaturation,
    List<Block> blocks) {

  /**
   * A brush.
   *
   * @param settle from the request until readings are sound again
   */
  record Wiper(List<String> requests, Duration settle) {}

  static RegisterMap builtIn(String model) {
    try (InputStream in = requireNonNull(RegisterMap.class.getResourceAsStream(model + ".toml"))) {
      return Section.read(model + ".toml", new String(in.readAllBytes(), UTF_8), RegisterMap::read);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static RegisterMap read(Section map) {
    List<Block> blocks = map.sections("read").stream().map(Block::read).toList();
    RegisterMap read =
        new RegisterMap(
            map.whole("baud", 300, 921_600).orElse(9_600),
            map.choice("parity", LineSettings.Parity.class).orElse(LineSettings.Parity.NONE),
            map.choice("byte_order", Block.ByteOrder.class).orElse(Block.ByteOrder.ABCD),
            requests(map, "start"),
            map.seconds("warm_up_seconds", 0, 600).orElse(Duration.ZERO),
            map.section("wiper")
                .map(
                    wiper ->
                        new Wiper(
                            requests(wiper, "requests"),
                            wiper.required("seconds", wiper.seconds("seconds", 0, 600))))
                .orElse(null),
            map.whole("samples", 1, 20).orElse(1),
            map.seconds("sample_seconds", 0, 5).orElse(Duration.ofSeconds(1)),
            map.yes("oxygen_from_saturation").orElse(false),
            blocks);
    map.check(!read.channels().isEmpty(), "read", "the map has no [[read]] with a [[read.value]]");
    map.check(
        Set.copyOf(read.channels()).size() == read.channels().size(),
        "read",
        "the map gives one parameter twice");
    return read;
  }

  static RegisterMap counter(Section section) {
    return new RegisterMap(
        9_600,
        LineSettings.Parity.NONE,
        Block.ByteOrder.ABCD,
        List.of(),
        Duration.ZERO,
        null,
        1,
        Duration.ZERO,
        false,
        List.of(Block.counter(section)));
  }

  List<String> channels() {
    Stream<String> derived =
        oxygenFromSaturation ? Stream.of(Text.code(Parameter.DISSOLVED_OXYGEN)) : Stream.empty();
    return Stream.concat(
            blocks.stream()
                .flatMap(block -> block.values().stream())
                .map(value -> value.channel().name()),
            derived)
        .toList();
  }

  private static List<String> requests(Section section, String key) {
    List<String> requests =
        section.list(key, String.class, "[\"03 2500 0001\"]").orElse(List.of()).stream()
            .map(hex -> hex.replace(" ", ""))
            .toList();
    section.check(
        requests.stream().allMatch(hex -> hex.matches("(\\p{XDigit}{2}){1,250}")),
        key,
        key + " must hold a function code and its data in hex, with no address or CRC");
    return requests;
  }
}
