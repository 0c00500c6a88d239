package org.smoltline.server;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.program.Program;
import org.smoltline.records.Origin;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.camp.CampReader;
import org.smoltline.server.camp.StrataReader;
import org.smoltline.server.output.PassageCsv;
import org.smoltline.server.output.PassageJson;
import org.smoltline.server.output.PassagePrinter;
import org.smoltline.server.output.PassageText;
import org.smoltline.server.passage.Method;
import org.smoltline.server.passage.Passage;
import org.smoltline.server.passage.Selection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Estimates passage straight from files. One bad input does not stop the others. */
@Command(
    name = "estimate",
    description = "Estimate passage from CAMP tables or a strata table. Needs no server.")
final class EstimateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin TableOptions tables;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A folder or zip of CAMP tables, or a strata table.")
  List<Path> inputs;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      defaultValue = "auto",
      description = "auto or stratified. Default: auto")
  String method;

  @Option(names = "--site", paramLabel = "SITE", description = "Needed if the tables hold several.")
  @Nullable String site;

  @Option(
      names = "--species",
      paramLabel = "NAME",
      description = "Default: the only one that has efficiency trials")
  @Nullable String species;

  @Option(names = "--origin", paramLabel = "natural|hatchery", description = "Default: all")
  @Nullable Origin origin;

  @Option(names = "--from", paramLabel = "DATE", description = "The first day, like 2023-10-01.")
  @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "The last day.")
  @Nullable LocalDate to;

  @Option(
      names = "--jump-after",
      paramLabel = "STRATUM",
      split = ",",
      description =
          "Strata after which the run jumps. The stratified method does not smooth, so needs none.")
  List<String> jumpAfter = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For methods that draw random numbers. The stratified method draws none.")
  long seed;

  @Option(
      names = "--format",
      paramLabel = "text|json|csv",
      defaultValue = "text",
      description = "Default: text")
  Format format;

  enum Format {
    TEXT,
    JSON,
    CSV
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PassagePrinter printer =
        switch (format) {
          case TEXT -> new PassageText(out);
          case JSON -> new PassageJson(out);
          case CSV -> new PassageCsv(out);
        };
    int status = 0;
    for (Path input : inputs) {
      try {
        printer.print(input.toString(), estimate(input));
      } catch (IOException | RuntimeException e) {
        Optional<String> message = Program.explain(e);
        if (message.isEmpty()) {
          throw e;
        }
        spec.commandLine().getErr().println(input + ": " + message.get());
        printer.printError(input.toString(), message.get());
        status = Program.BAD_INPUT;
      }
    }
    out.flush();
    return status;
  }

  private Passage estimate(Path input) throws IOException {
    Method chosen = Check.choice("--method", method, Method.class);
    if (StrataReader.reads(input)) {
      StrataReader.StrataTable table = StrataReader.read(input);
      boolean selects = Stream.of(site, species, origin, from, to).anyMatch(Objects::nonNull);
      return chosen
          .estimate(table.rows())
          .warning(table.warnings())
          .warning(
              selects
                  ? List.of(
                      "A strata table has no sites, species, origins or dates to select by, so all"
                          + " of it is used.")
                  : List.of());
    }
    CampReader.OneSite read = CampReader.readSite(input, tables.toReadOptions(), site);
    SiteRecords records = read.records();
    return chosen
        .estimate(records, new Selection(species, origin, from, to))
        .warning(read.warnings())
        .warning(
            tables.zone == null
                ? List.of(CampReader.zoneNote(List.of(records.zone())))
                : List.of());
  }
}
