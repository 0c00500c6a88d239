package org.smoltline.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One of the packaged programs. */
enum Jar {
  SERVER("sync-server/target/smoltline-server.jar"),
  EDGE("edge-agent/target/smoltline-edge.jar");

  static final Path ROOT = Path.of(System.getProperty("smoltline.root", ".."));

  private final String path;

  Jar(String path) {
    this.path = path;
  }

  ProcessBuilder command(List<String> javaOptions, Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", ROOT.resolve(path).toString()));
    Stream.of(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  /** Starts sooner, for leaving out the optimising compiler. */
  ProcessBuilder quick(Object... arguments) {
    return command(List.of("-XX:TieredStopAtLevel=1"), arguments);
  }

  /** Runs a command, which must succeed, and returns what it printed. */
  static String output(ProcessBuilder command, String input) throws IOException {
    Path errors = Files.createTempFile("smoltline", ".log");
    try {
      Process process = command.redirectError(errors.toFile()).start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.onExit().join().exitValue())
          .as("%s%n%s", command.command(), Files.readString(errors))
          .isZero();
      return out;
    } finally {
      Files.delete(errors);
    }
  }
}
