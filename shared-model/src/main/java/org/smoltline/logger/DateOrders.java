package org.smoltline.logger;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/** Works out from a whole file which way round its dates are. */
final class DateOrders {
  /** The wrong order turns each midnight into a jump of a month or a year. */
  private static final int CLEARLY_LONGER = 5;

  private DateOrders() {}

  /**
   * @param hint from the heading, used only if the dates themselves do not settle it
   */
  static List<LocalDateTime> read(
      List<WrittenTime> times, Answers answers, Answers.@Nullable DateOrder hint) {
    Map<Answers.DateOrder, List<LocalDateTime>> possible = new EnumMap<>(Answers.DateOrder.class);
    for (Answers.DateOrder order : Answers.DateOrder.values()) {
      List<LocalDateTime> read = times.stream().flatMap(time -> time.in(order).stream()).toList();
      if (read.size() == times.size()
          && (answers.dateOrder() == null
              ? !possible.containsValue(read)
              : order == answers.dateOrder())) {
        possible.put(order, read);
      }
    }
    Check.that(
        !possible.isEmpty(),
        answers.dateOrder() == null
            ? "its dates are not all in one order of day, month and year. A spreadsheet may have"
                + " changed some; use the logger's own export."
            : "its dates cannot all be in the order "
                + Text.code(requireNonNullElse(answers.dateOrder(), Answers.DateOrder.MDY))
                + ".");
    List<List<LocalDateTime>> bySpan =
        possible.values().stream()
            .sorted(Comparator.comparingLong(DateOrders::secondsTravelled))
            .toList();
    List<LocalDateTime> best = bySpan.get(0);
    if (bySpan.size() == 1
        || (severalADay(best)
            && secondsTravelled(bySpan.get(1)) > 2 * secondsTravelled(best)
            && longestStep(bySpan.get(1)) > CLEARLY_LONGER * longestStep(best))) {
      return best;
    }
    if (hint != null && possible.containsKey(hint)) {
      return possible.get(hint);
    }
    throw new Question(
        Question.About.DATE_ORDER,
        "Which is the first date: "
            + possible.entrySet().stream()
                .map(
                    each ->
                        each.getValue().get(0).toLocalDate()
                            + " ("
                            + Text.code(each.getKey())
                            + ")")
                .collect(Collectors.joining(" or "))
            + "?",
        possible.keySet().stream().map(Text::code).toList());
  }

  /** With one value a day, days in a row look just like months in a row. */
  private static boolean severalADay(List<LocalDateTime> times) {
    return steps(times)
        .anyMatch(seconds -> seconds > 0 && seconds <= Duration.ofHours(12).toSeconds());
  }

  private static long secondsTravelled(List<LocalDateTime> times) {
    return steps(times).sum();
  }

  private static long longestStep(List<LocalDateTime> times) {
    return steps(times).max().orElse(0);
  }

  private static LongStream steps(List<LocalDateTime> times) {
    return IntStream.range(1, times.size())
        .mapToLong(i -> Math.abs(ChronoUnit.SECONDS.between(times.get(i - 1), times.get(i))));
  }
}
