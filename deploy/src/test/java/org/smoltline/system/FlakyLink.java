package org.smoltline.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.smoltline.program.Worker;

/** A TCP relay on loopback that fails as a river's uplink does. */
final class FlakyLink implements AutoCloseable {
  private static final int PACKET_BYTES = 1_400;
  private static final long ROUND_TRIP_MS = 2_000;
  private static final double LOSS = 0.3;

  private final ServerSocket listener;
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final Set<Socket> stalled = ConcurrentHashMap.newKeySet();
  private final AtomicInteger toHang = new AtomicInteger();
  private volatile boolean down;
  private volatile boolean losingReplies;
  private volatile Random lossy;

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

  /** The present connections pass nothing more, and neither end is told. */
  void stall() {
    stalled.addAll(sockets);
  }

  /** The next connection is accepted, and never answered. */
  void hangNext() {
    toHang.incrementAndGet();
  }

  /**
   * A relay cannot drop packets, so this makes the delays that TCP would: a second each way, and
   * for each of the 30% that are lost, a timeout that doubles, with all later bytes held behind it.
   */
  void losePackets(long seed) {
    lossy = new Random(seed);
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
      sockets.add(near);
      if (!down && toHang.getAndUpdate(count -> Math.max(0, count - 1)) > 0) {
        return;
      }
      Socket far = new Socket(InetAddress.getLoopbackAddress(), target);
      sockets.add(far);
      near.setTcpNoDelay(true);
      far.setTcpNoDelay(true);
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
              byte[] buffer = new byte[PACKET_BYTES];
              try {
                for (int n = from.getInputStream().read(buffer);
                    n > 0 && !down;
                    n = from.getInputStream().read(buffer)) {
                  delay();
                  if (!(replies && losingReplies) && !stalled.contains(from)) {
                    to.getOutputStream().write(buffer, 0, n);
                  }
                }
              } catch (IOException | InterruptedException cut) {
                // Either end has gone, and the other goes with it.
              }
              drop(from);
              if (!stalled.contains(to)) {
                drop(to);
              }
            });
  }

  private void delay() throws InterruptedException {
    Random random = lossy;
    if (random != null) {
      Thread.sleep(ROUND_TRIP_MS / 2);
      for (long timeout = ROUND_TRIP_MS + 200; random.nextDouble() < LOSS; timeout *= 2) {
        Thread.sleep(timeout);
      }
    }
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
