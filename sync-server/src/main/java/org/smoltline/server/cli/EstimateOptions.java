package org.smoltline.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.records.DailyValue;
import org.smoltline.records.Origin;
import org.smoltline.records.Programme;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.camp.CampReader;
import org.smoltline.server.camp.StrataReader;
import org.smoltline.server.gauge.RiverFile;
import org.smoltline.server.passage.Passage;
import org.smoltline.server.passage.Pipeline;
import org.smoltline.server.passage.StrataTable;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.Scope;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.recipes.Presets;
import org.smoltline.server.recipes.RecipeText;
import org.smoltline.table.LengthAtDateFile;
import org.smoltline.table.TableFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which fish to estimate from files, and how. */
final class EstimateOptions {
  private static final int MOST_RECIPE_BYTES = 64 * 1024;

  @Mixin TableOptions tables;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "A method or a report's preset; 'methods' lists them. Default: auto")
  @Nullable String method;

  @Option(
      names = "--recipe",
      paramLabel = "FILE",
      description = "A recipe in JSON, in place of --method.")
  @Nullable Path recipeFile;

  @Option(
      names = "--set",
      paramLabel = "SETTING=VALUE",
      description = "Change one step, like fill.method=line. May be repeated.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--site", paramLabel = "SITE", description = "Needed if the tables hold several.")
  @Nullable String site;

  @Option(
      names = "--trap",
      paramLabel = "NAME",
      description = "May be repeated. Default: all the site's")
  List<String> traps = new ArrayList<>();

  @Option(
      names = "--species",
      paramLabel = "NAME",
      description = "Default: the only one that has efficiency trials")
  @Nullable String species;

  @Option(names = "--origin", paramLabel = "natural|hatchery", description = "Default: all")
  @Nullable Origin origin;

  @Option(names = "--run", paramLabel = "NAME", description = "Like Spring. Default: all")
  @Nullable String run;

  @Option(names = "--stage", paramLabel = "NAME", description = "Like fry. Default: all")
  @Nullable String stage;

  @Option(names = "--from", paramLabel = "DATE", description = "The first day, like 2023-10-01.")
  @Nullable LocalDate from;

  @Option(names = "--to", paramLabel = "DATE", description = "The last day.")
  @Nullable LocalDate to;

  @Option(
      names = "--flow",
      paramLabel = "FILE",
      description =
          "A gauge's or logger's file, for daily discharge and other covariates. May be repeated.")
  List<Path> riverFiles = new ArrayList<>();

  @Option(
      names = "--length-at-date",
      paramLabel = "FILE",
      description =
          "A table of date, run, min and max, which gives a run to fish that have a length and"
              + " none. It is for --species, or else Chinook salmon.")
  @Nullable Path lengthAtDateFile;

  @Option(
      names = "--jump-after",
      paramLabel = "STRATUM",
      split = ",",
      description = "Strata after which the run jumps, for spline: labels, weeks or dates.")
  List<String> jumpAfter = new ArrayList<>();

  @Option(
      names = "--borrow-from",
      paramLabel = "SITE",
      description =
          "Another site of the tables, whose trials stand in if this one has none. May be"
              + " repeated.")
  List<String> trialSites = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "For methods that draw random numbers.")
  @Nullable Long seed;

  Passage estimate(Path input) throws IOException {
    Recipe recipe = recipe();
    Selection selection = selection();
    if (tables.holdsStrata(input)) {
      List<String> warnings = new ArrayList<>();
      StrataTable table = StrataReader.read(input, warnings::add);
      if (site != null || !selection.equals(Selection.ALL) || !riverFiles.isEmpty()) {
        warnings.add(
            "A strata table has no sites, species, origins or dates to select by, so all of it is"
                + " used.");
      }
      if (lengthAtDateFile != null) {
        warnings.add("A strata table has no lengths, so --length-at-date is not used.");
      }
      return table.estimate(recipe).warning(warnings);
    }
    CampReader.OneSite read =
        read(
            input,
            from == null || to == null ? Dates.ALWAYS : Scope.ofCatch(new Dates(from, to), recipe));
    try {
      return Pipeline.estimate(read.records(), selection, recipe).warning(read.warnings());
    } catch (BadInput refusal) {
      // The rows that could not be read may be the cause.
      String doubts =
          read.warnings().stream().skip(tables.zone == null ? 1 : 0).collect(joining(" "));
      throw new BadInput((refusal.getMessage() + " " + doubts).strip(), refusal);
    }
  }

  Selection selection() {
    return new Selection(species, origin, from, to, traps, run, stage);
  }

  /**
   * Trap tables, with the river's files. If no zone was given, the first warning says which was
   * taken.
   */
  CampReader.OneSite read(Path input) throws IOException {
    return read(input, Dates.ALWAYS);
  }

  private CampReader.OneSite read(Path input, Dates catchOf) throws IOException {
    Programme.LengthAtDate lengthAtDate = lengthAtDate();
    CampReader.OneSite read = tables.readSite(input, site, catchOf);
    ZoneId zone = read.records().zone();
    List<DailyValue> river = new ArrayList<>();
    List<String> warnings = new ArrayList<>(read.warnings());
    for (Path file : riverFiles) {
      river.addAll(RiverFile.dailyMeans(file, zone, warnings::add));
    }
    List<SiteRecords> lenders = new ArrayList<>();
    for (String lender : recipe().trialSites()) {
      lenders.add(tables.readSite(input, lender, Dates.ALWAYS).records());
    }
    return new CampReader.OneSite(
        read.records().with(river).withLengthAtDate(lengthAtDate).borrowingFrom(lenders),
        read.office(),
        Stream.concat(
                tables.zone == null
                    ? Stream.of(CampReader.zoneNote(List.of(zone)))
                    : Stream.empty(),
                warnings.stream())
            .toList());
  }

  /** For something that a strata table, which has no dates, cannot give. */
  CampReader.OneSite readDated(Path input, String what) throws IOException {
    Check.that(
        !tables.holdsStrata(input),
        what + " needs trap tables, since a strata table has no dates.");
    return read(input);
  }

  /** A fish on the edge of two bands goes to the larger, as it does at a station by default. */
  private Programme.@Nullable LengthAtDate lengthAtDate() {
    return lengthAtDateFile == null
        ? null
        : new Programme.LengthAtDate(
            requireNonNullElse(species, "Chinook salmon"),
            Programme.Tie.LARGER,
            LengthAtDateFile.read(TableFile.of(lengthAtDateFile)));
  }

  /** The one that was chosen, or else each of some others with the same changes. */
  List<Recipe> recipes(List<String> otherwise) throws IOException {
    return method != null || recipeFile != null
        ? List.of(recipe())
        : otherwise.stream()
            .map(name -> RecipeText.changed(Presets.named(name), changes()))
            .toList();
  }

  private List<String> changes() {
    List<String> changes = new ArrayList<>(settings);
    if (!jumpAfter.isEmpty()) {
      changes.add("expand.jumpAfter=" + String.join(",", jumpAfter));
    }
    if (!trialSites.isEmpty()) {
      changes.add("expand.trialSites=" + String.join(",", trialSites));
    }
    if (seed != null) {
      changes.add("expand.seed=" + seed);
    }
    return changes;
  }

  Recipe recipe() throws IOException {
    List<String> changes = changes();
    if (recipeFile == null) {
      return RecipeText.changed(
          Presets.named(requireNonNullElse(method, Presets.DEFAULT)), changes);
    }
    Check.that(method == null, "Give --method or --recipe, not both.");
    Check.that(
        Files.size(recipeFile) <= MOST_RECIPE_BYTES,
        recipeFile + " is over 64 KiB, so it is no recipe.");
    try {
      return RecipeText.changed(
          RecipeText.read(new String(Files.readAllBytes(recipeFile), UTF_8)), changes);
    } catch (BadInput e) {
      throw new BadInput(recipeFile.getFileName() + ": " + e.getMessage(), e);
    }
  }
}
