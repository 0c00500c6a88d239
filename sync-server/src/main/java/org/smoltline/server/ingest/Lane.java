package org.smoltline.server.ingest;

import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.program.Worker;

/** Runs stations' work in turn on one thread. No station can queue up enough to hold the rest. */
final class Lane implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Lane.class);

  private final int mostWaiting;
  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
  private final Map<String, Semaphore> places = new ConcurrentHashMap<>();
  private final Worker worker;

  Lane(String name, int mostWaiting) {
    this.mostWaiting = mostWaiting;
    worker = new Worker(name);
    worker.start(this::work);
  }

  /** Drops the task if the station has too many waiting. It will send again what matters. */
  void offer(String station, Runnable task) {
    Semaphore place = places.computeIfAbsent(station, key -> new Semaphore(mostWaiting));
    if (place.tryAcquire()) {
      tasks.add(
          () -> {
            try {
              task.run();
            } catch (RuntimeException e) {
              LOG.error("A message from {} could not be dealt with", station, e);
            } finally {
              place.release();
            }
          });
    }
  }

  @Override
  public void close() {
    worker.askToStop();
    tasks.add(() -> {});
    worker.close();
  }

  private void work() {
    try {
      while (worker.running()) {
        tasks.take().run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
