package org.smoltline.server.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.server.camp.Published;
import org.smoltline.server.output.SheetFiles;

/**
 * One file of a site's records.
 *
 * @param table absent for all of them
 * @param creator who the metadata names as the dataset's creator and contact
 */
public record Export(
    SiteSheets sheets, Format format, @Nullable String table, @Nullable String creator) {

  /** CAMP is a zip of CAMP-style tables and their metadata. */
  public enum Format {
    CSV,
    XLSX,
    CAMP
  }

  public Export {
    Check.that(
        format != Format.CSV || table != null,
        "A CSV file holds one table. Name it, or choose xlsx or camp.");
    Check.that(
        format != Format.CAMP || table == null,
        "The CAMP tables go together. Leave the table out.");
    Check.length("creator", creator, Check.NAME_LENGTH);
    if (table != null) {
      sheets.named(table);
    }
  }

  public String fileName() {
    return sheets.site().name()
        + (table == null ? "" : "-" + table)
        + "."
        + (format == Format.CAMP ? "zip" : Text.code(format));
  }

  public String mediaType() {
    return switch (format) {
      case CSV -> SheetFiles.CSV;
      case XLSX -> SheetFiles.XLSX;
      case CAMP -> "application/zip";
    };
  }

  public void writeTo(OutputStream out) throws IOException {
    switch (format) {
      case CSV -> SheetFiles.csv(sheets.named(requireNonNull(table)), out);
      case XLSX ->
          SheetFiles.xlsx(table == null ? sheets.all() : List.of(sheets.named(table)), out);
      case CAMP -> writeCamp(new ZipOutputStream(out));
    }
  }

  private void writeCamp(ZipOutputStream zip) throws IOException {
    Map<Published, Long> rows = new LinkedHashMap<>();
    for (Published each : SiteSheets.PUBLISHED) {
      zip.putNextEntry(new ZipEntry(each.name() + ".csv"));
      rows.put(each, SheetFiles.plainCsv(sheets.published(each), zip));
    }
    zip.putNextEntry(new ZipEntry("eml.xml"));
    zip.write(
        Eml.of(
                sheets,
                requireNonNullElse(creator, sheets.site().name() + " trapping programme"),
                rows)
            .getBytes(UTF_8));
    zip.finish();
  }
}
