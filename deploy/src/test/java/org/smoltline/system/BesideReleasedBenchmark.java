package org.smoltline.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Needs;

/** The server's package beside an earlier release's, turn about. Only deploy/benchmark runs it. */
class BesideReleasedBenchmark {
  private static final int RUNS = Integer.getInteger("smoltline.runs", 3);
  private static final List<String> EYE_RIFFLE =
      List.of(
          "--site=Eye Riffle",
          "--species=Chinook salmon",
          "--origin=natural",
          "--from=2023-10-01",
          "--to=2024-09-30");

  @TempDir Path folder;
  private final Map<String, List<Double>> measured = new TreeMap<>();

  @Test
  void theFeatherRiver() throws Exception {
    String released = System.getProperty("smoltline.released");
    assumeTrue(released != null, "Needs -Dsmoltline.released=DIR, a built checkout of a release");
    Path zip = Needs.shared("data/traps/feather.zip").toAbsolutePath();
    Path trinity = Needs.shared("data/strata/trinity-2003.csv").toAbsolutePath();
    Map<String, Path> checkouts = Map.of("released", Path.of(released), "now", Jar.ROOT);
    for (int run = 0; run < RUNS; run++) {
      for (String which : List.of("released", "now")) {
        Unpacked server =
            Unpacked.builtIn(checkouts.get(which), folder.resolve(which + run), "smoltline-server")
                .withClassesSaved();
        time("estimate, " + which, ofEyeRiffle(server.command("estimate", zip)));
        time(
            "report, " + which, ofEyeRiffle(server.command("report", zip, "--out", "report.html")));
        if (which.equals("now")) {
          time(
              "report without earlier seasons, now",
              ofEyeRiffle(
                  server.command("report", zip, "--out", "report.html", "--without=seasons")));
        }
        time(
            "spline, " + which,
            server.command("estimate", trinity, "--method=spline", "--jump-after=22,39"));
        starts("start, " + which, server);
        time("import, " + which, server.command("import", zip));
        Path database = server.data().resolve("server.mv.db");
        note("import, " + which + ", MB stored", Files.size(database) / 1e6);
        Files.delete(database);
      }
    }
    measured.forEach(
        (what, values) ->
            System.out.printf(
                "%s: median %.2f of %d%n",
                what, values.stream().sorted().toList().get(values.size() / 2), values.size()));
  }

  private static ProcessBuilder ofEyeRiffle(ProcessBuilder command) {
    List<String> words = new ArrayList<>(command.command());
    words.addAll(EYE_RIFFLE);
    return command.command(words);
  }

  private void time(String what, ProcessBuilder command) throws IOException {
    Path kilobytes = folder.resolve("resident");
    List<String> words =
        new ArrayList<>(
            List.of(Needs.program("time").toString(), "--format=%M", "--output=" + kilobytes));
    words.addAll(command.command());
    long began = System.nanoTime();
    Jar.output(command.command(words), "");
    note(what + ", seconds", Timings.secondsSince(began));
    note(what + ", MB resident", Long.parseLong(Files.readString(kilobytes).strip()) * 1_024 / 1e6);
  }

  /** The first run makes the database, and saves the classes when it stops. */
  private void starts(String what, Unpacked server) throws Exception {
    int port = Needs.freePorts(2);
    try (Running running = server.running(port, "serve", "--tls", "off", "--mqtt-port", port + 1)) {
      running.launch().ready().stop();
      long began = System.nanoTime();
      running.launch().ready();
      note(what + ", seconds", Timings.secondsSince(began));
      running.stop();
    }
  }

  private void note(String what, double value) {
    measured.computeIfAbsent(what, first -> new ArrayList<>()).add(value);
  }
}
