package org.smoltline.server.camp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.records.Visit;
import org.smoltline.server.camp.CampRecords.Entry;
import org.smoltline.table.Column;
import org.smoltline.table.Row;
import org.smoltline.table.Table;
import org.smoltline.table.Times;

/** The trap table, and the way from a catch row to its visit. */
final class VisitRows {
  /** No river that holds salmon is this warm in °C, and none is this cold in °F. */
  private static final double FAHRENHEIT_FROM = 32;

  private final Source source;
  private final Cells cells;
  private final Map<String, Found> byRecordId = new LinkedHashMap<>();
  private final Map<String, List<Found>> bySourceId = new HashMap<>();
  private final Map<List<Object>, List<Found>> byTrapAndDay = new HashMap<>();
  private final Map<String, Integer> repeats = new HashMap<>();
  private long read;

  /** A visit, and where it came from. */
  record Found(Source.Site site, Entry entry, Visit visit) {}

  VisitRows(Source source) {
    this.source = source;
    cells = source.cells();
  }

  Collection<Found> all() {
    return byRecordId.values();
  }

  /** Those from the trap table, without any that were made for a catch row. */
  long countRead() {
    return read;
  }

  void read(Table table) {
    table.require(Columns.VISIT_TIME, Columns.SITE);
    Function<ZoneId, Times> times = source.times(table, Columns.VISIT_TIME);
    source.eachRow(
        table,
        row -> {
          Source.Site site = source.site(cells.name(row, Columns.SITE));
          Visit visit =
              visit(row, site, Check.present("visit time", times.apply(site.zone()).in(row)));
          String sourceId = cells.id(row, Columns.VISIT_ID);
          Found earlier = byRecordId.get(recordId(site, sourceId, visit));
          if (earlier == null) {
            add(row, site, sourceId, visit);
            read++;
          } else if (sourceId == null && !earlier.visit().equals(visit)) {
            // With no id, nothing says that it is the same visit.
            add(
                row,
                site,
                earlier.entry().id()
                    + " again "
                    + repeats.merge(earlier.entry().id(), 1, Integer::sum),
                visit);
            read++;
            source.report(
                row,
                Finding.Kind.DOUBTED,
                "two visits at one time",
                "has the trap and time of line "
                    + earlier.entry().line()
                    + " but other values; both are kept, and the first has the catch");
          } else {
            source.report(
                row,
                Finding.Kind.LEFT_OUT,
                "repeated visit",
                "repeats the visit of line "
                    + earlier.entry().line()
                    + (earlier.visit().equals(visit)
                        ? ""
                        : " with other values; the first is kept"));
          }
        });
  }

  /** Whether a catch row is sure to belong to a site that is not wanted. */
  boolean elsewhere(Row row) {
    List<Found> withId = bySourceId.getOrDefault(cells.id(row, Columns.VISIT_ID), List.of());
    return withId.size() == 1 && !source.wants(withId.get(0).site());
  }

  /** The visit of a catch row: by id, or else by trap and date, or else one made from the row. */
  Found of(Row row, Function<ZoneId, Times> times) {
    String sourceId = cells.id(row, Columns.VISIT_ID);
    String siteName = row.text(Columns.SITE);
    List<Found> withId =
        sourceId == null ? List.of() : bySourceId.getOrDefault(sourceId, List.of());
    for (Found found : withId) {
      if (siteName == null
          ? withId.size() == 1
          : found.site().name().equals(source.site(siteName).name())) {
        return found;
      }
    }
    if (withId.size() == 1) {
      source.report(
          row,
          Finding.Kind.DOUBTED,
          "site differs from its visit's",
          "its site differs from that of visit " + sourceId + "; the visit's is used");
      return withId.get(0);
    }
    Check.that(
        siteName != null && row.text(Columns.VISIT_TIME) != null,
        "its visit is not in the trap table, and it has no site and time of its own");
    Source.Site site = source.site(requireNonNull(siteName));
    Instant time = requireNonNull(times.apply(site.zone()).in(row));
    String trap = trap(row, site);
    Optional<Found> sameDay =
        byTrapAndDay.getOrDefault(trapAndDay(site, trap, time), List.of()).stream()
            .min(Comparator.comparing(found -> Duration.between(found.visit().time(), time).abs()));
    if (sourceId == null && sameDay.isPresent()) {
      return sameDay.get();
    }
    Found made =
        add(
            row,
            site,
            sourceId,
            new Visit(
                trap,
                time,
                kind(row),
                null,
                Visit.Fish.PROCESSED,
                Visit.Cone.UNRECORDED,
                Map.of(),
                null,
                null,
                false,
                false));
    source.report(
        row,
        Finding.Kind.REPAIRED,
        "visit missing",
        "its visit is not in the trap table; one is made from this row");
    return made;
  }

  private Found add(Row row, Source.Site site, @Nullable String sourceId, Visit visit) {
    Found found =
        new Found(
            site,
            new Entry(recordId(site, sourceId, visit), site.name(), visit, row.file(), row.line()),
            visit);
    byRecordId.put(found.entry().id(), found);
    if (sourceId != null) {
      bySourceId.computeIfAbsent(sourceId, id -> new ArrayList<>()).add(found);
    }
    byTrapAndDay
        .computeIfAbsent(trapAndDay(site, visit.trap(), visit.time()), key -> new ArrayList<>())
        .add(found);
    return found;
  }

  /** By clock time, so that reading the tables again in the right zone corrects the visit. */
  private static String recordId(Source.Site site, @Nullable String sourceId, Visit visit) {
    return site.id(
        'v',
        sourceId != null
            ? sourceId
            : Text.key(visit.trap()) + " " + LocalDateTime.ofInstant(visit.time(), site.zone()));
  }

  private static List<Object> trapAndDay(Source.Site site, String trap, Instant time) {
    return List.of(site.name(), Text.key(trap), LocalDate.ofInstant(time, site.zone()));
  }

  private Visit visit(Row row, Source.Site site, Instant time) {
    Map<Parameter, Double> water = new EnumMap<>(Parameter.class);
    water.put(Parameter.WATER_TEMPERATURE, temperatureC(row));
    water.put(Parameter.TURBIDITY, cells.amount(row, Columns.TURBIDITY));
    water.put(Parameter.DISSOLVED_OXYGEN, cells.amount(row, Columns.OXYGEN));
    water.values().removeIf(Objects::isNull);
    Visit.Cone cone =
        new Visit.Cone(
            cells.yes(row, Columns.HALF_CONE, false),
            revolutions(row),
            rpm(row, Columns.RPM_ON_ARRIVAL),
            rpm(row, Columns.RPM_ON_LEAVING));
    return new Visit(
        trap(row, site),
        time,
        kind(row),
        cells.code(row, Columns.TRAP_FUNCTIONING, Codes.TRAP_STATES),
        fish(row),
        cone,
        water,
        null,
        null,
        false,
        !cells.yes(row, Columns.INCLUDE_CATCH, true));
  }

  private String trap(Row row, Source.Site site) {
    return requireNonNullElse(cells.word(row, Columns.TRAP), site.name());
  }

  private Visit.Kind kind(Row row) {
    return requireNonNullElse(
        cells.code(row, Columns.VISIT_TYPE, Codes.VISIT_KINDS), Visit.Kind.CONTINUE);
  }

  private Visit.@Nullable Fish fish(Row row) {
    boolean notApplicable =
        Text.key(requireNonNullElse(row.text(Columns.FISH_PROCESSED), ""))
            .startsWith("not applicable");
    return notApplicable
        ? Visit.Fish.NOT_APPLICABLE
        : cells.code(row, Columns.FISH_PROCESSED, Codes.FISH);
  }

  private @Nullable Double revolutions(Row row) {
    Double end = cells.amount(row, Columns.COUNTER);
    double start = requireNonNullElse(cells.amount(row, Columns.COUNTER_AT_START), 0.0);
    if (end == null) {
      return null;
    }
    return end < start
        ? cells.dropped(row, Columns.COUNTER, "is less than at the start")
        : Double.valueOf(end - start);
  }

  private @Nullable Double rpm(Row row, Column column) {
    Double rpm = cells.amount(row, column);
    if (rpm != null && rpm > Visit.Cone.FASTEST_RPM) {
      source.report(
          row,
          Finding.Kind.DOUBTED,
          "RPM too high",
          column.label() + " " + rpm + " is faster than any cone; it is kept, but not used");
    }
    return rpm;
  }

  private @Nullable Double temperatureC(Row row) {
    Double value = cells.number(row, Columns.WATER_TEMPERATURE);
    if (value == null || (value >= -2 && value < FAHRENHEIT_FROM)) {
      return value;
    }
    if (value < 0 || value > 90) {
      return cells.dropped(row, Columns.WATER_TEMPERATURE, "is impossible in °C and in °F");
    }
    double celsius = Cells.tidy((value - 32) / 1.8);
    source.report(
        row,
        Finding.Kind.REPAIRED,
        "temperature in °F",
        "water temperature " + value + " must be °F; stored as " + celsius + " °C");
    return celsius;
  }
}
