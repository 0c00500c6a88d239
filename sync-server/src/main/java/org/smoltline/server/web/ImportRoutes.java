package org.smoltline.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import org.smoltline.http.Http;
import org.smoltline.input.Check;
import org.smoltline.server.camp.ReadOptions;
import org.smoltline.server.imports.ImportLog;
import org.smoltline.server.imports.Importer;
import org.smoltline.server.store.Store;
import org.smoltline.table.Times;

/** Uploads of CAMP tables, and the reports of imports. */
public final class ImportRoutes {
  private final Importer importer;
  private final ImportLog log;
  private final Path data;

  public ImportRoutes(Store store, Importer importer) {
    this.importer = importer;
    log = new ImportLog(store);
    data = store.folder();
    Upload.delete(data.resolve(Upload.FOLDER));
  }

  public void addTo(RoutesConfig routes) {
    routes.get("/api/imports", this::list);
    routes.post("/api/imports", this::upload);
    routes.get("/api/imports/{id}/findings.csv", this::findings);
  }

  private void list(Context request) {
    // The state first: once it says that an import has ended, its report must be in the list.
    Importer.State state = importer.state();
    Http.reply(request, Map.of("latest", state, "reports", log.latest()));
  }

  private void upload(Context request) throws IOException {
    Path folder = Upload.newFolder(data);
    try {
      Upload upload = Upload.receive(request, folder);
      ReadOptions options =
          new ReadOptions(
              upload.field("zone").map(Check::zone).orElse(null),
              upload
                  .field("dateOrder")
                  .map(text -> Check.choice("dateOrder", text, Times.Order.class))
                  .orElse(null),
              ReadOptions.aliases(
                  upload
                      .field("aliases")
                      .orElse("")
                      .lines()
                      .filter(line -> !line.isBlank())
                      .toList()));
      importer.start(
          new Importer.Request(upload.files(), options, LoginRoutes.user(request)),
          () -> Upload.delete(folder));
    } catch (IOException | RuntimeException e) {
      Upload.delete(folder);
      throw e;
    }
    Http.reply(request.status(HttpStatus.ACCEPTED), importer.state());
  }

  private void findings(Context request) throws IOException {
    long id = Http.wholeNumber("id", request.pathParam("id"));
    StringWriter text = new StringWriter();
    log.writeFindings(id, text);
    try (Writer out = Http.download(request, "import-" + id + "-findings.csv")) {
      out.write(text.toString());
    }
  }
}
