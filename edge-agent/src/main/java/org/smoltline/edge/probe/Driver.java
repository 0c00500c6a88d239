package org.smoltline.edge.probe;

import java.io.IOException;
import java.util.List;
import org.smoltline.records.Reading;

/** One instrument's protocol, on a line that is already open. */
public interface Driver {

  /** An error value is a failure, never a reading. After one, the line is opened afresh. */
  List<Reading> read() throws IOException;
}
