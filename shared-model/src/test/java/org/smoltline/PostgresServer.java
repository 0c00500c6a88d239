package org.smoltline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.stream.Stream;

/** A real PostgreSQL on loopback, started once for all the tests of this process. */
public final class PostgresServer {
  private static int port;
  private static int databases;

  private PostgresServer() {}

  /** The {@code [database]} table of a server.toml, for a new and empty database. */
  public static synchronized String newDatabase() throws Exception {
    if (port == 0) {
      port = start();
    }
    String url = "jdbc:postgresql://127.0.0.1:" + port + "/";
    try (Connection connection = DriverManager.getConnection(url + "postgres", "smoltline", "");
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE DATABASE test" + ++databases);
    }
    return "[database]\nurl = '" + url + "test" + databases + "'\nuser = 'smoltline'\n";
  }

  private static int start() throws IOException {
    Path programs = Needs.fileUnder("/usr/lib/postgresql", "initdb").getParent();
    Path folder = Files.createTempDirectory("postgres");
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
    String data = folder.resolve("data").toString();
    int free = Needs.freePorts(1);
    run(
        programs + "/initdb",
        "-D",
        data,
        "-U",
        "smoltline",
        "-A",
        "trust",
        "-E",
        "UTF8",
        "--no-sync");
    run(
        programs + "/pg_ctl",
        "-D",
        data,
        "-l",
        folder + "/log",
        "-o",
        "-h 127.0.0.1 -k '' -p " + free,
        "-w",
        "start");
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  run(programs + "/pg_ctl", "-D", data, "-m", "immediate", "stop");
                  Shell.run("rm", "-rf", folder);
                }));
    return free;
  }

  /** PostgreSQL refuses to run as root. */
  private static void run(String... command) {
    Shell.run(
        Stream.concat(
                Shell.isRoot() ? Stream.of("runuser", "-u", "postgres", "--") : Stream.empty(),
                Stream.of(command))
            .toArray());
  }
}
