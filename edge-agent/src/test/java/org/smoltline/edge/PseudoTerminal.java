package org.smoltline.edge;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import org.smoltline.Needs;
import org.smoltline.program.Worker;

/**
 * A serial port, made by socat, with a scripted instrument on its other end. Bytes are written as
 * Latin-1 text.
 */
public final class PseudoTerminal implements AutoCloseable {
  public final List<String> requests = new CopyOnWriteArrayList<>();
  private final Process socat;

  /**
   * @param instrument is given what has come since its last reply, and returns null to hear more
   */
  public PseudoTerminal(Path port, UnaryOperator<String> instrument) throws IOException {
    socat =
        new ProcessBuilder(
                Needs.program("socat").toString(), "pty,raw,echo=0,link=" + port, "stdio")
            .start();
    await().pollInterval(Duration.ofMillis(10)).until(() -> Files.exists(port));
    new Worker("instrument").start(() -> answer(instrument));
  }

  /** For commands that end in one character, which the script is not given. */
  public static UnaryOperator<String> endingIn(String end, UnaryOperator<String> script) {
    return heard ->
        heard.endsWith(end) ? script.apply(heard.substring(0, heard.length() - 1)) : null;
  }

  /** A byte at a time, as a slow line delivers it. */
  public synchronized void send(String text) throws IOException {
    for (byte each : text.getBytes(StandardCharsets.ISO_8859_1)) {
      socat.getOutputStream().write(each);
      socat.getOutputStream().flush();
    }
  }

  @Override
  public void close() {
    socat.destroy();
    socat.onExit().join();
  }

  private void answer(UnaryOperator<String> instrument) {
    try (InputStream in = socat.getInputStream()) {
      String heard = "";
      for (int next = in.read(); next >= 0; next = in.read()) {
        heard += (char) next;
        String reply = instrument.apply(heard);
        if (reply != null) {
          requests.add(heard);
          send(reply);
          heard = "";
        }
      }
    } catch (IOException unplugged) {
      requests.add("(unplugged)");
    }
  }
}
