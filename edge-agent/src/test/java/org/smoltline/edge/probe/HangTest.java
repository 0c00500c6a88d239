package org.smoltline.edge.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.smoltline.edge.Bench;
import org.smoltline.edge.OnBench;
import org.smoltline.edge.serial.Bus;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.program.Worker;
import org.smoltline.records.Parameter;

/** Calls that never return and cannot be interrupted, as in a wedged USB driver. */
class HangTest extends OnBench {
  private final Semaphore never = new Semaphore(0);

  @AfterEach
  void letGo() {
    never.release(100);
  }

  @Test
  void aHungDriverIsReportedAndReplaced() {
    AtomicBoolean hanging = new AtomicBoolean(true);
    Bench.Watched probe =
        bench.watch(
            () ->
                () -> {
                  if (hanging.getAndSet(false)) {
                    never.acquireUninterruptibly();
                  }
                  return Optional.of(new Measurement().put(Parameter.PH, 7));
                },
            Duration.ofSeconds(1));

    probe.awaitDetail("it hung");

    assertThat(probe.awaitValue(7).values()).containsOnly(7.0);
  }

  @Test
  void aTurnThatHangsIsTakenAwayAndThePortOpenedAfresh() throws Exception {
    AtomicInteger openings = new AtomicInteger();
    try (Bus bus =
        new Bus(
            () -> {
              openings.incrementAndGet();
              return Bench.scripted(() -> new byte[] {7});
            })) {
      bus.connect().use(Duration.ofSeconds(1), SerialLine::read);
      Callable<String> hung =
          () ->
              bus.connect()
                  .use(
                      Duration.ofMillis(100),
                      line -> {
                        never.acquireUninterruptibly();
                        return "";
                      });
      new Worker("hung").start(new java.util.concurrent.FutureTask<>(hung));
      await().until(never::hasQueuedThreads);

      assertThat(bus.connect().use(Duration.ofSeconds(1), SerialLine::read)).containsExactly(7);
      assertThat(openings).hasValue(2);
    }
  }
}
