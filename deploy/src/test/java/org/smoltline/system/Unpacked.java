package org.smoltline.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.smoltline.Needs;
import org.smoltline.Shell;

/** One of the Debian packages, unpacked into a folder that stands for the root. */
record Unpacked(Path root, String name) {

  static Unpacked of(Path root, String name) throws IOException {
    return builtIn(Jar.ROOT, root, name);
  }

  static Unpacked builtIn(Path checkout, Path root, String name) throws IOException {
    Shell.run(
        Needs.program("dpkg-deb"),
        "-x",
        checkout.resolve("deploy/target/" + name + ".deb").toAbsolutePath(),
        root);
    Files.createDirectories(root.resolve("var/cache/" + name));
    return new Unpacked(root, name);
  }

  /** As installing it does, if it is a package that saves any. */
  Unpacked withClassesSaved() throws IOException {
    Path script = root.resolve("usr/share/" + name + "/save-classes");
    if (Files.exists(script)) {
      Jar.output(command().command(script.toString()), "");
    }
    return this;
  }

  Path data() {
    return root.resolve("var/lib/" + name);
  }

  ProcessBuilder command(Object... arguments) {
    ProcessBuilder command =
        new ProcessBuilder(
                Stream.concat(Stream.of(root.resolve("usr/bin/" + name)), Stream.of(arguments))
                    .map(String::valueOf)
                    .toList())
            .directory(root.toFile());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return command;
  }

  Running running(int port, Object... arguments) {
    ProcessBuilder command =
        command(
            Stream.concat(Stream.of(arguments), Stream.of("--bind", "127.0.0.1", "--port", port))
                .toArray());
    return new Running(command, root.resolve(name), port);
  }
}
