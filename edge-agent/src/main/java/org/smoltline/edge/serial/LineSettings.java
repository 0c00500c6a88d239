package org.smoltline.edge.serial;

import java.time.Duration;
import org.smoltline.toml.Section;

/**
 * A serial port, and how it is set.
 *
 * @param settle how long an adapter that reboots on opening takes to be ready
 */
public record LineSettings(
    String port, int baud, int dataBits, Parity parity, int stopBits, Duration settle) {

  /** Of each byte. */
  public enum Parity {
    NONE,
    EVEN,
    ODD
  }

  /** The defaults are the driver's. */
  public static LineSettings read(Section section, int baud, Parity parity, Duration settle) {
    return new LineSettings(
        section.name("port"),
        section.whole("baud", 300, 921_600).orElse(baud),
        section.whole("data_bits", 7, 8).orElse(8),
        section.choice("parity", Parity.class).orElse(parity),
        section.whole("stop_bits", 1, 2).orElse(1),
        section.seconds("settle_seconds", 0, 10).orElse(settle));
  }

  public LineSettings at(String otherPort) {
    return new LineSettings(otherPort, baud, dataBits, parity, stopBits, settle);
  }

  /** Like "19200 8E1". */
  public String framing() {
    return baud + " " + dataBits + parity.name().charAt(0) + stopBits;
  }
}
