package org.smoltline.edge.serial;

import java.io.IOException;

/** An open serial line. */
public interface SerialLine extends java.io.Closeable {

  /** The port itself has failed, as opposed to an instrument on it. */
  final class Gone extends IOException {
    private static final long serialVersionUID = 1;

    public Gone(String message) {
      super(message);
    }
  }

  void write(byte[] bytes) throws IOException;

  /** What has arrived, after waiting up to a tenth of a second for anything. May be empty. */
  byte[] read() throws IOException;

  /** Throws away what has arrived, such as a late reply to an earlier request. */
  default void drain() throws IOException {
    int reads = 0;
    while (read().length > 0 && reads < 20) {
      reads++;
    }
  }
}
