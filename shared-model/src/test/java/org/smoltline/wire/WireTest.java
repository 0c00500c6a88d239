package org.smoltline.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;

class WireTest {
  private static final Batch.Header HEADER = new Batch.Header(1, "log", LogPosition.START, 7, null);

  @Test
  void aBatchIsGzipOfAHeaderLineAndALineForEachRecord() throws IOException {
    String text =
        """
        {"format":1,"log":"log","after":{"seq":0,"chain":"0"},"exchange":7}
        {"a":1}
        not json\
        """;
    Batch batch = new Batch(HEADER, List.of("{\"a\":1}", "not json"));

    assertThat(Batch.decode(gzip(text))).isEqualTo(batch);
    assertThat(new java.util.zip.GZIPInputStream(new ByteArrayInputStream(batch.encode())))
        .hasContent(text);
  }

  @Test
  void theChainIsSha256OfThePreviousLinkAndTheRecord() { // printf '0abc' | sha256sum
    assertThat(LogPosition.START.after("abc"))
        .isEqualTo(new LogPosition(1, "d75f07fa91427d55a84476e6ecd1fe88"));
  }

  @Test
  void refusesBatchesThatItCannotTrust() throws IOException {
    byte[] whole = new Batch(HEADER, List.of("{}")).encode();
    Map<String, byte[]> bad =
        Map.of(
            "not gzip", "hello".getBytes(UTF_8),
            "cut short", Arrays.copyOf(whole, whole.length - 4),
            "over the limit of 1 MiB", new byte[Wire.MAX_MESSAGE_BYTES + 1],
            "unpacks to over", gzip(" ".repeat(5_000_000)),
            "at most 2000 records", gzip(Json.write(HEADER) + "\n".repeat(100_000)),
            "in format 2", gzip("{\"format\":2}"),
            "does not name its format", gzip("{}"));

    bad.forEach(
        (message, payload) ->
            assertThatThrownBy(() -> Batch.decode(payload))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(message));
  }

  @Test
  void aTokenSurvivesLineBreaksButNotASlip() {
    Enrolment enrolment =
        new Enrolment(1, "ssl://traps.example.org:8883", "ab12", "eye-riffle", "secret", "Nörth");
    String token = enrolment.toToken();

    assertThat(Enrolment.fromToken(" " + token.replaceAll("(.{40})", "$1\r\n")))
        .isEqualTo(enrolment);
    assertThatThrownBy(() -> Enrolment.fromToken(token.substring(0, 30) + token.substring(31)))
        .hasMessageContaining("cut short or mistyped");
    assertThatThrownBy(() -> Enrolment.fromToken("hello"))
        .hasMessageContaining("not an enrolment token");
    assertThat(enrolment.toString()).doesNotContain("secret");
  }

  @ParameterizedTest
  @ValueSource(strings = {"+", "#", "a/b", "a.b", "_server", "North", ""})
  void aStationNameCannotReachOtherTopics(String name) {
    assertThatThrownBy(() -> Topic.checkStation(name)).isInstanceOf(BadInput.class);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
