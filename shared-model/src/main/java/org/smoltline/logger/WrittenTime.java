package org.smoltline.logger;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.table.Times;

/**
 * A date and time as a cell has it, before the order of the date's parts is known.
 *
 * @param order absent if the cell alone does not settle it
 * @param time absent for a date alone
 * @param offset absent for a clock time
 */
record WrittenTime(
    int first,
    int second,
    int third,
    Answers.@Nullable DateOrder order,
    @Nullable LocalTime time,
    @Nullable ZoneOffset offset) {
  private static final Pattern TEXT =
      Pattern.compile(
          "(?:(\\d{1,4})[-/. ](\\d{1,2}|[A-Za-z]{3,9})[-/."
              + " ](\\d{4}|\\d{1,2})|((?:19|20)\\d\\d)(\\d\\d)(\\d\\d))(?:[T,"
              + " ]+(\\d{1,2})[:.]?(\\d\\d)(?:[:.]?(\\d\\d)(?:[.,]\\d+)?)? ?([AaPp])?(?:\\.?"
              + " ?[Mm]\\.?)?)? ?(Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?)?");
  private static final Pattern SPREADSHEET_DAYS =
      Pattern.compile("([3-6]\\d{4}(?:[.,]\\d+)?)(?: (0(?:[.,]\\d+)?))?");
  private static final Pattern UNIX_SECONDS = Pattern.compile("[12]\\d{9}");
  private static final LocalDateTime SPREADSHEET_DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

  /** Nothing if it is not a time in any order. */
  static Optional<WrittenTime> parse(String text) {
    if (UNIX_SECONDS.matcher(text).matches()) {
      return Optional.of(
          of(LocalDateTime.ofEpochSecond(Long.parseLong(text), 0, ZoneOffset.UTC), ZoneOffset.UTC));
    }
    Matcher days = SPREADSHEET_DAYS.matcher(text);
    if (days.matches()) {
      double serial =
          Double.parseDouble(days.group(1).replace(',', '.'))
              + Double.parseDouble(requireNonNullElse(days.group(2), "0").replace(',', '.'));
      return Optional.of(of(SPREADSHEET_DAY_ZERO.plusSeconds(Math.round(serial * 86_400)), null));
    }
    Matcher parts = TEXT.matcher(text);
    try {
      return parts.matches()
          ? Optional.of(of(parts))
              .filter(
                  time ->
                      Stream.of(Answers.DateOrder.values())
                          .anyMatch(order -> time.in(order).isPresent()))
          : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /** Nothing if there is no such date. */
  Optional<LocalDateTime> in(Answers.DateOrder filesOrder) {
    int[] date =
        switch (requireNonNullElse(order, filesOrder)) {
          case YMD -> new int[] {first, second, third};
          case MDY -> new int[] {third, first, second};
          case DMY -> new int[] {third, second, first};
        };
    int year = date[0] >= 100 ? date[0] : date[0] + (date[0] < 70 ? 2000 : 1900);
    boolean exists =
        year >= 1800
            && year < 2200
            && date[1] >= 1
            && date[1] <= 12
            && java.time.YearMonth.of(year, date[1]).isValidDay(date[2]);
    return exists
        ? Optional.of(
            LocalDate.of(year, date[1], date[2])
                .atTime(requireNonNullElse(time, LocalTime.MIDNIGHT)))
        : Optional.empty();
  }

  private static WrittenTime of(LocalDateTime time, @Nullable ZoneOffset offset) {
    return new WrittenTime(
        time.getYear(),
        time.getMonthValue(),
        time.getDayOfMonth(),
        Answers.DateOrder.YMD,
        time.toLocalTime(),
        offset);
  }

  private static WrittenTime of(Matcher parts) {
    int at = parts.group(1) == null ? 4 : 1;
    boolean named = Character.isLetter(parts.group(at + 1).charAt(0));
    Answers.DateOrder order =
        parts.group(at).length() == 4
            ? Answers.DateOrder.YMD
            : named ? Answers.DateOrder.DMY : null;
    String offset = parts.group(11);
    WrittenTime written =
        new WrittenTime(
            Integer.parseInt(parts.group(at)),
            Times.month(parts.group(at + 1)),
            Integer.parseInt(parts.group(at + 2)),
            order,
            null,
            offset == null
                ? null
                : Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset));
    if (parts.group(7) == null) {
      return written;
    }
    int hour = Integer.parseInt(parts.group(7));
    if (hour == 24 && order != null) {
      // Campbell loggers can write midnight as the end of the day.
      return of(
          written.in(order).orElseThrow(() -> new DateTimeException("no such day")).plusDays(1),
          written.offset());
    }
    if (parts.group(10) != null) {
      hour = hour % 12 + (parts.group(10).equalsIgnoreCase("p") ? 12 : 0);
    }
    LocalTime time =
        LocalTime.of(
            hour,
            Integer.parseInt(parts.group(8)),
            Integer.parseInt(requireNonNullElse(parts.group(9), "0")));
    return new WrittenTime(
        written.first(), written.second(), written.third(), order, time, written.offset());
  }
}
