package org.smoltline.edge.log;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Database;
import org.smoltline.input.Json;
import org.smoltline.wire.Setup;
import org.smoltline.wire.SiteSettings;

/** What the server last said of the site, kept for use with no uplink. */
public final class Office {
  private final Database database;
  private volatile @Nullable SiteSettings site;
  private volatile Setup setup;
  private volatile int setupVersion;

  Office(Database database) {
    this.database = database;
    site = load("site", SiteSettings.class).orElse(null);
    setup = load("setup", Setup.class).orElse(Setup.NONE);
    setupVersion = Json.write(setup).hashCode();
  }

  public @Nullable SiteSettings site() {
    return site;
  }

  public Setup setup() {
    return setup;
  }

  /** Differs whenever the setup does. */
  public int setupVersion() {
    return setupVersion;
  }

  public void keep(SiteSettings latest) {
    if (!latest.equals(site)) {
      save("site", latest);
      site = latest;
    }
  }

  public void keep(Setup latest) {
    if (!latest.equals(setup)) {
      save("setup", latest);
      setup = latest;
      setupVersion = Json.write(latest).hashCode();
    }
  }

  private <T> Optional<T> load(String name, Class<T> type) {
    return database
        .read(
            handle ->
                handle
                    .select("SELECT content FROM state WHERE name = ?", name)
                    .mapTo(String.class)
                    .findOne())
        .map(json -> Json.read(json, type));
  }

  private void save(String name, Object value) {
    database.update(
        handle ->
            handle.execute(
                "MERGE INTO state (name, content) KEY (name) VALUES (?, ?)",
                name,
                Json.write(value)));
  }
}
