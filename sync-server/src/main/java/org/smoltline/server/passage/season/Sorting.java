package org.smoltline.server.passage.season;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.SiteRecords;
import org.smoltline.server.passage.numbers.Amount;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.MeasuredSample.Counts;

/** The selected run and stage, visit by visit, with plus counts shared by the measured sample. */
public final class Sorting {
  private static final String UNKNOWN = MeasuredSample.UNKNOWN;

  private final Selection selection;
  private final @Nullable Double fryUpToMm;
  private final MeasuredSample runs = new MeasuredSample();
  private final MeasuredSample stages = new MeasuredSample();
  private final Map<String, String> keys = new HashMap<>();
  private final Map<String, Amount> byVisit = new HashMap<>();
  private final NavigableMap<LocalDate, Map<String, Double>> stagesByDay = new TreeMap<>();
  private final Set<String> runsSeen = new TreeSet<>();
  private final Set<String> stagesSeen = new TreeSet<>();
  private double unsorted;

  /** Fish of one visit with the same labels. They are added up first, so row order cannot count. */
  private record Cell(String visit, LocalDate day, String run, String stage, double each) {
    static final Comparator<Cell> ORDER =
        comparing(Cell::visit)
            .thenComparing(Cell::run)
            .thenComparing(Cell::stage)
            .thenComparingDouble(Cell::each);
  }

  Sorting(SiteRecords records, List<Catch> rows, Selection selection, Recipe.Select select) {
    this.selection = selection;
    fryUpToMm = select.fryUpToMm();
    Map<Cell, Long> cells = new HashMap<>();
    Map<Cell, Long> measured = new HashMap<>();
    Map<String, LocalDate> days = new HashMap<>();
    for (Catch row : rows) {
      LocalDate day =
          days.computeIfAbsent(
              row.visit(),
              id ->
                  LocalDate.ofInstant(
                      requireNonNull(records.visits().get(id)).time(), records.zone()));
      String run = key(row.run());
      String stage = fryUpToMm == null ? key(row.stage()) : UNKNOWN;
      Cell cell = new Cell(row.visit(), day, run, stage, counterFactor(row, select));
      cells.merge(cell, (long) row.count(), Long::sum);
      Double length = row.forkLengthMm();
      if (length != null && row.count() > 0) {
        String found = fryUpToMm == null ? stage : length <= fryUpToMm ? "fry" : "parr";
        measured.merge(new Cell(row.visit(), day, run, found, 1), (long) row.count(), Long::sum);
      }
    }
    measured.forEach(this::sample);
    cells.keySet().stream()
        .sorted(Cell.ORDER)
        .forEach(cell -> share(cell, requireNonNull(cells.get(cell)) * cell.each));
    checkKnown("run", selection.run(), runsSeen);
    checkKnown("stage", selection.stage(), stagesSeen);
  }

  Amount at(String visit) {
    return byVisit.getOrDefault(visit, Amount.ZERO);
  }

  /** Fish that may be of the selected run or stage, but that no sample can tell. */
  double unsorted() {
    return unsorted;
  }

  /** Each stage's share of a day's fish, or of those of the nearest day that has any. */
  public Map<String, Amount> stagesOn(LocalDate date) {
    Map<String, Amount> shares = new TreeMap<>();
    Nearest.to(sampleDay(date), stagesByDay)
        .ifPresent(
            day -> {
              double all = day.getValue().values().stream().mapToDouble(fish -> fish).sum();
              double sampled = stages.nearest("", day.getKey(), UNKNOWN).size();
              day.getValue()
                  .forEach(
                      (stage, fish) ->
                          shares.put(
                              stage.equals(UNKNOWN) ? "not recorded" : stage,
                              Amount.of(
                                  fish / all,
                                  "stage " + day.getKey(),
                                  fish / all * (1 - fish / all) / sampled)));
            });
    return shares;
  }

  private void sample(Cell cell, long fish) {
    if (!cell.run.equals(UNKNOWN)) {
      runs.add(cell.visit, cell.day, cell.run, cell.stage, fish);
    }
    if (!cell.stage.equals(UNKNOWN)) {
      stages.add(sampleVisit(cell), sampleDay(cell.day), cell.stage, cell.run, fish);
    }
  }

  private void share(Cell cell, double fish) {
    String wantedRun = selection.run() == null ? null : key(selection.run());
    Amount ofRun = Amount.exact(fish);
    if (wantedRun != null) {
      Counts counts =
          cell.run.equals(UNKNOWN)
              ? runs.nearest(cell.visit, cell.day, cell.stage)
              : only(cell.run);
      runsSeen.addAll(counts.fish().keySet());
      unsorted += fish * counts.shareOf(UNKNOWN).value();
      ofRun = counts.shareOf(wantedRun).times(fish);
    }
    // By length, a week's fish are split as one, whatever their run, unless a run is selected.
    String run = requireNonNullElse(wantedRun, fryUpToMm == null ? cell.run : UNKNOWN);
    Counts counts =
        cell.stage.equals(UNKNOWN)
            ? stages.nearest(sampleVisit(cell), sampleDay(cell.day), run)
            : only(cell.stage);
    stagesSeen.addAll(counts.fish().keySet());
    String wantedStage = selection.stage() == null ? null : key(selection.stage());
    for (String stage : counts.fish().keySet()) {
      double part = ofRun.value() * counts.shareOf(stage).value();
      if (part > 0 && (wantedStage == null || wantedStage.equals(stage))) {
        stagesByDay
            .computeIfAbsent(sampleDay(cell.day), day -> new TreeMap<>())
            .merge(stage, part, Double::sum);
      } else if (stage.equals(UNKNOWN)) {
        unsorted += part;
      }
    }
    byVisit.merge(
        cell.visit,
        wantedStage == null ? ofRun : ofRun.times(counts.shareOf(wantedStage)),
        Amount::plus);
  }

  private String sampleVisit(Cell cell) {
    return fryUpToMm == null ? cell.visit : "week of " + sampleDay(cell.day);
  }

  private LocalDate sampleDay(LocalDate day) {
    return fryUpToMm == null ? day : Weeks.monday(day);
  }

  private String key(@Nullable String label) {
    String key = label == null ? UNKNOWN : keys.computeIfAbsent(label, Text::key);
    return key.equals("mixed") ? UNKNOWN : key;
  }

  private static Counts only(String label) {
    return new Counts("recorded", Map.of(label, 1L));
  }

  /** A count with a basis was corrected when it was entered. */
  private static double counterFactor(Catch row, Recipe.Select select) {
    Double percent = select.counterPercent();
    return percent != null && row.countedBy() == Catch.Counting.ELECTRONIC && row.basis() == null
        ? 100 / percent
        : 1;
  }

  private void checkKnown(String what, @Nullable String wanted, Set<String> seen) {
    String known = seen.stream().filter(label -> !label.equals(UNKNOWN)).collect(joining(", "));
    Check.that(
        wanted == null || seen.contains(key(wanted)),
        "No selected fish has the "
            + what
            + " "
            + Text.quote(String.valueOf(wanted))
            + ". "
            + (known.isEmpty() ? "None has one recorded." : "They have: " + known + "."));
  }
}
