package org.smoltline.edge.serial;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The station's buses. Linux numbers USB adapters in the order they appear, so once a port has been
 * opened, its adapter is followed by the lasting name that udev gives it.
 */
public final class Ports implements AutoCloseable {
  private final Opener opener;
  private final Path lastingNames;
  private final Map<String, Bus> buses = new ConcurrentHashMap<>();
  private final Map<String, Path> followed = new HashMap<>();

  /** Opens a device. */
  public interface Opener {
    SerialLine open(LineSettings settings) throws IOException;
  }

  /**
   * @param lastingNames the folder of links, /dev/serial/by-id
   */
  public Ports(Opener opener, Path lastingNames) {
    this.opener = opener;
    this.lastingNames = lastingNames;
  }

  public Bus.Connection connect(LineSettings settings) {
    return buses.computeIfAbsent(settings.port(), port -> new Bus(() -> open(settings))).connect();
  }

  /** The link in the folder that leads to a device. */
  public static Optional<Path> lastingName(Path folder, Path device) throws IOException {
    if (!Files.isDirectory(folder) || !Files.exists(device)) {
      return Optional.empty();
    }
    try (Stream<Path> links = Files.list(folder)) {
      for (Path link : links.sorted().toList()) {
        if (Files.exists(link) && Files.isSameFile(link, device)) {
          return Optional.of(link);
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    buses.values().forEach(Bus::close);
  }

  private SerialLine open(LineSettings settings) throws IOException {
    SerialLine line = opener.open(settings.at(find(settings.port())));
    for (long until = System.nanoTime() + settings.settle().toNanos();
        until - System.nanoTime() > 0; ) {
      try {
        line.read();
      } catch (IOException e) {
        line.close();
        throw e;
      }
    }
    return line;
  }

  private synchronized String find(String port) throws IOException {
    // Adapters with no serial number share one lasting name, and are named by their socket instead.
    if (port.contains("/by-path/")) {
      return port;
    }
    Path known = followed.get(port);
    if (known != null && Files.exists(known)) {
      return known.toString();
    }
    Optional<Path> now = lastingName(lastingNames, Path.of(port));
    if (now.isPresent()) {
      if (followed.containsValue(now.get())) {
        throw new IOException(
            port + " is now another instrument's adapter; plug this one's back in");
      }
      followed.put(port, now.get());
    }
    return port;
  }
}
