package org.smoltline.server.passage.season;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What the steps of an estimate have to tell its reader. */
public final class Notes {
  private final Set<String> warnings;
  private final Set<String> steps;
  private final String prefix;

  public Notes() {
    this(new LinkedHashSet<>(), new LinkedHashSet<>(), "");
  }

  private Notes(Set<String> warnings, Set<String> steps, String prefix) {
    this.warnings = warnings;
    this.steps = steps;
    this.prefix = prefix;
  }

  /** The same notes, for one gear of several. */
  public Notes about(String gear) {
    return new Notes(warnings, steps, gear + ": ");
  }

  /** A reason to doubt the result. */
  public void warn(String warning) {
    warnings.add(headed(warning));
  }

  /** What was done, or chosen. */
  public void step(String step) {
    steps.add(headed(step));
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public List<String> steps() {
    return List.copyOf(steps);
  }

  public static String percent(double share) {
    return String.format(Locale.ROOT, share < 0.1 ? "%.2f%%" : "%.1f%%", 100 * share);
  }

  public static String decimal(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  private String headed(String text) {
    return text.startsWith(prefix) ? text : prefix + text;
  }
}
