package org.smoltline.wire;

import java.time.ZoneId;
import java.util.List;
import org.smoltline.input.Check;
import org.smoltline.records.Release;

/**
 * What the server tells a station about its site. Retained.
 *
 * @param species for the tally buttons, most caught first
 * @param releases the marked groups that a crew may still recapture, from any station of the site
 */
public record SiteSettings(
    int format, String site, ZoneId zone, List<String> species, List<OpenRelease> releases) {

  /** A release, with the id that its recaptures name. */
  public record OpenRelease(String id, Release release) {}

  public SiteSettings {
    Check.name("site", site);
    Check.present("zone", zone);
    species = Check.list("species", species);
    releases = Check.list("releases", releases);
  }
}
