package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.records.Catch;
import org.smoltline.records.Fact;
import org.smoltline.records.RecordType;
import org.smoltline.server.store.Problem;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Store;

/** A packaged server and station, joined by a token through a link that a test can break. */
final class Deployment implements AutoCloseable {
  final Path folder;
  final Running server;
  final Running station;
  final FlakyLink link;

  Deployment(Path folder) throws IOException {
    this.folder = folder;
    int port = Needs.freePorts(4);
    String token =
        Jar.output(
            Jar.SERVER.quick(
                "station",
                "add",
                "north",
                "--site",
                "Creek",
                "--trap",
                Samples.TRAP,
                "--mqtt-port",
                port + 2,
                "--data",
                folder.resolve("server")),
            "");
    Running.settings(folder.resolve("station"), "");
    Jar.output(Jar.EDGE.quick("enrol", token.strip(), "--data", folder.resolve("station")), "");
    link = new FlakyLink(port + 2, port + 1);
    server = Running.server(folder.resolve("server"), port).launch();
    station = Running.station(folder.resolve("station"), port + 3).launch();
  }

  /** Sends it again until the station confirms it, as the tablet does. */
  void enter(String id, Fact fact) {
    Map<String, Object> entry = Map.of("id", id, "type", RecordType.of(fact), "body", fact);
    Running.eventually()
        .pollDelay(Duration.ZERO)
        .until(() -> station.web.post("/api/entries", entry).status() == 200);
  }

  /**
   * Kills the server, and gives the species of each catch record that it is then found to count.
   */
  List<String> speciesOnServer() throws IOException {
    server.kill();
    try (Store store = Store.open(folder.resolve("server"), Clock.systemUTC())) {
      assertThat(store.problems().latest())
          .allMatch(problem -> problem.kind() == Problem.Kind.UNDATED);
      SiteTables tables = store.tablesOf(store.sites().named("Creek"));
      return tables.records(tables.visits(), Samples.hour(-1), Samples.hour(1)).catches().stream()
          .map(Catch::species)
          .toList();
    }
  }

  @Override
  public void close() throws IOException {
    station.close();
    server.close();
    link.close();
  }
}
