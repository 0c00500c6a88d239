package org.smoltline.server.imports;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.smoltline.database.Database;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.server.camp.Finding;
import org.smoltline.server.camp.Findings;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;

/** The reports of past imports, with every finding. */
public final class ImportLog {
  private static final int MOST_LISTED = 20;

  private final Database database;

  public ImportLog(Store store) {
    database = store.database();
  }

  /** Latest first. */
  public List<ImportReport> latest() {
    return database.read(
        handle ->
            handle
                .select("SELECT report FROM table_import ORDER BY id DESC LIMIT ?", MOST_LISTED)
                .mapTo(String.class)
                .map(json -> Json.read(json, ImportReport.class))
                .list());
  }

  /** Writes a row for each finding, in the order of the files and their lines. */
  public void writeFindings(long id, Writer out) throws IOException {
    List<String> findings =
        database.read(
            handle ->
                handle
                    .select(
                        "SELECT content FROM import_finding WHERE import_id = ? ORDER BY number",
                        id)
                    .mapTo(String.class)
                    .list());
    Check.that(
        database
            .read(
                handle ->
                    handle
                        .select("SELECT id FROM table_import WHERE id = ?", id)
                        .mapTo(Long.class)
                        .findOne())
            .isPresent(),
        "There is no import " + id + ".");
    CsvWriter csv = CsvWriter.builder().build(out);
    csv.writeRecord("file", "line", "outcome", "rule", "message");
    for (String json : findings) {
      Finding finding = Json.read(json, Finding.class);
      csv.writeRecord(
          Text.inert(finding.file()),
          finding.line() == 0 ? "" : Long.toString(finding.line()),
          Text.code(finding.kind()),
          finding.rule(),
          Text.inert(finding.message()));
    }
    csv.flush();
  }

  /** What an estimate for the site must say of the imports that fed it. */
  public List<String> warningsFor(Site site) {
    boolean unfinished =
        database.read(
            handle ->
                handle
                        .select("SELECT COUNT(*) FROM half_imported WHERE site_id = ?", site.id())
                        .mapTo(Long.class)
                        .one()
                    > 0);
    List<String> warnings = new ArrayList<>();
    if (unfinished) {
      warnings.add(
          "An import into this site has not finished, so catch may be missing. If it was cut off,"
              + " run it again.");
    }
    latest().stream()
        .filter(report -> report.sites().contains(site.name()))
        .findFirst()
        .ifPresent(report -> warnings.addAll(Findings.warningsOf(report.findings())));
    return warnings;
  }

  void begin(Collection<Site> sites) {
    database.update(
        handle -> {
          forget(handle, sites);
          sites.forEach(site -> handle.execute("INSERT INTO half_imported VALUES (?)", site.id()));
        });
  }

  ImportReport finish(
      Collection<Site> sites,
      List<Finding> findings,
      java.util.function.IntFunction<ImportReport> withId) {
    return database.write(
        handle -> {
          ImportReport report =
              withId.apply(
                  handle
                      .select("SELECT COUNT(*) + 1 FROM table_import")
                      .mapTo(Integer.class)
                      .one());
          handle.execute("INSERT INTO table_import VALUES (?, ?)", report.id(), Json.write(report));
          int number = 0;
          for (Finding finding :
              findings.stream()
                  .sorted(Comparator.comparing(Finding::file).thenComparing(Finding::line))
                  .toList()) {
            handle.execute(
                "INSERT INTO import_finding VALUES (?, ?, ?)",
                report.id(),
                number++,
                Json.write(finding));
          }
          forget(handle, sites);
          return report;
        });
  }

  private static void forget(Handle handle, Collection<Site> sites) {
    sites.forEach(site -> handle.execute("DELETE FROM half_imported WHERE site_id = ?", site.id()));
  }
}
