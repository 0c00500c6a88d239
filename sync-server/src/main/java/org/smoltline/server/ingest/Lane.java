package org.smoltline.server.ingest;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.mqtt.Message;
import org.smoltline.program.Worker;

/**
 * Stations' messages, dealt with on one thread. Each round takes one message from each station that
 * has any, so none can hold up the rest, and a round can share one write to disk.
 */
final class Lane implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lane.class);
  private static final int MOST_A_STATION = 4;
  private static final int BYTES_A_ROUND = 256 * 1024;

  /**
   * Past this, only small messages are taken: a crew's tap still gets through a crowd of backlogs.
   */
  private static final int MOST_BYTES = 24 * 1024 * 1024;

  private static final int SMALL_BYTES = 4 * 1024;

  private final Consumer<List<Arrival>> work;
  private final Map<String, Deque<Arrival>> waiting = new LinkedHashMap<>();
  private final Worker worker;
  private long bytes;

  /** A message, and the station whose topic it came on. */
  record Arrival(String station, Message message) {

    int size() {
      return message.payload().length;
    }
  }

  Lane(String name, Consumer<List<Arrival>> work) {
    this.work = work;
    worker = new Worker(name);
    worker.start(this::work);
  }

  /** With too many waiting, the station's oldest is dropped. It will send again what matters. */
  synchronized void offer(String station, Message message) {
    Arrival arrival = new Arrival(station, message);
    if (bytes < MOST_BYTES || arrival.size() <= SMALL_BYTES) {
      Deque<Arrival> own = waiting.computeIfAbsent(station, unused -> new ArrayDeque<>());
      own.add(arrival);
      bytes += arrival.size() - (own.size() > MOST_A_STATION ? own.remove().size() : 0);
      notifyAll();
    }
  }

  @Override
  public void close() {
    worker.askToStop();
    synchronized (this) {
      notifyAll();
    }
    worker.close();
  }

  private void work() {
    try {
      for (List<Arrival> round = nextRound(); worker.running(); round = nextRound()) {
        try {
          work.accept(round);
        } catch (RuntimeException e) {
          LOG.error("Some stations' messages could not be dealt with", e);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized List<Arrival> nextRound() throws InterruptedException {
    while (waiting.isEmpty() && worker.running()) {
      wait();
    }
    List<Arrival> round = new ArrayList<>();
    long before = bytes;
    for (String station : List.copyOf(waiting.keySet())) {
      if (before - bytes >= BYTES_A_ROUND) {
        break;
      }
      Deque<Arrival> own = requireNonNull(waiting.remove(station));
      bytes -= own.element().size();
      round.add(own.remove());
      if (!own.isEmpty()) {
        waiting.put(station, own);
      }
    }
    return round;
  }
}
