package org.smoltline.server.admin;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Json;
import org.smoltline.server.camp.ReadOptions;
import org.smoltline.server.imports.ImportLog;
import org.smoltline.server.imports.ImportReport;
import org.smoltline.server.imports.Importer;

/**
 * An import of CAMP tables.
 *
 * @param inputs absolute paths, since a running server has its own working folder
 * @param report where to write every finding; absent for a file in the data folder
 */
public record ImportTask(
    List<String> inputs, ReadOptions options, @Nullable String report, boolean json)
    implements Task {
  private static final Duration PROGRESS_EVERY = Duration.ofSeconds(2);

  @Override
  public void run(Office office) throws IOException {
    AtomicLong shownAt = new AtomicLong(System.nanoTime() - PROGRESS_EVERY.toNanos());
    ImportReport done =
        office
            .importer()
            .run(
                new Importer.Request(inputs.stream().map(Path::of).toList(), options, "import"),
                progress -> {
                  if (System.nanoTime() - shownAt.get() >= PROGRESS_EVERY.toNanos()) {
                    shownAt.set(System.nanoTime());
                    office.err().accept(progress.inWords());
                  }
                });
    (json ? List.of(Json.write(done)) : done.lines()).forEach(office.out());
    Path file =
        report == null
            ? office
                .store()
                .folder()
                .toAbsolutePath()
                .resolve("import-" + done.id() + "-findings.csv")
            : Path.of(report);
    try (Writer out = Files.newBufferedWriter(file)) {
      new ImportLog(office.store()).writeFindings(done.id(), out);
    }
    office.err().accept("Every row that was repaired, doubted or left out is listed in " + file);
  }
}
