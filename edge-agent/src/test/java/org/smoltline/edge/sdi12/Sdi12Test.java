package org.smoltline.edge.sdi12;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.smoltline.edge.Bench;
import org.smoltline.edge.OnBench;
import org.smoltline.edge.PseudoTerminal;
import org.smoltline.edge.probe.Measurement;

/** Exchanges and CRCs are from the SDI-12 specification, version 1.4. */
class Sdi12Test extends OnBench {
  private static final String SENSOR = "driver = 'sdi12'; settle_seconds = 0; ";
  private static final String THREE =
      SENSOR + "values = ['turbidity', 'skip', 'water_temperature']";

  private final Map<String, String> replies =
      new ConcurrentHashMap<>(Map.of("0MC", "00053\r\n0\r\n", "0D0", "0+3.14+2.718+1.414Ipz\r\n"));

  @BeforeEach
  void plugIn() throws IOException {
    bench.plugIn(PseudoTerminal.endingIn("!", command -> replies.getOrDefault(command, "")));
  }

  @Test
  void readsValuesInTheConfiguredOrder() throws IOException {
    assertThat(bench.read(THREE).values())
        .containsExactly(entry("turbidity", 3.14), entry("water_temperature", 1.414));
  }

  @Test
  void gathersValuesFromSeveralRepliesWithNoServiceRequest() throws IOException {
    // The last CRC has the character 0x7F.
    replies.putAll(
        Map.of("0MC", "0MC!00013\r\n", "0D0", "0+3.14+2.718IWO\r\n", "0D1", "0+8.8E\u007fT\r\n"));

    assertThat(bench.read(THREE).values()).containsEntry("water_temperature", 8.8);
  }

  @Test
  void readsAnOldSensorWithNoCrcAtAnotherAddress() throws IOException {
    replies.putAll(Map.of("aM1", "a0003\r\n", "aD0", "a-9999+47.3+0\r\n"));

    Measurement measurement =
        bench.read(
            SENSOR
                + "address = 'a'; crc = false; measurement = 1; values = ['turbidity',"
                + " 'water_temperature °F', 'error_code']");

    assertThat(measurement.values()).containsExactly(entry("water_temperature", 8.5));
    assertThat(measurement.faults()).singleElement().asString().startsWith("turbidity reads -9999");
  }

  @Test
  void anErrorCodeOrTooFewValuesGiveNoReading() throws IOException {
    assertThat(bench.read(SENSOR + "values = ['turbidity', 'error_code']").values()).isEmpty();
    assertThat(bench.read(SENSOR + "values = ['turbidity', 'skip', 'skip', 'ph']").faults())
        .singleElement()
        .asString()
        .contains("gives 3 values");
  }

  @Test
  void recoversFromEachFaultWhileANeighbourIsRead() throws IOException {
    replies.putAll(Map.of("1M", "10001\r\n", "1D0", "1+7.5\r\n"));
    Bench.Watched neighbour = bench.watch(SENSOR + "address = '1'; crc = false; values = ['ph']");
    Bench.Watched probe = bench.watch(THREE).awaitValue(3.14);

    for (String[] fault :
        new String[][] {
          {"0+3.14+2.718+9.414Ipz\r\n", "fails its CRC"},
          {"0\r\n", "gave up the measurement"},
          {"", "no reply to 0D0!"}
        }) {
      String sound = replies.put("0D0", fault[0]);
      probe.awaitDetail(fault[1]);
      neighbour.awaitValue(7.5);
      replies.put("0D0", sound);
    }

    assertThat(probe.awaitValue(3.14).values()).containsOnly(3.14, 1.414);
  }
}
