package org.smoltline.server.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/** The sites. One comes into being with its first station or its first import. */
public final class Sites {
  private final Store store;

  Sites(Store store) {
    this.store = store;
  }

  public List<Site> all() {
    return store.database().read(Sites::all);
  }

  public Optional<Site> find(String name) {
    return find(all(), name);
  }

  public Site named(String name) {
    List<Site> sites = all();
    return find(sites, name)
        .orElseThrow(
            () ->
                new BadInput(
                    "There is no site "
                        + Text.quote(name)
                        + ". The sites are: "
                        + sites.stream().map(Site::name).collect(Collectors.joining(", "))
                        + "."));
  }

  /** Finds or adds the site. Its zone can be corrected for as long as it has no station. */
  public Site establish(String name, ZoneId zone) {
    Check.name("the site's name", name);
    Site site = store.database().write(handle -> establish(handle, name.strip(), zone));
    store.changes().announce();
    return site;
  }

  static Site read(ResultSet row) throws SQLException {
    return new Site(row.getInt("id"), row.getString("name"), ZoneId.of(row.getString("time_zone")));
  }

  private static Site establish(Handle handle, String name, ZoneId zone) {
    List<Site> sites = all(handle);
    Site known = find(sites, name).orElse(null);
    if (known == null) {
      int id = 1 + sites.stream().mapToInt(Site::id).max().orElse(0);
      handle.execute(
          "INSERT INTO site VALUES (?, ?, ?, ?)", id, name, Text.key(name), zone.getId());
      return new Site(id, name, zone);
    }
    if (!known.zone().equals(zone)) {
      Check.that(
          handle
                  .select("SELECT COUNT(*) FROM station WHERE site_id = ?", known.id())
                  .mapTo(Long.class)
                  .one()
              == 0,
          known.name()
              + " has stations and is in "
              + known.zone()
              + ", not "
              + zone
              + ". Leave the zone out.");
      handle.execute("UPDATE site SET time_zone = ? WHERE id = ?", zone.getId(), known.id());
    }
    return new Site(known.id(), known.name(), zone);
  }

  private static List<Site> all(Handle handle) {
    return handle
        .select("SELECT * FROM site ORDER BY name_key")
        .map((row, context) -> read(row))
        .list();
  }

  private static Optional<Site> find(List<Site> sites, String name) {
    return sites.stream().filter(site -> Text.key(site.name()).equals(Text.key(name))).findFirst();
  }
}
