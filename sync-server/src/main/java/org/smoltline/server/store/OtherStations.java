package org.smoltline.server.store;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Database;
import org.smoltline.records.Origin;
import org.smoltline.records.Take;
import org.smoltline.wire.SiteSettings;

/** The catch of a station's site that came some other way than through that station. */
final class OtherStations {
  private static final String CATCH =
      " FROM visit v JOIN fish_catch c ON c.visit_pos = v.subject_pos WHERE v.site_id = ? AND"
          + " v.visit_time >= ? AND (c.station IS NULL OR c.station <> ?)";
  private static final int MOST_TAGS = 5_000;

  private final Database database;
  private final Site site;
  private final String station;

  OtherStations(Database database, Site site, String station) {
    this.database = database;
    this.site = site;
    this.station = station;
  }

  List<Take> take(LocalDate takeFrom) {
    return select(
        "SELECT c.species, c.origin, c.stage, SUM(c.fish), SUM(CASE WHEN c.dead THEN c.fish"
            + " ELSE 0 END)"
            + CATCH
            + " GROUP BY c.species, c.origin, c.stage ORDER BY 1, 2, 3",
        takeFrom.atStartOfDay(site.zone()).toInstant(),
        (row, context) ->
            new Take(
                row.getString(1),
                row.getString(2) == null ? null : Origin.valueOf(row.getString(2)),
                row.getString(3),
                row.getLong(4),
                row.getLong(5)));
  }

  SiteSettings.Elsewhere since(@Nullable LocalDate takeFrom, Instant recent) {
    List<Take> take = takeFrom == null ? List.of() : take(takeFrom);
    Map<String, Long> recaptured = new TreeMap<>();
    select(
            "SELECT c.release_id, SUM(c.fish)"
                + CATCH
                + " AND c.recapture = TRUE GROUP BY c.release_id",
            recent,
            (row, context) -> Map.entry(row.getString(1), row.getLong(2)))
        .forEach(each -> recaptured.put(each.getKey(), each.getValue()));
    List<String> tags =
        select(
            "SELECT c.tag"
                + CATCH
                + " AND c.tag IS NOT NULL ORDER BY c.subject_pos DESC LIMIT "
                + MOST_TAGS,
            recent,
            (row, context) -> row.getString(1));
    return new SiteSettings.Elsewhere(take, recaptured, tags);
  }

  private <T> List<T> select(
      String query, Instant since, org.jdbi.v3.core.mapper.RowMapper<T> mapper) {
    return database.read(
        handle ->
            handle.select(query, site.id(), since.toEpochMilli(), station).map(mapper).list());
  }
}
