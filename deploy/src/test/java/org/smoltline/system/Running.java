package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.smoltline.Samples;
import org.smoltline.WebClient;

/** A packaged program that serves a port, and can be killed and started again. */
final class Running implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("smoltline.patience", 120));

  final int port;
  final WebClient web;
  private final ProcessBuilder command;
  private Process process;

  private Running(ProcessBuilder command, Path data, int port) {
    this.command =
        command
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(new File(data + ".log")));
    this.port = port;
    web = new WebClient(port);
  }

  /** Its broker is on the next port. */
  static Running server(Path data, int port) {
    return new Running(
        Jar.SERVER.command(
            List.of("-XX:TieredStopAtLevel=1", "-Xmx1g"),
            "serve",
            "--data",
            data,
            "--port",
            port,
            "--mqtt-port",
            port + 1),
        data,
        port);
  }

  /** With the optimising compiler, as it is installed. */
  static Running serverAtFullSpeed(Path data, int port) {
    Running server = server(data, port);
    server.command.command().remove("-XX:TieredStopAtLevel=1");
    return server;
  }

  static Running station(Path data, int port, String... options) {
    ProcessBuilder command =
        Jar.EDGE.quick("run", "--simulate", "--data", data, "--bind", "127.0.0.1", "--port", port);
    command.command().addAll(List.of(options));
    return new Running(command, data, port);
  }

  /** One with the instruments that its settings name, and no simulated ones. */
  static Running wiredStation(Path data, int port) {
    return new Running(
        Jar.EDGE.quick("run", "--data", data, "--bind", "127.0.0.1", "--port", port), data, port);
  }

  /** Writes the settings of a station with one trap and no PIN, and any more after them. */
  static void settings(Path data, String more) throws IOException {
    Files.writeString(
        Files.createDirectories(data).resolve("station.toml"),
        "[[trap]]\nname = '" + Samples.TRAP + "'\n" + more);
  }

  static org.awaitility.core.ConditionFactory eventually() {
    return await().atMost(PATIENCE).ignoreExceptionsInstanceOf(UncheckedIOException.class);
  }

  /** Returns before it is ready. */
  Running launch() throws IOException {
    process = command.start();
    return this;
  }

  Running ready() {
    eventually()
        .failFast(
            () ->
                assertThat(process.isAlive())
                    .as(Files.readString(command.redirectOutput().file().toPath()))
                    .isTrue())
        .until(() -> web.get("/health").status() == 200);
    return this;
  }

  /** Waits until the server has confirmed all that this station holds. */
  void awaitSynced() {
    eventually()
        .untilAsserted(
            () -> {
              JsonNode station = web.get("/api/station").json();
              assertThat(station.path("linkTrouble").asText()).isEmpty();
              assertThat(station.path("acknowledged")).isEqualTo(station.path("records"));
            });
  }

  /** With SIGKILL: it gets no chance to tidy up. */
  void kill() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() {
    kill();
  }
}
