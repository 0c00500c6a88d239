package org.smoltline.server.output;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.Locale;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.records.Origin;
import org.smoltline.server.passage.Passage;

/** For a person at a terminal. */
public final class PassageText implements PassagePrinter {
  private final PrintWriter out;

  public PassageText(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void print(String input, Passage passage) {
    Passage.FromRecords records = passage.records();
    if (records == null) {
      line("%s", input);
    } else {
      Origin origin = records.origin();
      line(
          "%s: %s, %s (%s), %s to %s",
          input,
          records.site(),
          records.species(),
          origin == null ? "all origins" : Text.code(origin),
          records.from(),
          records.to());
    }
    line("");
    line("  Passage        %,.0f unmarked fish (%s)", passage.estimate(), passage.method());
    line(
        "  95%% interval   %,.0f to %,.0f (standard error %,.0f)",
        passage.lower(), passage.upper(), passage.se());
    line(
        "  Catch          %,d counted, %,.0f filled in",
        passage.observedCatch(), passage.addedCatch());
    line("  Trials         %,d released, %,d recaptured", passage.released(), passage.recaptured());
    line(
        "  Filled in      %.1f%% of the passage; with none it is %,.0f",
        100 * passage.filledShare(), passage.unfilled().stratified());
    line("  Normal         %,.0f to %,.0f", passage.normal().lower(), passage.normal().upper());
    line(
        "  Log-normal     %,.0f to %,.0f",
        passage.logNormal().lower(), passage.logNormal().upper());
    Passage.Sampling sampling = passage.sampling();
    if (sampling != null) {
      line(
          "  Posterior      mean %,.0f; %,.0f effective draws, R-hat %.3f",
          sampling.mean(), sampling.ess(), sampling.rhat());
      sampling
          .runTiming()
          .forEach(
              each ->
                  line(
                      "                 %d%% had passed in stratum %s, after %.1f strata (%.1f to"
                          + " %.1f)",
                      each.percent(), each.stratum(), each.after(), each.lower(), each.upper()));
    }
    line("  Recipe         %s", Json.write(passage.recipe()));
    passage.steps().forEach(step -> line("                 %s", step));
    passage
        .terms()
        .forEach(
            term ->
                line(
                    "  %-14s %.6g (standard error %.6g)", term.name(), term.estimate(), term.se()));
    line("");
    line(
        "  %10s %6s %10s %10s %10s %11s %13s %13s",
        "Stratum", "Trials", "Released", "Recaptured", "Efficiency", "Catch", "Passage", "SE");
    int number = 0;
    for (Passage.StratumRow row : passage.strata()) {
      number++;
      line(
          "  %10s %6d %,10.0f %,10.0f %9.2f%% %,11.0f %,13.0f %,13.0f",
          requireNonNullElse(row.label(), Integer.toString(number)),
          row.trials().size(),
          row.released(),
          row.recaptured(),
          100 * row.efficiency(),
          row.estimatedCatch(),
          row.estimate(),
          row.se());
    }
    if (records != null) {
      sums(records);
    }
    line("");
    passage.warnings().forEach(warning -> line("  - %s", warning));
  }

  private void sums(Passage.FromRecords records) {
    line("");
    line("  %-20s %13s %13s %13s", "", "Passage", "Lower", "Upper");
    records.weekly().forEach(week -> sum("Week " + week.week() + ", " + week.from(), week.sum()));
    records.stages().forEach(stage -> sum(stage.stage(), stage.sum()));
    line("");
    line(
        "  Passed by      %s",
        records.timing().stream()
            .map(each -> each.percent() + "% " + each.date())
            .collect(joining(", ")));
    records
        .overlap()
        .forEach(
            week ->
                line(
                    "  Week %2d        first gear %,.0f, second %,.0f, Z %.2f",
                    week.week(), week.first(), week.second(), week.z()));
  }

  private void sum(String name, Passage.Sum sum) {
    line("  %-20s %,13.0f %,13.0f %,13.0f", name, sum.estimate(), sum.lower(), sum.upper());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one line.
  private void line(String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }
}
