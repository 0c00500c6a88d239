package org.smoltline.server.report;

import java.util.List;
import java.util.Optional;
import org.smoltline.input.Text;
import org.smoltline.server.passage.Passage;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.Notes;
import org.smoltline.server.passage.season.Selection;

/** Puts the sections in order, after a summary. */
public final class SeasonReport {
  private SeasonReport() {}

  /** Without an estimate there is still a report, which says why it has none. */
  public static Report of(ReportSource source, Selection selection, Recipe recipe) {
    Reported season = new Reported(source, selection, recipe);
    Report report =
        new Report(
            "Juvenile migration at "
                + source.records().site()
                + ", "
                + Reported.label(season.trapped()),
            capital(season.fish()) + ". Trapped from " + season.trapped() + ".");
    report.section("Summary");
    season
        .passage
        .made()
        .ifPresentOrElse(
            passage -> summary(report, passage, season.fish()),
            () -> report.needs("There is no estimate of passage. " + season.passage.refusal()));
    new EffortSection(report, season).write();
    new CatchSection(report, season).write();
    new DayNightSection(report, season).write();
    new LengthSection(report, season).write();
    new RiverSection(report, season).write();
    new PassageSection(report, season).write();
    new HatcherySection(report, season).write();
    new BroodSection(report, season).write();
    new PlanningSection(report, season).write();
    MethodsSection.write(report, recipe, season.passage.made(), source.warnings());
    return report;
  }

  /** A strata table holds only what passage needs. */
  public static Report of(String name, Passage passage) {
    Report report = new Report("Juvenile migration: " + name, "From a table of strata.");
    report.section("Summary");
    summary(report, passage, "fish");
    report.needs(
        "Effort, catch, lengths, the river, hatchery groups and the comparisons between years need"
            + " trap records.");
    report.section("Passage");
    PassageSection.strata(report, passage);
    MethodsSection.write(report, passage.recipe(), Optional.of(passage), List.of());
    return report;
  }

  static String capital(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  private static void summary(Report report, Passage passage, String fish) {
    Passage.FromRecords records = passage.records();
    report.say(
        "An estimated "
            + Text.whole(passage.estimate())
            + " unmarked "
            + fish
            + " passed the trap (95% interval "
            + Text.whole(passage.lower())
            + " to "
            + Text.whole(passage.upper())
            + "). The catch was "
            + Text.whole((double) passage.observedCatch())
            + ", and "
            + Notes.percent(passage.filledShare())
            + " of the estimate stands for time that was not fished. Of "
            + Text.whole((double) passage.released())
            + " marked fish released, "
            + Text.whole((double) passage.recaptured())
            + " were recaptured."
            + (records == null
                ? ""
                : " Half of the fish had passed by " + PassageSection.median(records) + ".")
            + " The last section gives the method, and the caveats that belong with this figure.");
  }
}
