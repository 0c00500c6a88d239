package org.smoltline;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.smoltline.input.Json;

/** A web server on loopback that keeps what is posted to it. */
public final class Webhook implements AutoCloseable {
  public final List<Post> posts = new CopyOnWriteArrayList<>();
  public volatile int status = 200;
  private final com.sun.net.httpserver.HttpServer server;

  public record Post(String address, String body) {
    public JsonNode json() {
      return Json.object(body);
    }
  }

  public Webhook() throws IOException {
    server =
        com.sun.net.httpserver.HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          int answer = status;
          if (answer == 200) {
            posts.add(
                new Post(
                    exchange.getRequestURI().getPath() + "?" + exchange.getRequestURI().getQuery(),
                    body));
          }
          exchange.sendResponseHeaders(answer, -1);
          exchange.close();
        });
    server.start();
  }

  public String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
