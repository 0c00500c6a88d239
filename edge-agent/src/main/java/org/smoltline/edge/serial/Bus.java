package org.smoltline.edge.serial;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One port, which its instruments take turns on. It is opened when wanted, and opened afresh when
 * it fails, when nothing on it answers, or when a turn outlasts what its taker promised.
 */
public final class Bus implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Bus.class);
  private static final int FAILURES_BEFORE_REOPENING = 6;

  private final Opener opener;
  private final Deque<Object> queue = new ArrayDeque<>();
  private @Nullable SerialLine line;
  private long turnEndsNanos;
  private long closings;
  private int failures;
  private boolean closed;

  /** Opens the port. */
  public interface Opener {
    SerialLine open() throws IOException;
  }

  /** What an instrument does in its turn. */
  public interface Talk<T> {
    T on(SerialLine line) throws IOException;
  }

  /** One driver's use of the bus. It ends with the port, since the probe may have lost power. */
  public final class Connection {
    private long since = -1;

    public <T> T use(Duration longest, Talk<T> talk) throws IOException {
      Object turn = new Object();
      boolean answered = false;
      try {
        awaitTurn(turn, longest);
        SerialLine open = lineFor(turn);
        checkSamePort();
        T result = talk.on(open);
        answered = true;
        return result;
      } catch (SerialLine.Gone e) {
        shutIfHeld(turn);
        throw e;
      } finally {
        endTurn(turn, answered);
      }
    }

    private void checkSamePort() throws IOException {
      synchronized (Bus.this) {
        if (since >= 0 && since != closings) {
          throw new IOException("its port was opened afresh");
        }
        since = closings;
      }
    }
  }

  public Bus(Opener opener) {
    this.opener = opener;
  }

  public Connection connect() {
    return new Connection();
  }

  @Override
  public synchronized void close() {
    closed = true;
    shut();
  }

  private synchronized void awaitTurn(Object turn, Duration longest) throws IOException {
    if (queue.isEmpty()) {
      turnEndsNanos = Long.MAX_VALUE;
    }
    queue.addLast(turn);
    try {
      while (!turn.equals(queue.peekFirst())) {
        if (turnEndsNanos != Long.MAX_VALUE && System.nanoTime() - turnEndsNanos > 0) {
          shut();
          endTurn(queue.getFirst(), true);
        } else {
          wait(100);
        }
      }
    } catch (InterruptedException e) {
      throw new java.io.InterruptedIOException("stopped");
    }
    // Opening, with an adapter's reboot, is part of the turn.
    turnEndsNanos = System.nanoTime() + longest.plusSeconds(line == null ? 12 : 0).toNanos();
  }

  /** Opens outside the lock, so that an opening that hangs can be given up on. */
  private SerialLine lineFor(Object turn) throws IOException {
    synchronized (this) {
      if (line != null) {
        return line;
      }
    }
    SerialLine opened = opener.open();
    synchronized (this) {
      if (!closed && turn.equals(queue.peekFirst())) {
        line = opened;
        return opened;
      }
    }
    opened.close();
    throw new IOException("its port took too long to open");
  }

  private synchronized void shutIfHeld(Object turn) {
    if (turn.equals(queue.peekFirst())) {
      shut();
    }
  }

  private synchronized void endTurn(Object turn, boolean answered) {
    if (turn.equals(queue.peekFirst())) {
      failures = answered ? 0 : failures + 1;
      if (failures >= FAILURES_BEFORE_REOPENING) {
        shut();
      }
      turnEndsNanos = Long.MAX_VALUE;
    }
    queue.remove(turn);
    notifyAll();
  }

  private void shut() {
    SerialLine open = line;
    line = null;
    failures = 0;
    if (open != null) {
      closings++;
      try {
        open.close();
      } catch (IOException e) {
        LOG.debug("Closing a dead port", e);
      }
    }
  }
}
