package org.smoltline.server.report;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.OfficeRow;
import org.smoltline.records.Origin;
import org.smoltline.records.Release;
import org.smoltline.records.SiteRecords;
import org.smoltline.records.Units;
import org.smoltline.server.analysis.Residence;
import org.smoltline.server.analysis.TagShares;
import org.smoltline.server.analysis.Trend;
import org.smoltline.server.inputs.HatcheryGroup;
import org.smoltline.server.output.Sheet;
import org.smoltline.server.passage.Passage;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.recipes.RecipeText;
import org.smoltline.server.report.figure.Plot;

/** The hatchery's groups: which passed, when, and how many of the migrants were theirs. */
final class HatcherySection {
  private final Report report;
  private final Reported reported;
  private final List<HatcheryGroup> groups;
  private final List<HatcheryGroup> clipped;

  HatcherySection(Report report, Reported reported) {
    this.report = report;
    this.reported = reported;
    Dates dates =
        new Dates(reported.season.dates().withMargin().from(), reported.season.dates().to());
    groups =
        reported.source.records().releases().values().stream()
            .flatMap(release -> HatcheryGroup.of(release, reported.season.zone()).stream())
            .filter(
                group ->
                    reported.isSpecies(group.species())
                        && group.released() > 0
                        && dates.hold(group.releasedAt().toLocalDate()))
            .sorted(comparing(HatcheryGroup::releasedAt).thenComparing(HatcheryGroup::group))
            .toList();
    clipped = groups.stream().filter(HatcheryGroup::clipped).toList();
  }

  void write() {
    report.section("Hatchery groups");
    if (groups.isEmpty()) {
      report.needs(
          "This section needs the hatchery's releases of "
              + reported.season.species()
              + ", in the table hatchery_releases.");
      return;
    }
    report.table(
        "Hatchery releases",
        "Hatchery releases.",
        "Group|Released on|Last day|Fish#0|Clipped|Tag code|Otolith mark",
        groups.stream()
            .map(
                group ->
                    Sheet.row(
                        group.group(),
                        group.releasedAt().toLocalDate(),
                        group.lastDay(),
                        group.released(),
                        group.clipped() ? "yes" : "no",
                        group.tagCode(),
                        group.otolithMark())));
    Reported.Attempt marked = passageOf(true);
    Reported.Attempt unmarked = passageOf(false);
    tags(marked);
    new ReleaseNights(
            report, reported, groups.stream().filter(group -> !group.clipped()).toList(), unmarked)
        .write();
    report.heading("Residence time");
    Optional<Residence> onLastDay = Residence.fit(entering(clipped, false), marked.daily());
    if (onLastDay.isEmpty()) {
      report.needs(
          "The residence model, and the split of wild and hatchery fish, need an estimate of"
              + " clipped migrants that never exceeds the clipped fish released. "
              + marked.refusal());
      return;
    }
    List<Map.Entry<String, Residence>> models =
        new ArrayList<>(List.of(Map.entry("on its last day", onLastDay.get())));
    if (clipped.stream().anyMatch(group -> group.lastDay() != null)) {
      Residence.fit(entering(clipped, true), marked.daily())
          .ifPresent(spread -> models.add(Map.entry("evenly", spread)));
    }
    report.table(
        "Residence",
        "The residence model (Dolphin 2003), with volitional releases entering the river on their"
            + " last day"
            + (models.size() > 1 ? ", or evenly" : "")
            + ". The stay is that of all fish, until they passed or died. The model takes the last"
            + " clipped fish caught as the last alive, and has no interval.",
        "Group|Entered|Deaths a day, %#2|Passed#0|Survival, %#1|Mean stay, days#1",
        models.stream()
            .flatMap(
                model ->
                    model.getValue().fates().stream()
                        .map(
                            fate ->
                                Sheet.row(
                                    fate.group().name(),
                                    model.getKey(),
                                    100 * model.getValue().dailyMortality(),
                                    fate.passed(),
                                    100 * fate.passed() / fate.group().fish(),
                                    fate.days()))));
    split(models.get(models.size() - 1).getValue(), marked, unmarked);
  }

  private void tags(Reported.Attempt marked) {
    report.heading("Coded-wire tags");
    List<HatcheryGroup> tagged =
        clipped.stream()
            .filter(group -> group.tagCode() != null && requireNonNullElse(group.tagged(), 1) > 0)
            .toList();
    List<OfficeRow.TagSample> samples =
        reported.source.rows(OfficeRow.TagSample.class).stream()
            .filter(
                sample ->
                    sample.kind() == OfficeRow.TagSample.Kind.CODED_WIRE_TAG
                        && reported.isSpecies(sample.species())
                        && reported.season.dates().hold(sample.date()))
            .toList();
    if (tagged.isEmpty() || samples.isEmpty() || marked.made().isEmpty()) {
      report.needs(
          "Shares by tag need clipped groups with tag codes, a catch of clipped fish, and readings"
              + " in the table tag_samples.");
      return;
    }
    // Releases that share a code cannot be told apart.
    List<List<HatcheryGroup>> byCode =
        List.copyOf(
            tagged.stream()
                .collect(
                    groupingBy(
                        group -> Text.key(requireNonNull(group.tagCode())),
                        LinkedHashMap::new,
                        toList()))
                .values());
    ToDoubleFunction<List<HatcheryGroup>> released =
        same -> same.stream().mapToDouble(HatcheryGroup::released).sum();
    List<NavigableMap<LocalDate, Double>> shares =
        TagShares.of(
            byCode.stream()
                .map(
                    same ->
                        new TagShares.Group(
                            requireNonNull(same.get(0).tagCode()),
                            same.get(0).releasedAt().toLocalDate(),
                            released.applyAsDouble(same)
                                / same.stream()
                                    .mapToDouble(
                                        group ->
                                            requireNonNullElse(group.tagged(), group.released()))
                                    .sum()))
                .toList(),
            samples,
            marked.daily());
    Plot plot = Plot.byDate("Fish a day");
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (int g = 0; g < byCode.size(); g++) {
      List<HatcheryGroup> same = byCode.get(g);
      String name = same.stream().map(HatcheryGroup::group).collect(joining(" and "));
      NavigableMap<LocalDate, Double> days = shares.get(g);
      plot.line(name, points(days));
      rows.add(
          Sheet.row(
              name,
              samples.stream()
                  .filter(
                      sample ->
                          Text.key(requireNonNullElse(sample.code(), ""))
                              .equals(Text.key(requireNonNull(same.get(0).tagCode()))))
                  .mapToLong(OfficeRow.TagSample::fish)
                  .sum(),
              total(days),
              100 * total(days) / released.applyAsDouble(same),
              passedBy(days, 0.1),
              passedBy(days, 0.5),
              passedBy(days, 0.9)));
    }
    Passage all = marked.made().get();
    report.table(
        "Tag groups",
        "The "
            + Text.whole(all.estimate())
            + " clipped migrants (95% interval "
            + Text.whole(all.lower())
            + " to "
            + Text.whole(all.upper())
            + "), shared among the groups by the nearest tag sample within a week (Seiler et al."
            + " 2002). "
            + Text.whole(
                Math.max(
                    0, all.estimate() - shares.stream().mapToDouble(HatcherySection::total).sum()))
            + " belong to no known group.",
        "Group|Tags read#0|Passed#0|Survival, %#1|10% by|50% by|90% by",
        rows.stream());
    report.figure("Daily passage of each tagged group.", plot);
  }

  private void split(Residence model, Reported.Attempt marked, Reported.Attempt unmarked) {
    report.heading("Wild and hatchery fish");
    NavigableMap<LocalDate, Double> all = marked.daily();
    unmarked.daily().forEach((day, fish) -> all.merge(day, fish, Double::sum));
    NavigableMap<LocalDate, Double> hatchery = model.hatcheryAmong(all, entering(groups, true));
    Map<String, Double> ways =
        new LinkedHashMap<>(Map.of("Clipped fish alone", total(marked.daily())));
    ways.put("Back-calculation", total(hatchery));
    LocalDate middle = groups.get(groups.size() / 2).releasedAt().toLocalDate();
    ToDoubleFunction<LocalDate> dayOfYear =
        date ->
            ChronoUnit.DAYS.between(
                    middle.withDayOfYear(1), Dates.nearest(date.toString().substring(5), middle))
                + 1;
    List<Trend.Pair> survivals =
        Stream.concat(
                model.fates().stream()
                    .map(
                        fate ->
                            new Trend.Pair(
                                dayOfYear.applyAsDouble(fate.group().last()),
                                100 * fate.passed() / fate.group().fish())),
                ReleaseNights.pastGroups(reported).stream()
                    .map(
                        past ->
                            new Trend.Pair(
                                dayOfYear.applyAsDouble(past.releasedOn()),
                                past.survivalPercent())))
            .toList();
    Optional<Trend> byDate =
        Trend.of(survivals, Trend.Pair::x, Trend.Pair::y, Trend.Shape.STRAIGHT);
    byDate.ifPresent(
        trend ->
            ways.put(
                "Survival by release date",
                entering(groups, false).stream()
                    .mapToDouble(
                        group ->
                            group.fish()
                                * Math.max(
                                    0,
                                    Math.min(100, trend.at(dayOfYear.applyAsDouble(group.last()))))
                                / 100)
                    .sum()));
    report.table(
        "Wild and hatchery",
        "All "
            + Text.whole(total(all))
            + " migrants, clipped or not, split by origin (Dolphin 2003). The models take wild and"
            + " unclipped fish to behave as the clipped ones did; where all hatchery fish are"
            + " clipped, the first row is the one to use.",
        "Method|Hatchery#0|Wild#0|Wild, %#1",
        ways.entrySet().stream()
            .map(
                way ->
                    Sheet.row(
                        way.getKey(),
                        way.getValue(),
                        total(all) - way.getValue(),
                        100 * (1 - way.getValue() / total(all)))));
    if (total(hatchery) < 0.95 * total(marked.daily())) {
      report.say(
          "The back-calculation finds fewer hatchery fish than were clipped, so they must have left"
              + " sooner than the wild ones. It understates them.");
    }
    report.figure(
        "Daily passage by origin, from the back-calculation.",
        Plot.byDate("Fish a day")
            .line(
                "Wild",
                all.entrySet().stream()
                    .map(
                        day ->
                            Plot.Point.on(
                                day.getKey(),
                                day.getValue() - hatchery.getOrDefault(day.getKey(), 0.0)))
                    .toList())
            .line("Hatchery", points(hatchery)));
    byDate.ifPresentOrElse(
        trend ->
            report.trend(
                "Survival of hatchery groups against their date of release, this year's and earlier"
                    + " ones.",
                trend,
                Plot.of("Day of the year", "Survival, %"),
                "Groups"),
        () ->
            report.needs(
                "The split by release date needs three groups' survival. Add earlier years' in the"
                    + " table past_groups."));
  }

  /** Of the species' clipped fish or its unclipped ones, whatever their origin, run and stage. */
  private Reported.Attempt passageOf(boolean withClip) {
    SiteRecords site = reported.source.records();
    Predicate<Catch> ofHatchery =
        row ->
            row.release() != null
                && site.releases().containsKey(row.release())
                && requireNonNull(site.releases().get(row.release())).purpose()
                    == Release.Purpose.HATCHERY_RELEASE;
    List<Catch> rows =
        site.catches().stream()
            .filter(
                row ->
                    (row.release() != null && !ofHatchery.test(row)) || row.clipped() == withClip)
            .map(
                row ->
                    ofHatchery.test(row)
                        ? Catch.tally(
                            row.visit(), row.species(), row.count(), Origin.HATCHERY, null)
                        : row)
            .toList();
    List<String> changes = new ArrayList<>(List.of("extend="));
    // A method whose marked fish are the clipped ones lends its efficiency instead.
    reported
        .passage
        .made()
        .filter(own -> reported.recipe.expand().method().usesClipped())
        .ifPresent(
            own ->
                changes.addAll(
                    List.of(
                        "expand=",
                        "expand.method=given",
                        "expand.efficiency="
                            + Units.plain(Units.tidy(own.strata().get(0).efficiency())))));
    Selection asked = reported.selection;
    return Reported.estimate(
        new SiteRecords(
            site.site(),
            site.zone(),
            site.visits(),
            rows,
            site.releases(),
            site.cone(),
            site.river()),
        new Selection(asked.species(), null, asked.from(), asked.to(), asked.traps(), null, null),
        RecipeText.changed(reported.recipe, changes));
  }

  private static List<Residence.Group> entering(List<HatcheryGroup> which, boolean evenly) {
    return which.stream()
        .map(
            group -> {
              LocalDate first = group.releasedAt().toLocalDate();
              LocalDate last = requireNonNullElse(group.lastDay(), first);
              return new Residence.Group(
                  group.group(), evenly ? first : last, last, group.released());
            })
        .toList();
  }

  private static @Nullable LocalDate passedBy(NavigableMap<LocalDate, Double> days, double share) {
    return days.keySet().stream()
        .filter(day -> total(days.headMap(day, true)) > share * total(days))
        .findFirst()
        .orElse(null);
  }

  private static double total(Map<LocalDate, Double> days) {
    return days.values().stream().mapToDouble(fish -> fish).sum();
  }

  private static List<Plot.Point> points(NavigableMap<LocalDate, Double> days) {
    return days.entrySet().stream()
        .map(day -> Plot.Point.on(day.getKey(), day.getValue()))
        .toList();
  }
}
