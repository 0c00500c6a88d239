package org.smoltline.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Serves a program's pages from its jar. Jetty's own handler would mount the jar as a file system,
 * and keep an index of every class in it: a sixth of a station's memory.
 */
final class PageFiles {
  static final String ROUTE = "/<file>";

  private static final Pattern PLAIN_PATH = Pattern.compile("(?:/[\\w-]+){1,4}\\.([a-z]+)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html",
          "css", "text/css",
          "js", "text/javascript",
          "json", "application/json",
          "svg", "image/svg+xml");

  private PageFiles() {}

  /** Add these last, so that they take only what no other route does. */
  static void addTo(RoutesConfig routes, String program) {
    routes.get("/", request -> serve(request, program, "/index.html"));
    routes.get(ROUTE, request -> serve(request, program, request.path()));
  }

  private static void serve(Context request, String program, String path) throws IOException {
    Matcher plain = PLAIN_PATH.matcher(path);
    String type = plain.matches() ? TYPES.get(plain.group(1)) : null;
    String folder = path.startsWith("/shared/") ? "/web" : "/web/" + program;
    try (InputStream file =
        type == null ? null : PageFiles.class.getResourceAsStream(folder + path)) {
      if (file == null) {
        throw new NotFoundResponse("There is no page at " + path);
      }
      request.header("Cache-Control", "no-cache");
      request.contentType(type + "; charset=utf-8").result(file.readAllBytes());
    }
  }
}
