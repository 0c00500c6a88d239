package org.smoltline.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the text of one cell is, whatever its column. */
public final class CellText {
  private static final Set<String> DITTO_MARKS =
      Set.of("\"", "\"\"", "''", "〃", "”", "“", "„", "-\"-", "↓", "^", "ditto", "do.", "same");
  private static final Set<String> YES =
      Set.of("y", "yes", "t", "true", "1", "1.0", "x", "×", "✓", "✔", "√", "☑", "☒");
  private static final Set<String> NO = Set.of("n", "no", "f", "false", "0", "0.0", "none", "☐");
  private static final int LONGEST_MARK = 5;
  private static final int LONGEST_LABEL = 60;
  private static final String SUM = "((sub|grand)[ -]?)?totals?|sums?|overall";
  private static final Pattern TOTAL =
      Pattern.compile("(?is)(.*[^\\p{L}])?(" + SUM + ")([^\\p{L}].*)?|(tot|ttl)[.:]?|[Σ∑]");
  private static final Pattern STATISTIC =
      Pattern.compile("(?i) ?(mean|average|avg|median|max(imum)?|min(imum)?)[.:]? ?");
  private static final Pattern ALL =
      Pattern.compile("(?i)(all|both|combined|pooled|season)( \\p{L}+){0,2}:?");

  private CellText() {}

  /** Whether it labels a total, like "Total:", "Subtotal" or "Week 3 total". */
  public static boolean saysTotal(String text) {
    return mayHoldTotal(text) && (TOTAL.matcher(text).matches() || saysStatistic(text));
  }

  /** Like "Mean", which sums up other rows as a total does. */
  public static boolean saysStatistic(String text) {
    return STATISTIC.matcher(text).matches();
  }

  /** Every cell of a table is asked, and nearly none needs the pattern. */
  private static boolean mayHoldTotal(String text) {
    for (int i = 0; i < text.length(); i++) {
      String start =
          switch (text.charAt(i)) {
            case 't', 'T' -> text.length() <= 4 ? "t" : "tot";
            case 's', 'S' -> "sum";
            case 'a', 'A' -> i == 0 ? "av" : null;
            case 'm', 'M' -> i == 0 && text.length() <= "maximum:".length() ? "m" : null;
            case 'Σ', '∑' -> "";
            default -> null;
          };
      if (start != null && text.regionMatches(true, i, start, 0, start.length())) {
        return text.length() <= LONGEST_LABEL;
      }
    }
    return false;
  }

  /** Like "All stages", which labels a total if its parts are there too. */
  public static boolean saysAll(String text) {
    return ALL.matcher(text).matches();
  }

  /** A tick, or a yes. */
  public static boolean saysYes(String text) {
    return text.length() <= LONGEST_MARK && YES.contains(text.toLowerCase(Locale.ROOT));
  }

  public static boolean saysNo(String text) {
    return text.length() <= LONGEST_MARK
        && (dash(text) || NO.contains(text.toLowerCase(Locale.ROOT)));
  }

  /** It stands for a blank. */
  public static boolean dash(@Nullable String text) {
    return text != null && text.length() <= 3 && text.chars().allMatch(c -> "-–—.".indexOf(c) >= 0);
  }

  static boolean ditto(String text) {
    return !text.isEmpty()
        && text.length() <= LONGEST_MARK
        && !Character.isDigit(text.charAt(0))
        && DITTO_MARKS.contains(text.strip().toLowerCase(Locale.ROOT));
  }

  static String stripped(String text) {
    return text.replace('\u00a0', ' ').replace('\u202f', ' ').replace('\0', ' ').strip();
  }

  static boolean blank(List<String> cells) {
    for (String cell : cells) {
      if (!cell.isBlank()) {
        return false;
      }
    }
    return true;
  }
}
