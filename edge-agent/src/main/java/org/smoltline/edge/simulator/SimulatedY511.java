package org.smoltline.edge.simulator;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import org.smoltline.edge.modbus.Rtu;

/** A Yosemitech Y511 turbidity probe, at the level of bytes on its wire. */
final class SimulatedY511 extends SimulatedLine {
  private static final int WRITE = 0x10;
  private static final int VALUES = 0x26;

  private final InstantSource clock;

  SimulatedY511(InstantSource clock) {
    this.clock = clock;
  }

  @Override
  public void write(byte[] request) {
    if (request[1] == WRITE) {
      send(Rtu.frame(Arrays.copyOf(request, 6)));
    } else if (request[2] == VALUES) {
      Instant now = clock.instant();
      ByteBuffer reply =
          ByteBuffer.allocate(13).order(ByteOrder.LITTLE_ENDIAN).put(request, 0, 2).put((byte) 10);
      send(
          Rtu.frame(
              reply
                  .putFloat((float) SimulatedRiver.temperatureC(now))
                  .putFloat((float) SimulatedRiver.turbidityNtu(now))
                  .array()));
    } else {
      send(Rtu.frame(new byte[] {request[0], request[1], 0, 0, 0}));
    }
  }
}
