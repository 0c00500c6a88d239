package org.smoltline.server.export;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.input.Sha256;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.Current;
import org.smoltline.records.Fact;
import org.smoltline.records.Reading;
import org.smoltline.records.Release;
import org.smoltline.records.Service;
import org.smoltline.server.alert.AlertLog;
import org.smoltline.server.camp.Field;
import org.smoltline.server.camp.Published;
import org.smoltline.server.inputs.InputTables;
import org.smoltline.server.inputs.SiteInputs;
import org.smoltline.server.output.Sheet;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.store.InstrumentTables;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Store;
import org.smoltline.server.store.Subject;

/**
 * One site's tables for some dates. Times have the site's offset, and units are the stored ones.
 */
public record SiteSheets(Store store, Site site, Dates dates) {
  static final List<Published> PUBLISHED =
      List.of(
          Published.TRAP, Published.CATCH, Published.RECAPTURE, Published.RELEASE, Published.CONE);

  /** Catch is read a month at a time, so that decades of it need not fit in memory. */
  private static final Duration PART = Duration.ofDays(30);

  /** Nothing is read until a table's rows are asked for. */
  public List<Sheet> all() {
    InstrumentTables instruments = store.instrumentsOf(site);
    List<Sheet> sheets = new ArrayList<>(PUBLISHED.stream().map(this::published).toList());
    sheets.add(
        new Sheet(
            "readings",
            List.of(
                "time",
                "trap",
                "instrument",
                "place",
                "parameter",
                "value",
                "unit",
                "raw",
                "quality",
                "doubt"),
            out ->
                instruments.eachReading(
                    start(),
                    end(),
                    each -> {
                      Reading reading = each.reading();
                      out.accept(
                          Sheet.row(
                              time(each.time()),
                              each.trap(),
                              reading.instrument(),
                              Text.code(reading.place()),
                              Text.code(reading.parameter()),
                              reading.value(),
                              reading.parameter().unit(),
                              requireNonNullElse(reading.raw(), reading.value()),
                              Text.code(reading.quality()),
                              reading.doubt()));
                    })));
    sheets.add(
        listed(
            "stops",
            List.of("trap", "cone", "start", "end"),
            () -> instruments.episodes(start(), end()),
            each ->
                Sheet.row(
                    each.trap(), Text.code(each.motion()), time(each.start()), time(each.end()))));
    sheets.add(
        listed(
            "tags",
            List.of("time", "trap", "instrument", "code"),
            () -> instruments.tags(start(), end()),
            each -> Sheet.row(time(each.time()), each.trap(), each.instrument(), each.code())));
    sheets.add(
        listed(
            "services",
            List.of("time", "trap", "instrument", "kind", "until", "parameter", "offset", "notes"),
            () ->
                instruments.current(Service.class).stream()
                    .map(Current::fact)
                    .filter(each -> dates.hold(each.time(), site.zone()))
                    .toList(),
            each ->
                Sheet.row(
                    time(each.time()),
                    each.trap(),
                    each.instrument(),
                    Text.code(each.kind()),
                    time(each.until()),
                    each.parameter() == null ? null : Text.code(each.parameter()),
                    each.offset(),
                    each.notes())));
    sheets.add(
        listed(
            "gauge",
            List.of("date", "discharge_m3s", "provisional"),
            () ->
                store.riverOf(site).gaugeDays().stream()
                    .filter(day -> dates.hold(day.date()))
                    .toList(),
            day -> Sheet.row(day.date(), day.value(), day.provisional())));
    sheets.add(
        listed(
            "alerts",
            List.of("since", "kind", "subject", "message", "raised", "acknowledged_by", "cleared"),
            () ->
                new AlertLog(store)
                    .of(site).stream()
                        .filter(each -> dates.hold(each.since(), site.zone()))
                        .toList(),
            each ->
                Sheet.row(
                    time(each.since()),
                    Text.code(each.kind()),
                    each.subject(),
                    each.message(),
                    time(each.raisedAt()),
                    each.acknowledged() == null ? null : each.acknowledged().by(),
                    time(each.clearedAt()))));
    InputTables.ALL.forEach(
        table ->
            sheets.add(
                listed(
                    table.name(),
                    table.headers(),
                    () -> new SiteInputs(store, site).rows(table),
                    SiteInputs.Listed::cells)));
    return sheets;
  }

  public Sheet named(String name) {
    List<Sheet> all = all();
    return all.stream()
        .filter(sheet -> sheet.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "There is no table "
                        + Text.quote(name)
                        + ". The tables are: "
                        + all.stream().map(Sheet::name).collect(joining(", "))
                        + "."));
  }

  Sheet published(Published table) {
    return new Sheet(
        table.name(),
        table.columns().stream().map(Field::header).toList(),
        out ->
            each(table, (id, fact) -> out.accept(table.row(id, fact, site.name(), site.zone()))));
  }

  /** The first and last visits' days. */
  Optional<Dates> visited() {
    List<LocalDate> days =
        store.tablesOf(site).visitsIn(start(), end()).values().stream()
            .map(visit -> LocalDate.ofInstant(visit.time(), site.zone()))
            .toList();
    return days.isEmpty()
        ? Optional.empty()
        : Optional.of(new Dates(days.get(0), days.get(days.size() - 1)));
  }

  private void each(Published table, BiConsumer<String, Fact> action) {
    SiteTables tables = store.tablesOf(site);
    if (table.equals(Published.TRAP)) {
      tables.visitsIn(start(), end()).forEach(action);
    } else if (table.equals(Published.CONE)) {
      tables
          .cone(start(), end())
          .forEach(
              run ->
                  action.accept(
                      "cone." + Sha256.of(site.name() + Json.write(run)).substring(0, 24), run));
    } else if (table.equals(Published.RELEASE)) {
      // One from just before the dates may have recaptures within them.
      tables.releasesSince(start().minus(Release.OPEN_FOR)).entrySet().stream()
          .filter(each -> each.getValue().time().isBefore(end()))
          .forEach(each -> action.accept(each.getKey(), each.getValue()));
    } else {
      Dates visited = visited().orElse(new Dates(dates.to().plusDays(1), dates.to()));
      Instant last = visited.end(site.zone());
      for (Instant from = visited.start(site.zone()); from.isBefore(last); from = from.plus(PART)) {
        for (Subject subject :
            store.subjectsOf(site).catches(from, Collections.min(List.of(from.plus(PART), last)))) {
          if ((((Catch) subject.fact()).release() != null) == table.equals(Published.RECAPTURE)) {
            action.accept(subject.id(), subject.fact());
          }
        }
      }
    }
  }

  private static <T> Sheet listed(
      String name,
      List<String> headings,
      Supplier<List<T>> items,
      Function<T, List<@Nullable Object>> row) {
    return new Sheet(
        name, headings, out -> items.get().forEach(item -> out.accept(row.apply(item))));
  }

  private @Nullable String time(@Nullable Instant time) {
    return time == null ? null : Text.time(time, site.zone());
  }

  private Instant start() {
    return dates.start(site.zone());
  }

  private Instant end() {
    return dates.end(site.zone());
  }
}
