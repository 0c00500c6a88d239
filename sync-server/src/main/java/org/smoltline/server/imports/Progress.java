package org.smoltline.server.imports;

import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;

/**
 * How far an import has come.
 *
 * @param total absent while reading, when it is not yet known
 */
public record Progress(long done, @Nullable Long total) {

  public String inWords() {
    return total == null
        ? "Reading: " + Text.count(done, "row")
        : "Storing: " + Text.whole((double) done) + " of " + Text.count(total, "record");
  }
}
