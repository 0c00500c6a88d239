package org.smoltline.server.output;

import java.io.PrintWriter;
import java.util.Locale;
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
        "  With no fill   %,.0f pooled, %,.0f by stratum",
        passage.unfilled().pooled(), passage.unfilled().stratified());
    line("");
    line(
        "  %7s %6s %10s %10s %10s %11s %13s %13s",
        "Stratum", "Trials", "Released", "Recaptured", "Efficiency", "Catch", "Passage", "SE");
    int number = 0;
    for (Passage.StratumRow row : passage.strata()) {
      line(
          "  %7d %6d %,10.0f %,10.0f %9.2f%% %,11.0f %,13.0f %,13.0f",
          ++number,
          row.trials().size(),
          row.released(),
          row.recaptured(),
          100 * row.efficiency(),
          row.estimatedCatch(),
          row.estimate(),
          row.se());
    }
    line("");
    passage.warnings().forEach(warning -> line("  - %s", warning));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one line.
  private void line(String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }
}
