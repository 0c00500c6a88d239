package org.smoltline.server.estimates;

import org.smoltline.input.Check;

/** Where a site is, in degrees north and east, for its sunrise and twilight. */
public record Position(Double latitude, Double longitude) {
  public Position {
    Check.that(
        Math.abs(Check.present("latitude", latitude)) <= 90, "latitude must be from -90 to 90");
    Check.that(
        Math.abs(Check.present("longitude", longitude)) <= 180,
        "longitude must be from -180 to 180");
  }
}
