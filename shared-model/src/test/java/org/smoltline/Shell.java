package org.smoltline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.stream.Stream;

/** Runs the system's own programs for a test. */
public final class Shell {
  private Shell() {}

  public static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  /** It must succeed. Returns what it printed. */
  public static String run(Object... command) {
    try {
      Process process =
          new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
              .directory(new File("/"))
              .redirectErrorStream(true)
              .start();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.onExit().join().exitValue())
          .as("%s: %s", Arrays.toString(command), printed)
          .isZero();
      return printed;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
