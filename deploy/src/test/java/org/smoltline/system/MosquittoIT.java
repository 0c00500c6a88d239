package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Needs;
import org.smoltline.PostgresServer;
import org.smoltline.Samples;
import org.smoltline.Shell;
import org.smoltline.mqtt.BrokerLogin;
import org.smoltline.mqtt.Message;
import org.smoltline.mqtt.MqttSession;
import org.smoltline.program.Parts;
import org.smoltline.wire.Batch;
import org.smoltline.wire.Enrolment;
import org.smoltline.wire.LogPosition;
import org.smoltline.wire.Topic;

/**
 * The packaged server on PostgreSQL and Mosquitto, by settings alone, with the documented
 * permissions.
 */
class MosquittoIT {
  @TempDir Path folder;
  private final Parts parts = new Parts();
  private int port;

  @AfterEach
  void stop() {
    parts.close();
  }

  @Test
  void everyEntryArrivesOnceThroughKillsOfTheBrokerServerAndStation() throws Exception {
    port = Needs.freePorts(4);
    Path data = Files.createDirectories(folder.resolve("server"));
    Files.writeString(
        data.resolve("server.toml"),
        PostgresServer.newDatabase()
            + "[broker]\nurl = 'tcp://127.0.0.1:"
            + port
            + "'\nuser = '_server'\npassword = 'secret'\n");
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
                "--data",
                data),
            "");
    Files.createFile(folder.resolve("passwords"));
    Map.of("_server", "secret", "south", "secret", "north", Enrolment.fromToken(token).password())
        .forEach(
            (user, password) ->
                Shell.run(
                    Needs.program("mosquitto_passwd"),
                    "-b",
                    folder.resolve("passwords"),
                    user,
                    password));
    Process broker = mosquitto();
    Running.settings(folder.resolve("station"), "");
    Jar.output(Jar.EDGE.quick("enrol", "--data", folder.resolve("station")), token);
    Running server = parts.add(Running.server(data, port + 1).launch()).ready();
    Running station = parts.add(Running.station(folder.resolve("station"), port + 3).launch());
    Crew crew = parts.add(new Crew(station, "fish", Duration.ofMillis(15)));
    crew.awaitFlowing();

    anotherStationCanNeitherReadNorForge(crew);
    broker.destroyForcibly().onExit().join();
    mosquitto();
    for (Running victim : List.of(server, station)) {
      crew.awaitFlowing();
      victim.kill();
      victim.launch();
    }
    crew.awaitFlowing();

    Crew.assertOnce(crew.finish(), Deployment.speciesOn(server, data));
    assertThat(data.resolve("server.mv.db")).doesNotExist();
  }

  private void anotherStationCanNeitherReadNorForge(Crew crew) throws IOException {
    List<Message> heard = new CopyOnWriteArrayList<>();
    try (MqttSession south =
        MqttSession.connect(
            new BrokerLogin("tcp://127.0.0.1:" + port, null, "south", "south", "secret"),
            null,
            heard::add)) {
      south.subscribe("smoltline/#");
      south.publish(
          new Message(
              Topic.RECORDS.of("north"),
              new Batch(
                      new Batch.Header(1, "forged", LogPosition.START, 1, null),
                      List.of(Samples.record("forged", Samples.fish(Crew.VISIT, 1)).toJson()))
                  .encode(),
              false));
      crew.awaitFlowing();
    }
    assertThat(heard).isEmpty();
  }

  private Process mosquitto() throws IOException {
    Path settings =
        Files.write(
            folder.resolve("mosquitto.conf"),
            List.of(
                "user " + System.getProperty("user.name"),
                "password_file " + folder.resolve("passwords"),
                "acl_file " + Jar.ROOT.resolve("deploy/container/mosquitto.acl").toAbsolutePath(),
                "listener " + port + " 127.0.0.1",
                "use_username_as_clientid true"));
    Process process =
        new ProcessBuilder(Needs.program("mosquitto").toString(), "-c", settings.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    parts.add(process::destroy);
    return process;
  }
}
