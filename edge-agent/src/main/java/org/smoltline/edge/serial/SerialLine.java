package org.smoltline.edge.serial;

import java.io.Closeable;
import java.io.IOException;

/** An open serial line. */
public interface SerialLine extends Closeable {

  void write(byte[] bytes) throws IOException;

  /** What has arrived, after waiting up to a tenth of a second for anything. May be empty. */
  byte[] read() throws IOException;
}
