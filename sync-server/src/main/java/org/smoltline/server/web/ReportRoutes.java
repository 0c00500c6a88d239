package org.smoltline.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import org.smoltline.http.Http;
import org.smoltline.input.Check;
import org.smoltline.server.output.SheetFiles;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.report.Report;
import org.smoltline.server.report.ReportSource;
import org.smoltline.server.report.SeasonReport;
import org.smoltline.server.store.Store;

/** The season report, from the stored records. */
public record ReportRoutes(Store store) {

  /** The report has its own styles, and nothing else. */
  private static final String CONTENT_POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

  private enum Format {
    PAGE,
    HTML,
    XLSX
  }

  public void addTo(RoutesConfig routes) {
    routes.get("/api/report", this::report);
  }

  private void report(Context request) throws IOException {
    Format format =
        Check.choice("format", Http.query(request, "format").orElse("page"), Format.class);
    EstimateQuery query = new EstimateQuery(store, request);
    Recipe recipe = query.recipe();
    Report report =
        SeasonReport.of(
            ReportSource.stored(store, query.site(), query.selection(), recipe),
            query.selection(),
            recipe);
    String type = "text/html; charset=utf-8";
    request.header("Content-Security-Policy", CONTENT_POLICY);
    switch (format) {
      case PAGE -> request.contentType(type).result(report.html().getBytes(UTF_8));
      case HTML ->
          Http.attachment(request, report.title() + ".html", type)
              .write(report.html().getBytes(UTF_8));
      case XLSX ->
          report.writeWorkbook(Http.attachment(request, report.title() + ".xlsx", SheetFiles.XLSX));
    }
  }
}
