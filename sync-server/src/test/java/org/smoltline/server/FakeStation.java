package org.smoltline.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.smoltline.mqtt.BrokerLogin;
import org.smoltline.mqtt.Message;
import org.smoltline.mqtt.MqttSession;
import org.smoltline.records.FieldRecord;
import org.smoltline.wire.Ack;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;
import org.smoltline.wire.Status;
import org.smoltline.wire.Topic;
import org.smoltline.wire.Wire;

/** A Paho client that sends whatever a test tells it to. */
final class FakeStation implements AutoCloseable {
  final String name;
  final MqttSession session;
  final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();

  FakeStation(BrokerLogin login) throws IOException {
    name = login.user();
    session =
        MqttSession.connect(
            login,
            new Message(Topic.STATUS.of(name), Wire.encode(Status.OFFLINE), true),
            inbox::add);
    session.subscribe(Topic.ACK.of(name));
  }

  static byte[] batch(LogPosition after, FieldRecord... records) {
    return new Batch(
            new Batch.Header(1, "log", after, 1, null),
            Stream.of(records).map(FieldRecord::toJson).toList())
        .encode();
  }

  Ack send(byte[] payload) throws InterruptedException {
    session.publish(new Message(Topic.RECORDS.of(name), payload, false));
    return next(Ack.class);
  }

  <T> T next(Class<T> type) throws InterruptedException {
    Message message = inbox.poll(30, TimeUnit.SECONDS);
    assertThat(message).as("a message for " + name).isNotNull();
    return Wire.decode(message.payload(), type);
  }

  @Override
  public void close() {
    session.close();
  }
}
