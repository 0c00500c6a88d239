package org.smoltline.edge.simulator;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.smoltline.edge.serial.SerialLine;

/** The far end of a serial line, which answers what is written to it. */
abstract class SimulatedLine implements SerialLine {
  private final BlockingQueue<byte[]> output = new LinkedBlockingQueue<>();

  final void send(byte[] bytes) {
    output.add(bytes);
  }

  @Override
  public final byte[] read() throws IOException {
    try {
      return requireNonNullElse(output.poll(100, TimeUnit.MILLISECONDS), new byte[0]);
    } catch (InterruptedException e) {
      throw new java.io.InterruptedIOException("stopped");
    }
  }

  @Override
  public final void close() {}
}
