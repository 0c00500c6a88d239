package org.smoltline.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.smoltline.program.Worker;

/** A TCP relay on loopback that can be cut, or made to lose the replies first. */
final class FlakyLink implements AutoCloseable {
  private final ServerSocket listener;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private volatile boolean down;
  private volatile boolean losingReplies;

  FlakyLink(int port, int target) throws IOException {
    listener = new ServerSocket(port, 50, InetAddress.getLoopbackAddress());
    new Worker("link")
        .start(
            () -> {
              while (!listener.isClosed()) {
                connect(target);
              }
            });
  }

  void loseReplies() {
    losingReplies = true;
  }

  void cut() {
    down = true;
    sockets.forEach(this::drop);
  }

  void mend() {
    losingReplies = false;
    down = false;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    cut();
  }

  private void connect(int target) {
    Socket near = new Socket();
    try {
      near = listener.accept();
      Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
      sockets.addAll(List.of(near, far));
      relay(near, far, false);
      relay(far, near, true);
    } catch (IOException serverDown) {
      drop(near);
    }
  }

  private void relay(Socket from, Socket to, boolean replies) {
    new Worker("relay")
        .start(
            () -> {
              byte[] buffer = new byte[8_192];
              try {
                for (int n = from.getInputStream().read(buffer);
                    n > 0 && !down;
                    n = from.getInputStream().read(buffer)) {
                  if (!(replies && losingReplies)) {
                    to.getOutputStream().write(buffer, 0, n);
                  }
                }
              } catch (IOException cut) {
                // Either end has gone, and the other goes with it.
              }
              drop(from);
              drop(to);
            });
  }

  private void drop(Socket socket) {
    sockets.remove(socket);
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
