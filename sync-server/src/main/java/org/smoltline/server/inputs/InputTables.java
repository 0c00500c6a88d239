package org.smoltline.server.inputs;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.smoltline.input.BadInput;
import org.smoltline.input.Text;
import org.smoltline.records.OfficeRow;
import org.smoltline.table.TableFile;

/** Every table that the office keeps. */
public final class InputTables {
  public static final InputTable<HatcheryGroup> HATCHERY =
      new InputTable<>(
          "hatchery_releases",
          "Hatchery releases",
          "One row for each group, all clipped or all not. Give last_day if the fish leave of their"
              + " own will, and tagged if only some carry the tag.",
          HatcheryGroup.class,
          row ->
              List.of(Text.key(row.group()), Text.key(row.species()), row.releasedAt().getYear()),
          HatcheryGroup::toRelease,
          HatcheryGroup::of);

  public static final List<InputTable<?>> ALL =
      List.of(
          HATCHERY,
          rows(
              "tag_samples",
              "Tag and otolith readings",
              "One row for each code in a day's sample, dated by its check. Leave code blank for"
                  + " fish with no tag or mark.",
              OfficeRow.TagSample.class,
              row ->
                  List.of(
                      row.date(),
                      Text.key(row.species()),
                      Text.code(row.kind()),
                      Text.key(requireNonNullElse(row.code(), "")))),
          rows(
              "past_groups",
              "Hatchery groups of earlier years",
              "Their survival to the trap, for the fits on release date and on flow.",
              OfficeRow.PastGroup.class,
              row -> List.of(row.releasedOn(), Text.key(row.group()), Text.key(row.species()))),
          rows(
              "spawners",
              "Spawners",
              "One row for each stock and year. Give females, or spawners and female_percent. Give"
                  + " fecundity, or the stock's line: eggs_at_zero + eggs_per_cm × length_cm.",
              OfficeRow.Spawners.class,
              row -> List.of(row.broodYear(), Text.key(row.species()), Text.key(row.stock()))),
          rows(
              "broods",
              "Broods",
              "Each earlier year's migrants, and whatever else is known of it. Flows that are left"
                  + " blank are worked out from the site's daily discharge, over an incubation of 1"
                  + " September to the end of February unless you give one.",
              OfficeRow.Brood.class,
              row -> List.of(row.broodYear(), Text.key(row.species()))),
          rows(
              "annual_peaks",
              "Annual peak flows",
              "The highest daily mean of each water year, for years in which the site has no daily"
                  + " discharge.",
              OfficeRow.AnnualPeak.class,
              row -> List.of(row.waterYear())));

  private InputTables() {}

  public static InputTable<?> named(String name) {
    return ALL.stream()
        .filter(table -> table.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "There is no table "
                        + Text.quote(name)
                        + ". The tables are: "
                        + names()
                        + "."));
  }

  /** The table that a file or a worksheet is named for, like "Spawners 2024.csv". */
  public static Optional<InputTable<?>> of(TableFile file) {
    String name = Text.key(file.name().replaceFirst("(?s).* sheet ", "").replace('-', ' '));
    return ALL.stream().filter(table -> name.startsWith(Text.key(table.name()))).findFirst();
  }

  public static String names() {
    return ALL.stream().map(InputTable::name).collect(joining(", "));
  }

  private static <R extends Record & OfficeRow> InputTable<R> rows(
      String name, String title, String about, Class<R> type, Function<R, List<Object>> key) {
    return new InputTable<>(
        name,
        title,
        about,
        type,
        key,
        (row, zone) -> row,
        (fact, zone) -> Optional.of(fact).filter(type::isInstance).map(type::cast));
  }
}
