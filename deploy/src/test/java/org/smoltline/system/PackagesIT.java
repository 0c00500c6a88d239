package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.Shell;
import org.smoltline.program.Parts;

class PackagesIT {
  @TempDir Path folder;

  @Test
  void bothRunOutsideTheCheckoutAndTellSystemdThatTheyAreWell() throws Exception {
    Unpacked server = Unpacked.of(folder, "smoltline-server");
    Unpacked edge = Unpacked.of(folder, "smoltline-edge");
    int port = Needs.freePorts(3);
    Needs.program("systemd-notify");
    Path socket = folder.resolve("notify");
    Path told = folder.resolve("told");
    try (Parts parts = new Parts()) {
      parts.add(
          new ProcessBuilder(Needs.program("socat").toString(), "-u", "UNIX-RECV:" + socket, "-")
                  .redirectOutput(told.toFile())
                  .start()
              ::destroy);
      Running.settings(edge.data(), "");
      Jar.output(
          edge.command("enrol"),
          Jar.output(server.command("station", "add", "north", "--mqtt-port", port + 1), ""));
      Map<String, String> systemd =
          Map.of("NOTIFY_SOCKET", socket.toString(), "WATCHDOG_USEC", "2000000");
      parts.add(server.running(port, "serve", "--mqtt-port", port + 1).with(systemd).launch());
      Running station =
          parts.add(edge.running(port + 2, "run", "--simulate").with(systemd).launch());
      station.enter(Crew.VISIT, Samples.check(0));
      station.awaitSynced();
      Running.eventually()
          .untilAsserted(
              () -> assertThat(told).content().matches("(?s)(.*READY=1){2}(.*WATCHDOG=1){2}.*"));
    }

    assertThat(server.data().resolve("server.toml")).content().contains("# [database]");
    for (String name : List.of(server.name(), edge.name())) {
      assertThat(
              Shell.run(
                  "dpkg-deb",
                  "-I",
                  Jar.ROOT.resolve("deploy/target/" + name + ".deb").toAbsolutePath(),
                  "conffiles"))
          .contains("/etc/default/" + name);
      Path unit = folder.resolve("lib/systemd/system/" + name + ".service");
      Files.writeString(
          unit, Files.readString(unit).replace("=/usr/bin/", "=" + folder + "/usr/bin/"));
      assertThat(Shell.run("systemd-analyze", "verify", "--man=no", unit)).doesNotContain(name);
    }
  }

  @Test
  void aCommandLoadsTheClassesThatInstallingSavedAndGivesTheSameEstimate() throws Exception {
    Unpacked server = Unpacked.of(folder, "smoltline-server");
    ProcessBuilder estimate = server.command("estimate", "usr/share/doc/smoltline-server/example");
    String before = Jar.output(estimate, "");

    server.withClassesSaved();
    estimate.environment().put("_JAVA_OPTIONS", "-Xlog:class+load:file=loaded.log");

    assertThat(Jar.output(estimate, "")).contains("Mill Race").isEqualTo(before);
    assertThat(folder.resolve("loaded.log"))
        .content()
        .contains("passage.Pipeline source: shared objects file");
  }
}
