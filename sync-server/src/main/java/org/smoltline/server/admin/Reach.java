package org.smoltline.server.admin;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.server.broker.Broker;
import org.smoltline.server.broker.ServerKey;
import org.smoltline.server.login.Secrets;
import org.smoltline.server.store.ServerSettings;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Enrolment;
import org.smoltline.wire.Wire;

/** How stations are to reach the broker. What is left out follows how the server last ran. */
public record Reach(@Nullable String host, @Nullable Integer port) {
  public static final int PLAIN_PORT = 1883;
  public static final int TLS_PORT = 8883;

  private static final String SETTING = "broker";

  /** Where the broker listened. */
  private record Served(String address, int port, boolean tls) {}

  public static void remember(Store store, InetAddress address, int port, boolean tls) {
    store.keepSetting(SETTING, new Served(address.getHostAddress(), port, tls));
  }

  Enrolment enrolment(Task.Office office, String station, String trap) throws IOException {
    ServerSettings.OutsideBroker outside = office.store().settings().broker();
    if (outside != null) {
      Check.that(
          host == null && port == null,
          "The broker's address is stations_url in server.toml, so give no host or port.");
      String password = Secrets.random();
      office.err().accept("On your broker, give the user " + station + " the password " + password);
      return new Enrolment(
          Wire.FORMAT,
          outside.stationsUrl(),
          outside.stationsUrl().startsWith("ssl") ? outside.key() : null,
          station,
          password,
          trap);
    }
    Served served = office.store().setting(SETTING, Served.class).orElse(null);
    String name = host == null ? defaultHost(served) : host;
    boolean local = loopback(name);
    boolean tls = !local;
    int usualPort = tls ? TLS_PORT : PLAIN_PORT;
    if (served != null && (local || !loopback(served.address()))) {
      tls = served.tls();
      usualPort = served.port();
    } else if (!local) {
      office
          .err()
          .accept(
              "For a station to reach it, start the server with --mqtt-bind 0.0.0.0 or --bind"
                  + " 0.0.0.0.");
    }
    if (local) {
      office
          .err()
          .accept(
              "This token works on this machine only. For a Pi, give the server's name with"
                  + " --host.");
    }
    Check.that(port == null || (port > 0 && port <= 65_535), "--mqtt-port must be from 1 to 65535");
    return new Enrolment(
        Wire.FORMAT,
        Broker.uri(name, requireNonNullElse(port, usualPort), tls),
        tls ? ServerKey.in(office.store().folder()).fingerprint() : null,
        station,
        Secrets.random(),
        trap);
  }

  private static String defaultHost(@Nullable Served served) throws IOException {
    if (served == null) {
      return "127.0.0.1";
    }
    Check.that(
        !InetAddress.getByName(served.address()).isAnyLocalAddress(),
        "Give the name or address by which stations reach this server, with --host.");
    return served.address();
  }

  private static boolean loopback(String host) {
    return host.matches("(?i)localhost|127(\\.\\d+){3}|\\[?(::1|0:0:0:0:0:0:0:1)]?");
  }
}
