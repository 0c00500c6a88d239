package org.smoltline.server.output;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.PrintWriter;
import java.util.Locale;
import org.smoltline.input.Text;
import org.smoltline.server.passage.Passage;

/** One table for all inputs: a row for each one's total, then a row for each of its days. */
public final class PassageCsv implements PassagePrinter {
  private final CsvWriter csv;

  public PassageCsv(PrintWriter out) {
    csv = CsvWriter.builder().autoFlush(true).build(out);
    csv.writeRecord(
        "input",
        "method",
        "period",
        "estimate",
        "se",
        "lower",
        "upper",
        "observedCatch",
        "released",
        "recaptured",
        "warnings",
        "error");
  }

  @Override
  public void print(String input, Passage passage) {
    csv.writeRecord(
        Text.inert(input),
        passage.method(),
        "total",
        number(passage.estimate()),
        number(passage.se()),
        number(passage.lower()),
        number(passage.upper()),
        Long.toString(passage.observedCatch()),
        Long.toString(passage.released()),
        Long.toString(passage.recaptured()),
        Text.inert(String.join(" ", passage.warnings())),
        "");
    if (passage.records() != null) {
      for (Passage.Day day : passage.records().daily()) {
        csv.writeRecord(
            Text.inert(input),
            passage.method(),
            day.date().toString(),
            number(day.estimate()),
            number(day.se()),
            number(day.lower()),
            number(day.upper()),
            Long.toString(day.observedCatch()),
            "",
            "",
            "",
            "");
      }
    }
  }

  @Override
  public void printError(String input, String message) {
    csv.writeRecord(
        Text.inert(input), "", "total", "", "", "", "", "", "", "", "", Text.inert(message));
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.1f", value);
  }
}
