package org.smoltline.logger;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.quality.Limits;
import org.smoltline.quality.Qartod;
import org.smoltline.records.Fact;
import org.smoltline.records.Logged;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;
import org.smoltline.records.Service;

/**
 * A logger's file, and where the logger was.
 *
 * @param from with {@code until}, when it was in the water; absent for all of the file
 */
public record Download(
    String upload,
    String name,
    LoggerFile file,
    String trap,
    String instrument,
    Reading.Place place,
    @Nullable Instant from,
    @Nullable Instant until) {
  /** A spreadsheet saves what it shows: no seconds, and perhaps two decimals. */
  private static final double SAME_VALUE = 0.0051;

  /**
   * The records that a download adds.
   *
   * @param duplicates values that were stored before
   * @param trimmed values out of the water, which are stored but not used
   */
  public record Additions(
      List<Fact> facts, long added, long duplicates, long trimmed, long flagged) {}

  private record Known(Instant time, double value, boolean sameLogger) {}

  public Download {
    Check.name("trap", trap);
    Check.name("instrument", instrument);
    Check.that(
        from == null || until == null || from.isBefore(until),
        "The time in the water must end after it starts.");
    Check.that(
        file.chosen().stream().map(LoggerFile.Series::parameter).distinct().count()
            == file.chosen().size(),
        "Two columns are read as one parameter. Choose one, and upload the file again under another"
            + " name for the other.");
  }

  public Additions additionsTo(List<Logged> stored, List<Service> services) {
    List<Fact> facts = new ArrayList<>();
    List<Service> trims = trims();
    trims.stream().filter(trim -> !services.contains(trim)).forEach(facts::add);
    long added = 0;
    long all = 0;
    long flagged = 0;
    long trimmed = 0;
    for (LoggerFile.Series series : file.chosen()) {
      Parameter parameter = requireNonNull(series.parameter());
      Map<Instant, List<Known>> known = byMinute(stored, parameter);
      List<Qartod.Flagged> fresh =
          tested(series.samples(), parameter).stream()
              .filter(value -> !isKnown(value, known))
              .toList();
      for (int first = 0; first < fresh.size(); first += Logged.MOST_VALUES) {
        facts.add(
            logged(
                parameter,
                fresh.subList(first, Math.min(fresh.size(), first + Logged.MOST_VALUES))));
      }
      Predicate<Instant> dry = time -> trims.stream().anyMatch(trim -> trim.outOfWaterAt(time));
      all += series.samples().size();
      added += fresh.size();
      trimmed += series.samples().stream().map(Sample::time).filter(dry).count();
      flagged +=
          fresh.stream()
              .filter(value -> value.quality().doubted() && !dry.test(value.time()))
              .count();
    }
    return new Additions(facts, added, all - added, trimmed, flagged);
  }

  /** As records of their own, they also hold for a later download that covers the same time. */
  private List<Service> trims() {
    List<Instant> times =
        file.chosen().stream()
            .flatMap(series -> series.samples().stream())
            .map(Sample::time)
            .toList();
    List<Service> trims = new ArrayList<>();
    if (from != null && times.stream().anyMatch(from::isAfter)) {
      trims.add(outOfWater(Collections.min(times), from));
    }
    if (until != null && times.stream().anyMatch(until::isBefore)) {
      trims.add(outOfWater(until.plusSeconds(1), Collections.max(times).plusSeconds(1)));
    }
    return trims;
  }

  private Service outOfWater(Instant start, Instant end) {
    return new Service(
        trap,
        instrument,
        Service.Kind.OUT_OF_WATER,
        start,
        end,
        null,
        null,
        "Trimmed from " + name);
  }

  private Map<Instant, List<Known>> byMinute(List<Logged> stored, Parameter parameter) {
    Map<Instant, List<Known>> known = new HashMap<>();
    for (Logged run : stored) {
      if (run.parameter() == parameter
          && run.place() == place
          && Text.key(run.trap()).equals(Text.key(trap))) {
        boolean same = Text.key(run.instrument()).equals(Text.key(instrument));
        for (int i = 0; i < run.values().size(); i++) {
          known
              .computeIfAbsent(minute(run.timeAt(i)), unused -> new ArrayList<>())
              .add(new Known(run.timeAt(i), run.values().get(i), same));
        }
      }
    }
    return known;
  }

  /** The same logger at the same time; or the very same value, filed under another name. */
  private static boolean isKnown(Qartod.Flagged value, Map<Instant, List<Known>> known) {
    Instant minute = minute(value.time());
    return known.getOrDefault(minute, List.of()).stream()
        .anyMatch(
            other ->
                other.time().equals(value.time())
                    ? other.sameLogger() || other.value() == value.value()
                    : other.sameLogger()
                        && (minute.equals(other.time()) || minute.equals(value.time()))
                        && Math.abs(other.value() - value.value()) < SAME_VALUE);
  }

  private static List<Qartod.Flagged> tested(List<Sample> samples, Parameter parameter) {
    Qartod tests = new Qartod(Limits.of(parameter));
    List<Qartod.Flagged> flagged = new ArrayList<>();
    samples.forEach(sample -> tests.add(sample.time(), sample.value()).ifPresent(flagged::add));
    tests.finish().ifPresent(flagged::add);
    return flagged;
  }

  private Logged logged(Parameter parameter, List<Qartod.Flagged> values) {
    Instant start = values.get(0).time();
    return new Logged(
        upload,
        name,
        trap,
        instrument,
        place,
        parameter,
        start,
        values.stream().map(value -> Duration.between(start, value.time()).toSeconds()).toList(),
        values.stream().map(Qartod.Flagged::value).toList(),
        values.stream()
            .map(value -> String.valueOf(value.quality().digit()))
            .collect(Collectors.joining()));
  }

  private static Instant minute(Instant time) {
    return time.truncatedTo(ChronoUnit.MINUTES);
  }
}
