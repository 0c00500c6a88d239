package org.smoltline.wire;

import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.records.Release;
import org.smoltline.records.Take;

/**
 * What the server tells a station about its site. Retained.
 *
 * @param lastCorrection the id of the latest correction that others made to this station's records
 * @param species for the tally buttons, most caught first
 * @param releases the marked groups that a crew may still recapture, from any station of the site
 */
public record SiteSettings(
    int format,
    String site,
    ZoneId zone,
    List<String> species,
    List<OpenRelease> releases,
    @Nullable Elsewhere elsewhere,
    @Nullable String lastCorrection) {

  /**
   * What the site's other stations, and imports, have recorded.
   *
   * @param take since the start of this station's permit
   * @param recaptured of each open release, by its id
   * @param tags PIT tags on fish of the last two weeks
   */
  public record Elsewhere(List<Take> take, Map<String, Long> recaptured, List<String> tags) {}

  /** A release, with the id that its recaptures name. */
  public record OpenRelease(String id, Release release) {}

  public SiteSettings {
    Check.name("site", site);
    Check.present("zone", zone);
    species = Check.list("species", species);
    releases = Check.list("releases", releases);
  }
}
