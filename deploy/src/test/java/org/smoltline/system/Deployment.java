package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.program.Parts;
import org.smoltline.records.Catch;
import org.smoltline.server.store.Problem;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Store;

/** A packaged server and station, joined by a token through a link that a test can break. */
final class Deployment implements AutoCloseable {
  final Running server;
  final Running station;
  final FlakyLink link;

  private final Path folder;
  private final String settings;
  private final Parts parts = new Parts();
  private final int port = Needs.freePorts(2);

  /** A station that has not been started, and its own link. */
  record Linked(Running station, FlakyLink link) {}

  Deployment(Path folder) throws IOException {
    this(folder, false);
  }

  Deployment(Path folder, boolean tls) throws IOException {
    this(folder, tls, "");
  }

  /** Each station has these settings after those of its first trap. */
  Deployment(Path folder, boolean tls, String settings) throws IOException {
    this.folder = folder;
    this.settings = settings;
    server =
        parts.add(
            Running.server(folder.resolve("server"), port, "--tls", tls ? "on" : "off").launch());
    Path log = folder.resolve("server.log");
    Running.eventually().until(() -> Files.readString(log).contains("Stations connect"));
    Files.write(log, new byte[0]);
    Linked first = linked("north", folder.resolve("station"));
    link = first.link;
    station = first.station.launch();
  }

  Linked another(String name) throws IOException {
    return linked(name, folder.resolve(name));
  }

  /**
   * Kills the server, and gives the species of each catch record that it is then found to count.
   */
  List<String> speciesOnServer() throws IOException {
    return speciesOn(server, folder.resolve("server"));
  }

  static List<String> speciesOn(Running server, Path data) throws IOException {
    server.kill();
    try (Store store = Store.open(data, Clock.systemUTC())) {
      assertThat(store.problems().latest())
          .allMatch(problem -> problem.kind() == Problem.Kind.UNDATED);
      SiteTables tables = store.tablesOf(store.sites().named("Creek"));
      return tables.records(tables.visits(), Samples.hour(-1), Samples.hour(1)).catches().stream()
          .map(Catch::species)
          .toList();
    }
  }

  @Override
  public void close() {
    parts.close();
  }

  /** Gives the token of a new station, for the trap North at Creek. */
  static String addStation(Path serverData, String name, int mqttPort) throws IOException {
    return Jar.output(
        Jar.SERVER.quick(
            "station",
            "add",
            name,
            "--site=Creek",
            "--trap=" + Samples.TRAP,
            "--mqtt-port=" + mqttPort,
            "--data=" + serverData),
        "");
  }

  private Linked linked(String name, Path data) throws IOException {
    int own = Needs.freePorts(2);
    String token = addStation(folder.resolve("server"), name, own);
    Running.settings(data, settings);
    Jar.output(Jar.EDGE.quick("enrol", token.strip(), "--data", data), "");
    FlakyLink relay = parts.add(new FlakyLink(own, port + 1));
    return new Linked(parts.add(Running.station(data, own + 1)), relay);
  }
}
