package org.smoltline.edge.onewire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.edge.Bench;
import org.smoltline.edge.OnBench;
import org.smoltline.edge.probe.Measurement;

/** Files are as Linux's w1_therm writes them; raw values are from Maxim's datasheet. */
class Ds18b20Test extends OnBench {

  @ParameterizedTest
  @CsvSource({"a2 00, 10125, 10.125", "f8 ff, -500, -0.5", "00 00, 0, 0"})
  void readsCelsiusAndATrueZero(String raw, int thousandths, double celsius) {
    assertThat(Ds18b20.decode(reply(raw + " 4b 46 7f ff 0c 10 1c", "YES", thousandths)).values())
        .containsExactly(entry("water_temperature", celsius));
  }

  @ParameterizedTest
  @CsvSource({
    "50 05 4b 46 7f ff 0c 10 1c, YES, 85000, 85 °C",
    "ff 07 4b 46 7f ff 01 10 2f, YES, 127937, lacks power",
    "00 00 00 00 00 00 00 00 00, YES, 0, all zeros",
    "a2 00 4b 46 7f ff 0c 10 1c, NO, 10125, fails its CRC",
    ", , 0, empty"
  })
  void anErrorValueIsAFault(String bytes, String crc, int thousandths, String fault) {
    Measurement measurement = Ds18b20.decode(bytes == null ? "" : reply(bytes, crc, thousandths));

    assertThat(measurement.values()).isEmpty();
    assertThat(measurement.faults()).singleElement().asString().contains(fault);
  }

  @Test
  void twoSensorsAreNeverMixedUpAndOneThatComesBackIsRead() throws IOException {
    connect("28-00000000000a", 8_500);
    Bench.Watched liveBox = bench.watch("driver = 'ds18b20'; id = '28-00000000000B'");
    liveBox.awaitDetail("28-00000000000b is not connected");

    connect("28-00000000000b", 11_000);

    assertThat(liveBox.awaitValue(11).values()).containsOnly(11.0);
    assertThatThrownBy(() -> bench.read("driver = 'ds18b20'"))
        .hasMessageContaining("set id to one of 28-00000000000a, 28-00000000000b");
  }

  private void connect(String id, int thousandths) throws IOException {
    Files.writeString(
        Files.createDirectory(bench.folder.resolve(id)).resolve("w1_slave"),
        reply("a2 00 4b 46 7f ff 0c 10 1c", "YES", thousandths));
  }

  private static String reply(String bytes, String crc, int thousandths) {
    return bytes + " : crc=1c " + crc + "\n" + bytes + " t=" + thousandths + "\n";
  }
}
