package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.awaitility.core.ConditionFactory;
import org.smoltline.Samples;
import org.smoltline.WebClient;
import org.smoltline.records.Fact;
import org.smoltline.records.RecordType;

/** A packaged program that serves a port, and can be killed and started again. */
final class Running implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("smoltline.patience", 120));

  final int port;
  final WebClient web;
  private final ProcessBuilder command;
  private Process process;

  Running(ProcessBuilder command, Path data, int port) {
    this.command =
        command
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(new File(data + ".log")));
    this.port = port;
    web = new WebClient(port);
  }

  /** Its broker is on the next port. */
  static Running server(Path data, int port, String... options) {
    ProcessBuilder command =
        Jar.SERVER.command(
            List.of("-XX:TieredStopAtLevel=1", "-Xmx1g"),
            "serve",
            "--data",
            data,
            "--port",
            port,
            "--mqtt-port",
            port + 1);
    command.command().addAll(List.of(options));
    return new Running(command, data, port);
  }

  /** With the optimising compiler, as it is installed, and any more options of Java's. */
  Running withJava(String... options) {
    List<String> words = command.command();
    words.remove("-XX:TieredStopAtLevel=1");
    words.addAll(words.indexOf("-jar"), List.of(options));
    return this;
  }

  Running with(Map<String, String> environment) {
    command.environment().putAll(environment);
    return this;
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
        "[[trap]]\nname = '" + Samples.TRAP + "'\n" + more,
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
  }

  static ConditionFactory eventually() {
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
              assertThat(station.path("records").isNumber()).as(station.toString()).isTrue();
              assertThat(station.path("linkTrouble").asText()).isEmpty();
              assertThat(station.path("acknowledged")).isEqualTo(station.path("records"));
            });
  }

  /** Sends it again until the station confirms it, as the tablet does. */
  void enter(String id, Fact fact) {
    Map<String, Object> entry = Map.of("id", id, "type", RecordType.of(fact), "body", fact);
    eventually()
        .pollDelay(Duration.ZERO)
        .until(() -> web.post("/api/entries", entry).status() == 200);
  }

  long pid() {
    return process.pid();
  }

  /** With SIGTERM, as systemd does. */
  void stop() {
    process.destroy();
    process.onExit().join();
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
