package org.smoltline.wire;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;

/**
 * The server's answer to a batch, sent after its own durable commit.
 *
 * @param through how much of the log the server holds, with no gap; absent if it refused the batch
 * @param time the server's clock, for a station that has none
 * @param corrections the texts of the next records that others made to correct this station's
 * @param error why the batch was refused
 */
public record Ack(
    int format,
    long exchange,
    @Nullable LogPosition through,
    Instant time,
    @Nullable String error,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> corrections) {
  public Ack {
    Check.time("time", time);
    corrections = Check.list("corrections", corrections);
  }

  public static Ack of(Batch batch, LogPosition through, Instant time, List<String> corrections) {
    return new Ack(Wire.FORMAT, batch.header().exchange(), through, time, null, corrections);
  }

  public static Ack refusal(String error, Instant time) {
    return new Ack(Wire.FORMAT, 0, null, time, error, List.of());
  }
}
