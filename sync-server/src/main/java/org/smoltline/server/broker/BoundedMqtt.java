package org.smoltline.server.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.activemq.artemis.api.core.BaseInterceptor;
import org.apache.activemq.artemis.core.protocol.mqtt.MQTTProtocolManagerFactory;
import org.apache.activemq.artemis.core.server.ActiveMQServer;
import org.apache.activemq.artemis.spi.core.protocol.ProtocolManager;
import org.jspecify.annotations.Nullable;
import org.smoltline.wire.Wire;

/**
 * MQTT with a limit on a packet's size. For MQTT 3 Artemis has none to set, and buffers up to 256
 * MB for any client, even before its login. Its manager cannot be subclassed, hence the proxy.
 */
final class BoundedMqtt extends MQTTProtocolManagerFactory {
  /** Over the limit of a message, so that one slightly too large is refused with a reply. */
  private static final int MAX_PACKET_BYTES = 2 * Wire.MAX_MESSAGE_BYTES;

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
                  pipeline.addAfter("bounded-mqtt", "door", new Door());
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

  private final class Door extends ChannelInboundHandlerAdapter {
    private volatile @Nullable String user;
    private volatile String password = "";
    private volatile @Nullable ChannelHandlerContext connection;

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
        if (user != null) {
          gate.sentTooMuch(user);
        }
        var unused = context.close();
      } else if (!Access.SERVER.equals(user) && !gate.open()) {
        io.netty.util.ReferenceCountUtil.release(packet);
        var unused = context.close();
      } else {
        context.fireChannelRead(packet);
      }
    }
  }
}
