package org.smoltline.program;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A background thread that is stopped by asking. An interrupt during I/O can damage H2. */
public final class Worker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final Duration PATIENCE = Duration.ofSeconds(3);

  private final String name;
  private final CountDownLatch stop = new CountDownLatch(1);
  private @Nullable Thread thread;

  public Worker(String name) {
    this.name = name;
  }

  /** Runs the task again and again. A failure is logged, and does not end the runs. */
  public static Worker every(Duration interval, String name, Runnable task) {
    Worker worker = new Worker(name);
    worker.repeat(interval, task);
    return worker;
  }

  /** As {@link #every}, for a task that needs its worker. */
  public void repeat(Duration interval, Runnable task) {
    repeat(() -> interval, task);
  }

  /** The interval is asked for after each run. */
  public void repeat(Supplier<Duration> interval, Runnable task) {
    start(
        () -> {
          do {
            try {
              task.run();
            } catch (RuntimeException e) {
              LOG.error("{} failed, and will be tried again", name, e);
            }
          } while (pause(interval.get()));
        });
  }

  public synchronized void start(Runnable work) {
    thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
  }

  public boolean running() {
    return stop.getCount() > 0;
  }

  /** Waits, and tells whether the work should go on. */
  public boolean pause(Duration time) {
    try {
      return !stop.await(time.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  public void askToStop() {
    stop.countDown();
  }

  @Override
  public synchronized void close() {
    askToStop();
    try {
      if (thread != null) {
        thread.join(PATIENCE.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
