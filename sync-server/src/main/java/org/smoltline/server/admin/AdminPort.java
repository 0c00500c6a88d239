package org.smoltline.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.database.PrivateFiles;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.program.Program;
import org.smoltline.program.Worker;
import org.smoltline.server.imports.Importer;
import org.smoltline.server.login.Secrets;
import org.smoltline.server.store.Store;

/**
 * Takes tasks for a running server, on loopback, from whoever can read the secret in its data
 * folder. That is the same people who could open the database if the server were stopped.
 */
public final class AdminPort implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(AdminPort.class);
  private static final int REQUEST_WITHIN_MS = 5_000;
  private static final int MAX_REQUEST_BYTES = 256 * 1024;

  private final Store store;
  private final Importer importer;
  private final ServerSocket listener = new ServerSocket(0, 16, InetAddress.getLoopbackAddress());
  private final String secret = Secrets.random();

  /** The content of the file that {@link #fileIn} names. */
  record Address(int port, String secret) {}

  record Request(String secret, Task task) {}

  /** One line of the answer. The last is of kind {@code DONE} or {@code FAILED}. */
  record Line(Kind kind, String text) {
    enum Kind {
      OUT,
      ERR,
      DONE,
      FAILED
    }
  }

  public AdminPort(Store store, Importer importer) throws IOException {
    this.store = store;
    this.importer = importer;
    PrivateFiles.write(
        fileIn(store.folder()),
        Json.write(new Address(listener.getLocalPort(), secret)).getBytes(UTF_8));
    new Worker("admin").start(this::accept);
  }

  static Path fileIn(Path folder) {
    return folder.resolve("admin.json");
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(fileIn(store.folder()));
    listener.close();
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket caller = listener.accept();
        new Worker("admin-task").start(() -> serve(caller));
      } catch (IOException e) {
        LOG.debug("No more administrative calls", e);
      }
    }
  }

  private void serve(Socket caller) {
    try (caller) {
      caller.setSoTimeout(REQUEST_WITHIN_MS);
      Request request =
          Json.read(
              new String(caller.getInputStream().readNBytes(MAX_REQUEST_BYTES), UTF_8),
              Request.class);
      if (Secrets.same(secret, String.valueOf(request.secret()))) {
        // A PrintWriter hides write errors, so a task runs to its end even if its caller has gone.
        PrintWriter answer = new PrintWriter(caller.getOutputStream(), true, UTF_8);
        answer.println(Json.write(run(request.task(), line -> answer.println(Json.write(line)))));
      }
    } catch (IOException | BadInput e) {
      LOG.debug("An administrative call was dropped", e);
    }
  }

  private Line run(Task task, Consumer<Line> lines) {
    try {
      task.run(
          new Task.Office(
              store,
              importer,
              text -> lines.accept(new Line(Line.Kind.OUT, text)),
              text -> lines.accept(new Line(Line.Kind.ERR, text))));
      return new Line(Line.Kind.DONE, "");
    } catch (IOException | RuntimeException e) {
      Optional<String> message = Program.explain(e);
      if (message.isEmpty()) {
        LOG.error("An administrative task failed", e);
      }
      return new Line(
          Line.Kind.FAILED,
          message.orElse("The server could not finish this. Its log has the cause."));
    }
  }
}
