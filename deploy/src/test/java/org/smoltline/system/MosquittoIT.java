package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.mqtt.BrokerLogin;
import org.smoltline.mqtt.MqttLink;
import org.smoltline.program.Parts;
import org.smoltline.server.ingest.Ingest;
import org.smoltline.server.live.Links;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Enrolment;

/** The protocol needs nothing of the embedded broker: both ends work through another. */
class MosquittoIT {
  @TempDir Path folder;

  @Test
  void aSeasonSyncsThroughMosquitto() throws Exception {
    int port = Needs.freePorts(2);
    String uri = "tcp://127.0.0.1:" + port;
    Path settings =
        Files.writeString(
            folder.resolve("mosquitto.conf"),
            "listener " + port + " 127.0.0.1\nallow_anonymous true\n");
    Process mosquitto =
        new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", settings.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (Parts parts = new Parts()) {
      parts.add(mosquitto::destroy);
      Store store = parts.add(Store.open(folder.resolve("server"), Clock.systemUTC()));
      Site site = store.sites().establish("Creek", ZoneOffset.UTC);
      store.stations().add("north", site, Samples.TRAP, "secret");
      Links links = new Links(store);
      parts
          .add(
              new MqttLink(
                  new BrokerLogin(uri, null, "server", "server", "secret"),
                  null,
                  parts.add(new Ingest(store, links))))
          .start();
      Path data = folder.resolve("station");
      Running.settings(data, "");
      Jar.output(
          Jar.EDGE.quick("enrol", "--data", data),
          new Enrolment(1, uri, null, "north", "secret", Samples.TRAP).toToken());
      Jar.output(Jar.EDGE.quick("simulate-season", "--data", data), "");
      Running station = parts.add(Running.station(data, port + 1).launch());
      Callable<Links.State> link =
          () -> links.of(store.stations().find("north").orElseThrow()).state();

      station.awaitSynced();

      // A start and 90 days, less two while the trap was pulled.
      assertThat(store.tablesOf(site).visits()).hasSize(89);
      Running.eventually().until(link, Links.State.ONLINE::equals);
      station.kill();
      Running.eventually().until(link, Links.State.OFFLINE::equals);
    }
  }
}
