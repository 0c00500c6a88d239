package org.smoltline.server;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.smoltline.input.Check;
import org.smoltline.server.calibration.Scenario;
import org.smoltline.server.calibration.Score;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.recipes.Presets;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The calibration study. */
@Command(
    name = "calibrate",
    description = "Simulate seasons with a known passage, and print how well each method finds it.")
final class CalibrateCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--seasons",
      paramLabel = "N",
      defaultValue = "100",
      description = "In each scenario. Default: 100")
  int seasons;

  @Option(names = "--method", paramLabel = "NAME", split = ",", description = "Default: all")
  List<String> methods = new ArrayList<>();

  @Option(names = "--scenario", paramLabel = "NAME", split = ",", description = "Default: all")
  List<String> scenarios = new ArrayList<>();

  @Option(names = "--seed", paramLabel = "N", description = "Another seed gives other seasons.")
  long seed;

  @Override
  public Integer call() {
    Check.that(seasons >= 1 && seasons <= 100_000, "--seasons must be from 1 to 100,000.");
    List<Recipe> recipes =
        methods.isEmpty()
            ? Presets.all().stream().map(Presets.Preset::recipe).toList()
            : methods.stream().map(Presets::named).toList();
    List<Score> scores =
        Score.study(
            scenarios.isEmpty() ? Scenario.ALL : scenarios.stream().map(Scenario::named).toList(),
            recipes,
            seasons,
            seed,
            scenario -> spec.commandLine().getErr().println("Simulated " + scenario.name()));
    PrintWriter out = spec.commandLine().getOut();
    out.printf(
        "%-21s %-16s %7s %7s %7s %7s %8s %7s%n",
        "Scenario", "Method", "Seasons", "Refused", "Bias", "Error", "Coverage", "Score");
    for (Score score : scores) {
      out.printf(
          Locale.ROOT,
          "%-21s %-16s %7d %7d %+6.1f%% %6.1f%% %7.1f%% %7.2f%n",
          score.scenario(),
          score.method(),
          score.seasons(),
          score.refused(),
          100 * score.bias(),
          100 * score.error(),
          100 * score.coverage(),
          score.intervalScore());
    }
    recipes.stream()
        .map(Recipe::name)
        .filter(name -> scores.stream().noneMatch(score -> score.method().equals(name)))
        .forEach(
            name ->
                out.println(
                    name + " refused every season: it needs records that are not simulated."));
    return 0;
  }
}
