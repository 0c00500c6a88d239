package org.smoltline.edge.serial;

/** The reflected CRC with polynomial 0xA001. Modbus starts it at 0xFFFF, and SDI-12 at 0. */
public final class Crc16 {
  private Crc16() {}

  public static int of(int start, byte[] bytes) {
    int crc = start;
    for (byte each : bytes) {
      crc ^= each & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >> 1) ^ ((crc & 1) == 0 ? 0 : 0xA001);
      }
    }
    return crc;
  }
}
