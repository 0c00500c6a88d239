package org.smoltline;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What some tests need beyond a JDK. Without it they are skipped, with the reason. */
public final class Needs {
  private Needs() {}

  public static Path program(String... names) {
    Optional<Path> found =
        Stream.of(
                (System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
                    .split(File.pathSeparator, -1))
            .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    return orSkip(found, names[0] + " is not installed");
  }

  /** The system's Python, which is where Debian's packages install their modules. */
  public static Path pythonWith(String... modules) throws InterruptedException {
    Path python = Path.of("/usr/bin/python3");
    boolean found;
    try {
      found =
          new ProcessBuilder(python.toString(), "-c", "import " + String.join(",", modules))
                  .start()
                  .waitFor()
              == 0;
    } catch (IOException noPython) {
      found = false;
    }
    return orSkip(
        found ? Optional.of(python) : Optional.empty(),
        python + " lacks " + String.join(" or ", modules));
  }

  /** A file of the published data, which is not part of the repository. */
  public static Path shared(String file) {
    Path path = Path.of(System.getProperty("smoltline.shared", "../../shared"), file).normalize();
    return orSkip(Optional.of(path).filter(Files::exists), path + " is not there");
  }

  /** The first file of that name under a folder of the system. */
  public static Path fileUnder(String folder, String name) throws IOException {
    try (Stream<Path> files =
        Files.isDirectory(Path.of(folder))
            ? Files.find(Path.of(folder), 3, (file, attributes) -> file.endsWith(name))
            : Stream.empty()) {
      return orSkip(files.findFirst(), name + " is not installed under " + folder);
    }
  }

  /** To mount a disk image: root, or sudo with no password, on a machine with loop devices. */
  public static void root() {
    orSkip(
        Optional.of(Path.of("/dev/loop-control"))
            .filter(Files::exists)
            .filter(
                device ->
                    Shell.isRoot()
                        || Shell.run("sh", "-c", "sudo -n true 2>/dev/null && echo yes; true")
                            .contains("yes")),
        "disk images cannot be mounted without root and loop devices");
  }

  /** A loopback port that is free now, as are the next ones. They lie below the ephemeral range. */
  public static int freePorts(int count) {
    // Tests that run side by side draw from different ranges.
    int lowest =
        20_000 + 3_000 * Math.floorMod(System.getProperty("smoltline.fork", "").hashCode(), 4);
    return new Random()
        .ints(lowest, lowest + 2_900)
        .filter(first -> IntStream.range(first, first + count).allMatch(Needs::free))
        .findFirst()
        .orElseThrow();
  }

  private static boolean free(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException taken) {
      return false;
    }
  }

  private static Path orSkip(Optional<Path> found, String reason) {
    if (found.isEmpty()) {
      // Maven prints the number of skips, but not why.
      System.err.println("Skipping a test: " + reason);
    }
    assumeTrue(found.isPresent(), reason);
    return found.orElseThrow();
  }
}
