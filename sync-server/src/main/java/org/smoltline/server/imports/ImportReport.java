package org.smoltline.server.imports;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.smoltline.input.Text;
import org.smoltline.server.camp.CampRecords;
import org.smoltline.server.camp.Finding;
import org.smoltline.server.camp.Findings;

/**
 * What one import did.
 *
 * @param totals of the rows that were kept, whether or not they were stored before
 */
public record ImportReport(
    int id,
    String files,
    String by,
    Instant at,
    List<String> sites,
    CampRecords.Totals totals,
    Stored stored,
    List<Findings.Group> findings) {

  /** Numbers of records. */
  public record Stored(long added, long changed, long withdrawn, long unchanged) {}

  /** For a terminal. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("Imported " + files + " into " + String.join(", ", sites) + ".");
    lines.add(
        Text.count(totals.visits(), "visit")
            + "; "
            + Text.count(totals.catchRows(), "catch row")
            + "; "
            + Text.whole((double) totals.fish())
            + " fish; "
            + Text.count(totals.releases(), "release")
            + "; "
            + Text.whole((double) totals.recaptured())
            + " recaptured.");
    lines.add(
        String.format(
            Locale.ROOT,
            "Records: %,d added, %,d changed, %,d withdrawn, %,d already stored.",
            stored.added(),
            stored.changed(),
            stored.withdrawn(),
            stored.unchanged()));
    for (Findings.Group group : findings) {
      lines.add(
          group.kind() == Finding.Kind.NOTE
              ? "note: " + group.first()
              : Text.code(group.kind()).replace('_', ' ')
                  + ", "
                  + Text.count(group.rows(), "row")
                  + ", such as "
                  + group.first());
    }
    return lines;
  }
}
