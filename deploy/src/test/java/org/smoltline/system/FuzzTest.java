package org.smoltline.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.smoltline.input.BadInput;

/**
 * Mutates sound input for each parser. Any outcome but a result or a {@link BadInput} is a failure.
 * Inputs that once failed are kept in {@code fuzz/}, and are tried first. Jazzer can drive it too.
 */
public class FuzzTest {
  private static final int TRIES = Integer.getInteger("smoltline.fuzz", 400);
  private static final List<Parsers.Parser> PARSERS = Parsers.all();
  private static final List<String> PIECES =
      List.of(
          "\0",
          "\n",
          ",",
          "\"",
          "-",
          "null",
          "[]",
          "{}",
          "1e999",
          "-1",
          "0",
          "99999999999999999999",
          "2147483647",
          "NaN",
          "\uFEFF",
          "é",
          "9999-99-99",
          "T24:00",
          "1e-320",
          ";",
          "\t",
          "[null]");

  /** The first byte chooses the parser. */
  public static void fuzzerTestOneInput(byte[] data) throws Exception {
    if (data.length > 0) {
      PARSERS
          .get(Math.floorMod(data[0], PARSERS.size()))
          .survive(Arrays.copyOfRange(data, 1, data.length));
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("org.smoltline.system.Parsers#all")
  void mutatedInputIsReadOrRefusedWithAReason(Parsers.Parser parser) throws Exception {
    parser.reader().read(parser.sound().getBytes(UTF_8));
    try (Stream<Path> kept = Files.list(Path.of(FuzzTest.class.getResource("/fuzz").toURI()))) {
      for (Path file :
          kept.filter(each -> each.getFileName().toString().startsWith(parser.name() + "-"))
              .toList()) {
        parser.survive(Files.readAllBytes(file));
      }
    }
    Random random = new Random(Long.getLong("smoltline.seed", 1));
    for (int i = 0; i < TRIES; i++) {
      String input = mutated(parser.sound(), random);
      assertThatCode(() -> parser.survive(input.getBytes(UTF_8)))
          .as(input)
          .doesNotThrowAnyException();
    }
  }

  /** Replaces a few words or marks, by odd ones or by others of the same text. */
  private static String mutated(String sound, Random random) {
    List<String> words =
        new ArrayList<>(
            Pattern.compile("(?s)\"[\\w:.-]*\"|\\w+|.")
                .matcher(sound)
                .results()
                .map(MatchResult::group)
                .toList());
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      words.set(
          random.nextInt(words.size()),
          switch (random.nextInt(5)) {
            case 0 -> "";
            case 1 -> words.get(random.nextInt(words.size()));
            default -> PIECES.get(random.nextInt(PIECES.size()));
          });
    }
    return String.join("", words);
  }
}
