package org.smoltline.server.inputs;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.smoltline.input.BadInput;
import org.smoltline.input.Text;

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

  public static final List<InputTable<?>> ALL = List.of(HATCHERY);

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
                        + ALL.stream().map(InputTable::name).collect(joining(", "))
                        + "."));
  }
}
