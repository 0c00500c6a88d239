package org.smoltline.server.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttPublishMessage;
import io.netty.util.ReferenceCountUtil;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.artemis.api.core.BaseInterceptor;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTProtocolManagerFactory;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.spi.core.protocol.ProtocolManager;
import org.jspecify.annotations.Nullable;
import org.smoltline.program.Allowance;
import org.smoltline.wire.Status;
import org.smoltline.wire.Wire;

/**
 * MQTT with a limit on a packet's size. For MQTT 3 Artemis has none to set, and buffers up to 256
 * MB for any client, even before its login. Its manager cannot be subclassed, hence the proxy.
 */
final class BoundedMqtt extends MQTTProtocolManagerFactory {
  /** Over the limit of a message, so that one slightly too large is refused with a reply. */
  private static final int MAX_PACKET_BYTES = 2 * Wire.MAX_MESSAGE_BYTES;

  private static final int MOST_BYTES_BEFORE_LOGIN = 16 * 1024;
  private static final int MOST_CONNECTIONS_A_STATION = 4;

  // For one connection. A station waits for each batch's answer, so it stays far below these.
  private static final int PACKETS_A_SECOND = 2_000;
  private static final int BYTES_A_SECOND = 4 * Wire.MAX_MESSAGE_BYTES;
  private static final int BURST_SECONDS = 4;

  private final Broker.Gate gate;
  private final Set<Door> doors = ConcurrentHashMap.newKeySet();

  BoundedMqtt(Broker.Gate gate) {
    this.gate = gate;
  }

  @Override
  public ProtocolManager<?, ?> createProtocolManager(
      ActiveMQServer server,
      Map<String, Object> parameters,
      List<BaseInterceptor> incoming,
      List<BaseInterceptor> outgoing)
      throws Exception {
    Object manager = super.createProtocolManager(server, parameters, incoming, outgoing);
    return (ProtocolManager<?, ?>)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {ProtocolManager.class},
            (proxy, method, arguments) -> {
              try {
                Object result = method.invoke(manager, arguments);
                if (method.getName().equals("addChannelHandlers")) {
                  ChannelPipeline pipeline = (ChannelPipeline) arguments[0];
                  pipeline.replace(
                      MqttDecoder.class, "bounded-mqtt", new MqttDecoder(MAX_PACKET_BYTES));
                  Door door = new Door();
                  pipeline.addBefore("bounded-mqtt", "meter", new Meter(door));
                  pipeline.addAfter("bounded-mqtt", "door", door);
                }
                return result;
              } catch (InvocationTargetException e) {
                throw requireNonNullElse(e.getCause(), e);
              }
            });
  }

  /** Closes the connections whose logins no longer work. */
  void dropRefused() {
    doors.forEach(Door::closeIfRefused);
  }

  /** Counts bytes before they are gathered into packets. */
  private static final class Meter extends ChannelInboundHandlerAdapter {
    private final Door door;
    private final Allowance bytes =
        new Allowance(BYTES_A_SECOND, BURST_SECONDS * (double) BYTES_A_SECOND);
    private long received;

    Meter(Door door) {
      this.door = door;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object data) {
      int size = data instanceof ByteBuf buffer ? buffer.readableBytes() : 0;
      received += size;
      if (Access.SERVER.equals(door.user)
          || (door.user == null ? received <= MOST_BYTES_BEFORE_LOGIN : bytes.take(size))) {
        context.fireChannelRead(data);
      } else {
        door.cutOff(context, data, "It sent over the limit of 4 MiB a second");
      }
    }
  }

  private final class Door extends ChannelInboundHandlerAdapter {
    private volatile @Nullable String user;
    private volatile String password = "";
    private volatile @Nullable ChannelHandlerContext connection;

    private final Allowance packets =
        new Allowance(PACKETS_A_SECOND, BURST_SECONDS * (double) PACKETS_A_SECOND);

    void cutOff(ChannelHandlerContext context, Object unread, String why) {
      ReferenceCountUtil.release(unread);
      String name = user;
      if (name != null && context.channel().isOpen()) {
        gate.cutOff(name, why);
      }
      var unused = context.close();
    }

    /** The password must match too, so that nobody else can use up a station's share. */
    private boolean oneTooMany() {
      return doors.stream()
              .filter(other -> Objects.equals(other.user, user) && other.password.equals(password))
              .count()
          > MOST_CONNECTIONS_A_STATION;
    }

    void closeIfRefused() {
      String name = user;
      ChannelHandlerContext open = connection;
      if (open != null
          && name != null
          && !name.equals(Access.SERVER)
          && !gate.admits(name, password)) {
        var unused = open.close();
      }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      doors.remove(this);
      context.fireChannelInactive();
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object packet) {
      if (packet instanceof MqttConnectMessage connect) {
        password =
            new String(requireNonNullElse(connect.payload().passwordInBytes(), new byte[0]), UTF_8);
        user = connect.payload().userName();
        connection = context;
        doors.add(this);
      }
      if (packet instanceof MqttMessage message
          && message.decoderResult().cause() instanceof TooLongFrameException) {
        cutOff(context, packet, "A message was far over the limit of 1 MiB");
      } else if (Access.SERVER.equals(user)) {
        context.fireChannelRead(packet);
      } else if (!packets.take(1)) {
        cutOff(context, packet, "It sent over the limit of 2,000 packets a second");
      } else if (packet instanceof MqttPublishMessage publish
          && publish.fixedHeader().isRetain()
          && publish.payload().readableBytes() > Status.MAX_BYTES) {
        cutOff(context, packet, "A retained message was over the limit of 64 KiB");
      } else if (!gate.open() || (packet instanceof MqttConnectMessage && oneTooMany())) {
        ReferenceCountUtil.release(packet);
        var unused = context.close();
      } else {
        context.fireChannelRead(packet);
      }
    }
  }
}
