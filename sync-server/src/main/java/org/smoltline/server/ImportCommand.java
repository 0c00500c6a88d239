package org.smoltline.server;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.smoltline.server.admin.ImportTask;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Imports CAMP tables into the server's store. */
@Command(
    name = "import",
    description =
        "Import CAMP or DataTackle tables, or plain sheets. Importing the same tables again changes"
            + " nothing.")
final class ImportCommand implements Callable<Integer> {
  @Mixin DataFolder folder;
  @Mixin TableOptions tables;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A zip, a folder, a workbook, or the CSV files of one programme.")
  List<Path> inputs;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description =
          "Where to list every row that was repaired, doubted or left out. Default: a CSV file in"
              + " the data folder")
  @Nullable Path report;

  @Option(
      names = "--format",
      paramLabel = "text|json",
      defaultValue = "text",
      description = "Of the summary. Default: text")
  Format format;

  enum Format {
    TEXT,
    JSON
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    return folder.run(
        new ImportTask(
            inputs.stream().map(ImportCommand::absolute).toList(),
            tables.toReadOptions(),
            report == null ? null : absolute(report),
            format == Format.JSON));
  }

  private static String absolute(Path path) {
    return path.toAbsolutePath().normalize().toString();
  }
}
