package org.smoltline.server.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.smoltline.database.Database;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.server.imports.Importer;
import org.smoltline.server.store.Store;

/** Runs a task here, or in the server if one has the data folder open. */
public final class Dispatch {
  /** A server that is starting holds the folder before it takes tasks. */
  private static final int ATTEMPTS = 100;

  private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(300);

  private Dispatch() {}

  public static void run(Task task, Path folder, PrintWriter out, PrintWriter err)
      throws IOException, InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try (Store store = Store.open(folder, Clock.systemUTC())) {
        task.run(new Task.Office(store, new Importer(store), out::println, err::println));
        return;
      } catch (Database.InUse e) {
        if (handOver(task, folder, out, err)) {
          return;
        }
        if (attempt == ATTEMPTS) {
          throw e;
        }
        Thread.sleep(BETWEEN_ATTEMPTS.toMillis());
      }
    }
  }

  /** False if no server is there to take it. */
  private static boolean handOver(Task task, Path folder, PrintWriter out, PrintWriter err)
      throws IOException {
    try (Socket server = new Socket()) {
      AdminPort.Address address;
      try {
        address = Json.read(Files.readString(AdminPort.fileIn(folder)), AdminPort.Address.class);
        server.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), address.port()));
      } catch (java.nio.file.NoSuchFileException | java.net.ConnectException notThere) {
        return false;
      }
      server
          .getOutputStream()
          .write(Json.write(new AdminPort.Request(address.secret(), task)).getBytes(UTF_8));
      server.shutdownOutput();
      BufferedReader answer =
          new BufferedReader(new InputStreamReader(server.getInputStream(), UTF_8));
      for (String json = answer.readLine(); json != null; json = answer.readLine()) {
        AdminPort.Line line = Json.read(json, AdminPort.Line.class);
        switch (line.kind()) {
          case OUT -> out.println(line.text());
          case ERR -> err.println(line.text());
          case FAILED -> throw new BadInput(line.text());
          case DONE -> {
            return true;
          }
        }
      }
      throw new IOException("The server stopped before it had finished. Run the command again.");
    }
  }
}
