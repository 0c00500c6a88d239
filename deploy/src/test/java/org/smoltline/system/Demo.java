package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.smoltline.Needs;

/** {@code deploy/demo}, running. */
final class Demo implements AutoCloseable {
  final int port = Needs.freePorts(3);
  final String printed;
  private final Process script;

  Demo(Path folder) throws IOException {
    Path out = folder.resolve("demo.out");
    script =
        new ProcessBuilder(
                Needs.program("bash").toString(),
                Jar.ROOT.resolve("deploy/demo").toString(),
                "--data",
                folder.resolve("demo data").toString(),
                "--port",
                Integer.toString(port))
            .redirectErrorStream(true)
            .redirectOutput(out.toFile())
            .start();
    try {
      printed =
          await()
              .atMost(Duration.ofMinutes(5))
              .until(
                  () -> Files.readString(out),
                  text -> text.contains("Ctrl-C") || !script.isAlive());
      assertThat(printed).contains("Ctrl-C");
    } catch (RuntimeException | AssertionError e) {
      script.destroy();
      throw e;
    }
  }

  /** Sends SIGTERM, which must stop both programs. */
  @Override
  public void close() {
    List<ProcessHandle> programs =
        script
            .descendants()
            .filter(child -> child.info().command().orElse("").endsWith("java"))
            .toList();
    script.destroy();
    Running.eventually().until(() -> !script.isAlive());
    assertThat(programs).hasSize(2).noneMatch(ProcessHandle::isAlive);
  }
}
