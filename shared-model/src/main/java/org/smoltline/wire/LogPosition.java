package org.smoltline.wire;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.smoltline.input.Check;
import org.smoltline.input.Sha256;

/**
 * A place in a log: how many records, and a hash chained through all of them. Two logs that agree
 * on a position hold the same records up to it.
 */
public record LogPosition(@JsonProperty(required = true) long seq, String chain) {
  public static final LogPosition START = new LogPosition(0, "0");

  private static final int CHAIN_DIGITS = 32;

  public LogPosition {
    Check.notNegative("seq", seq);
    Check.id("chain", chain);
  }

  public LogPosition after(String recordJson) {
    return new LogPosition(seq + 1, Sha256.of(chain + recordJson).substring(0, CHAIN_DIGITS));
  }
}
