package org.smoltline.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import org.smoltline.server.gauge.Feeds;

/** A whole server on loopback, whose gauges are asked at a port where nothing listens. */
final class LocalServer {
  static final Feeds NO_FEEDS =
      new Feeds(URI.create("http://127.0.0.1:1"), URI.create("http://127.0.0.1:1"));

  private LocalServer() {}

  static Server start(Path folder, Clock clock) throws IOException, InterruptedException {
    Server.Listener loopback =
        new Server.Listener(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), false);
    return Server.start(folder, loopback, loopback, NO_FEEDS, clock);
  }
}
