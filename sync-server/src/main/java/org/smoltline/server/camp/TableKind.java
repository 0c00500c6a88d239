package org.smoltline.server.camp;

import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;
import org.smoltline.table.Column;
import org.smoltline.table.Table;

/** What a table holds, told from its headers and, where they leave a doubt, its name. */
enum TableKind {
  TRAP,
  RECAPTURE,
  CATCH,
  RELEASE,
  RELEASE_FISH,
  WATER,
  CHECKS,
  TRIALS;

  /** A table has at least one of these. */
  static Column[] signs() {
    return new Column[] {
      Columns.VISIT_ID, Columns.VISIT_TIME, Columns.RELEASE_ID, Columns.CHECKED, Columns.RELEASED_AT
    };
  }

  static @Nullable TableKind of(Table table) {
    if (table.has(Columns.CHECKED)) {
      return CHECKS;
    }
    if (table.has(Columns.RELEASED_AT)) {
      return TRIALS;
    }
    if (table.has(Columns.MEASURE)) {
      return WATER;
    }
    String name = Text.key(table.name());
    boolean ofVisit = table.has(Columns.VISIT_ID) || table.has(Columns.VISIT_TIME);
    if (table.has(Columns.RELEASED) || (!ofVisit && table.has(Columns.RELEASE_TIME))) {
      return RELEASE;
    }
    if (!ofVisit) {
      return table.has(Columns.FORK_LENGTH) ? RELEASE_FISH : null;
    }
    if (table.has(Columns.SPECIES) || table.has(Columns.COUNT)) {
      return name.contains("recap") ? RECAPTURE : CATCH;
    }
    return table.has(Columns.FISH_PROCESSED)
            || table.has(Columns.TRAP_FUNCTIONING)
            || name.matches(".*(trap|visit).*")
        ? TRAP
        : null;
  }
}
