package org.smoltline.server.ingest;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.input.BadInput;
import org.smoltline.mqtt.Message;
import org.smoltline.mqtt.MqttLink;
import org.smoltline.mqtt.MqttSession;
import org.smoltline.server.live.Links;
import org.smoltline.server.store.Station;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Ack;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;
import org.smoltline.wire.Status;
import org.smoltline.wire.Topic;
import org.smoltline.wire.Wire;

/** Takes the stations' messages. Status has a thread of its own, so no backlog holds it up. */
public final class Ingest implements MqttLink.Owner, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Ingest.class);
  private static final int BATCHES_WAITING = 16;
  private static final int STATUSES_WAITING = 16;

  private final Store store;
  private final Links links;
  private final Lane batches = new Lane("ingest-records", BATCHES_WAITING);
  private final Lane statuses = new Lane("ingest-status", STATUSES_WAITING);
  private final CountDownLatch subscribed = new CountDownLatch(1);
  private volatile @Nullable MqttSession session;

  public Ingest(Store store, Links links) {
    this.store = store;
    this.links = links;
  }

  /** A station that connected sooner would send its first batch to nobody. */
  public boolean ready() {
    MqttSession current = session;
    return current != null && !current.lost().isDone();
  }

  public void awaitReady(Duration patience) throws IOException, InterruptedException {
    if (!subscribed.await(patience.toMillis(), TimeUnit.MILLISECONDS)) {
      throw new IOException("The server cannot reach its MQTT broker; the log has the cause.");
    }
  }

  @Override
  public void use(MqttSession opened) throws IOException {
    opened.subscribe(Topic.STATUS.ofEveryStation());
    opened.subscribe(Topic.RECORDS.ofEveryStation());
    session = opened;
    subscribed.countDown();
    new SitePublisher(store, opened).publishUntilLost();
  }

  @Override
  public void received(Message message) {
    Topic.RECORDS
        .stationIn(message.topic())
        .ifPresent(
            name ->
                batches.offer(
                    name,
                    () ->
                        admitted(name)
                            .ifPresent(station -> answer(station, take(station, message)))));
    Topic.STATUS
        .stationIn(message.topic())
        .ifPresent(
            name ->
                statuses.offer(
                    name, () -> admitted(name).ifPresent(station -> note(station, message))));
  }

  /** Records that the broker cut a station off. Never blocks. */
  public void sentTooMuch(String name) {
    // The name is as the client gave it, so all such reports share one place in the lane.
    batches.offer(
        "",
        () ->
            store
                .stations()
                .find(name)
                .ifPresent(
                    station ->
                        store
                            .notices()
                            .add(
                                name,
                                "A message was far over the limit of 1 MiB, so the connection was"
                                    + " closed.")));
  }

  @Override
  public void close() {
    statuses.close();
    batches.close();
  }

  /** An outside broker may still let a revoked station in. */
  private Optional<Station> admitted(String name) {
    return store.stations().find(name).filter(station -> !station.revoked());
  }

  private Ack take(Station station, Message message) {
    try {
      Batch batch = Batch.decode(message.payload());
      LogPosition through = store.append(journal -> journal.take(station, batch));
      String corrected = batch.header().corrected();
      return Ack.of(
          batch,
          through,
          store.clock().instant(),
          corrected == null ? List.of() : store.correctionsFor(station).after(corrected));
    } catch (BadInput e) {
      store
          .notices()
          .add(
              station.name(),
              "A batch was refused: " + e.getMessage() + ". The station keeps its records.");
      return Ack.refusal(e.getMessage(), store.clock().instant());
    } catch (RuntimeException e) {
      LOG.error("A batch from {} could not be stored", station.name(), e);
      return Ack.refusal(
          "the server could not store it; its log has the cause", store.clock().instant());
    }
  }

  private void answer(Station station, Ack ack) {
    MqttSession current = session;
    if (current != null) {
      current.publish(new Message(Topic.ACK.of(station.name()), Wire.encode(ack), false));
    }
  }

  private void note(Station station, Message message) {
    try {
      // A retained status is of unknown age. A station that is there soon sends another.
      if (!message.retained()) {
        links.heard(station, Wire.decode(message.payload(), Status.class));
      }
    } catch (BadInput e) {
      store.notices().add(station.name(), "A status was refused: " + e.getMessage() + ".");
    }
  }
}
