package org.smoltline.mqtt;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.program.Worker;

/** Keeps a session up for as long as the program runs, and hands each new one to its owner. */
public final class MqttLink implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MqttLink.class);
  private static final Duration FIRST_RETRY = Duration.ofMillis(250);
  private static final Duration SLOWEST_RETRY = Duration.ofSeconds(30);
  private static final Duration SETTLED = Duration.ofSeconds(1);

  private static final Duration MOST_PATIENCE = Duration.ofSeconds(160);
  private static final Duration LONG_SESSION = Duration.ofMinutes(10);

  private Duration patience = MqttSession.USUAL_PATIENCE;
  private final BrokerLogin login;
  private final @Nullable Message will;
  private final Owner owner;
  private final Worker worker;
  private volatile @Nullable MqttSession session;
  private volatile String trouble = "connecting";

  /** What a link is for. */
  public interface Owner {
    /** Subscribes, then works until the session is lost. Returning ends the session. */
    void use(MqttSession session) throws IOException;

    /** Runs on Paho's thread, so it must not block. */
    void received(Message message);
  }

  public MqttLink(BrokerLogin login, @Nullable Message will, Owner owner) {
    this.login = login;
    this.will = will;
    this.owner = owner;
    worker = new Worker("mqtt-" + login.clientId());
  }

  public void start() {
    worker.start(this::keepUp);
  }

  /** Dropped if the link is down. Whatever matters is sent again when it is up. */
  public void publish(Message message) {
    MqttSession current = session;
    if (current != null) {
      current.publish(message);
    }
  }

  /** Why the link is down, or nothing if it is up. */
  public Optional<String> trouble() {
    return session == null ? Optional.of(trouble) : Optional.empty();
  }

  @Override
  public void close() {
    worker.askToStop();
    MqttSession current = session;
    if (current != null) {
      current.abandon("stopping");
    }
    worker.close();
  }

  private void keepUp() {
    Duration retry = FIRST_RETRY;
    do {
      // A session that is cut at once, as when a cloned station takes its name, earns no haste.
      long began = System.nanoTime();
      Duration up = runSession();
      // A try that ran out of time may have needed more, as on a link that loses many packets.
      if (up.compareTo(LONG_SESSION) > 0) {
        patience = MqttSession.USUAL_PATIENCE;
      } else if (System.nanoTime() - began >= patience.toNanos()) {
        patience = Collections.min(List.of(patience.multipliedBy(2), MOST_PATIENCE));
      }
      if (up.compareTo(SETTLED) > 0) {
        retry = FIRST_RETRY;
      } else {
        retry = Collections.min(List.of(retry.multipliedBy(3).dividedBy(2), SLOWEST_RETRY));
      }
    } while (worker.pause(retry));
  }

  /** Returns how long the session was up. */
  private Duration runSession() {
    Duration up = Duration.ZERO;
    String reason;
    try (MqttSession opened = MqttSession.connect(login, will, owner::received, patience)) {
      LOG.info("Connected as {}", login);
      long since = System.nanoTime();
      session = opened;
      if (worker.running()) {
        owner.use(opened);
      }
      up = Duration.ofNanos(System.nanoTime() - since);
      reason = opened.lost().getNow("closed");
    } catch (IOException e) {
      reason = String.valueOf(e.getMessage());
    } catch (RuntimeException e) {
      LOG.error("The link failed, and will be made again", e);
      reason = "an internal error; see the log";
    }
    if (worker.running() && (session != null || !reason.equals(trouble))) {
      LOG.warn("No link to {}: {}", login.uri(), reason);
    }
    trouble = reason;
    session = null;
    return up;
  }
}
