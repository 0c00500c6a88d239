package org.smoltline.wire;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;

/**
 * The server's answer to a batch, sent after its own durable commit.
 *
 * @param through how much of the log the server holds, with no gap; absent if it refused the batch
 * @param time the server's clock, for a station that has none
 * @param error why the batch was refused
 */
public record Ack(
    int format,
    long exchange,
    @Nullable LogPosition through,
    Instant time,
    @Nullable String error) {
  public Ack {
    Check.time("time", time);
  }

  public static Ack of(Batch batch, LogPosition through, Instant time) {
    return new Ack(Wire.FORMAT, batch.header().exchange(), through, time, null);
  }

  public static Ack refusal(String error, Instant time) {
    return new Ack(Wire.FORMAT, 0, null, time, error);
  }
}
