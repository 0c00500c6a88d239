package org.smoltline.server.gauge;

import java.util.Locale;
import org.smoltline.input.Check;

/** A stream gauge, by its agency's own number or code. */
public record Gauge(Agency agency, String station) {
  /** Who publishes it. */
  public enum Agency {
    USGS,
    CDEC
  }

  public Gauge {
    station =
        Check.present("station", station)
            .strip()
            .toUpperCase(Locale.ROOT)
            .replaceFirst("^USGS-", "");
    boolean usgs = Check.present("agency", agency) == Agency.USGS;
    Check.that(
        station.matches(usgs ? "\\d{8,15}" : "[A-Z0-9]{3}"),
        usgs
            ? "a USGS gauge has 8 to 15 digits, like 11407000"
            : "a CDEC station has three characters, like GRL");
  }
}
