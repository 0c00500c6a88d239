package org.smoltline.edge.probe;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.program.Worker;
import org.smoltline.records.Reading;

/** Reads one instrument on a thread of its own, so that its troubles hold up nothing else. */
public final class ProbeWatch implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ProbeWatch.class);
  private static final Duration SLOWEST_RETRY = Duration.ofSeconds(10);

  private final String name;
  private final Worker worker;
  private volatile @Nullable String fault;

  /** How to reach an instrument. */
  public interface Connection {
    SerialLine open() throws IOException;

    Driver driverOn(SerialLine line) throws IOException;
  }

  public ProbeWatch(
      String name, Connection connection, Duration interval, Consumer<List<Reading>> sink) {
    this.name = name;
    worker = new Worker("probe-" + name);
    worker.start(
        () -> {
          do {
            readUntilFailure(connection, interval, sink);
          } while (worker.pause(Collections.min(List.of(interval, SLOWEST_RETRY))));
        });
  }

  public Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  @Override
  public void close() {
    worker.close();
  }

  private void readUntilFailure(
      Connection connection, Duration interval, Consumer<List<Reading>> sink) {
    try (SerialLine line = connection.open()) {
      Driver driver = connection.driverOn(line);
      long dueNanos = System.nanoTime();
      do {
        sink.accept(driver.read());
        fault = null;
        dueNanos = Math.max(dueNanos + interval.toNanos(), System.nanoTime());
      } while (worker.pause(Duration.ofNanos(dueNanos - System.nanoTime())));
    } catch (IOException | RuntimeException e) {
      String message = name + ": " + e.getMessage();
      if (!message.equals(fault) && worker.running()) {
        LOG.warn(message);
      }
      fault = message;
    }
  }
}
