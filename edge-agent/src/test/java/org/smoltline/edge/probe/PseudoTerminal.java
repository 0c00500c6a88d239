package org.smoltline.edge.probe;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.smoltline.Needs;
import org.smoltline.program.Worker;

/** A serial port, made by socat, with a scripted instrument on its other end. */
final class PseudoTerminal implements AutoCloseable {
  final List<String> commands = new CopyOnWriteArrayList<>();
  private final Process socat;

  PseudoTerminal(Path port, UnaryOperator<String> instrument) throws IOException {
    socat =
        new ProcessBuilder(
                Needs.program("socat").toString(), "pty,raw,echo=0,link=" + port, "stdio")
            .start();
    await().until(() -> Files.exists(port));
    new Worker("instrument").start(() -> answer(instrument));
  }

  @Override
  public void close() {
    socat.destroy();
    socat.onExit().join();
  }

  private void answer(UnaryOperator<String> instrument) {
    try (InputStream in = socat.getInputStream();
        OutputStream out = socat.getOutputStream()) {
      StringBuilder command = new StringBuilder();
      for (int next = in.read(); next >= 0; next = in.read()) {
        if (next != '\r') {
          command.append((char) next);
          continue;
        }
        commands.add(command.toString());
        // A byte at a time, as a slow line delivers it.
        for (byte b : instrument.apply(command.toString()).getBytes(US_ASCII)) {
          out.write(b);
          out.flush();
        }
        command.setLength(0);
      }
    } catch (IOException unplugged) {
      commands.add("(unplugged)");
    }
  }
}
