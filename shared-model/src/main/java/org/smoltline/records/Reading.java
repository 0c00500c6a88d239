package org.smoltline.records;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.smoltline.input.Check;

/** One value from one instrument, in the parameter's stored unit. */
public record Reading(
    String instrument,
    Parameter parameter,
    Place place,
    @JsonProperty(required = true) double value,
    Quality quality) {

  /** Where the probe sits. */
  public enum Place {
    RIVER,
    LIVE_BOX
  }

  /** The IOOS QARTOD flags. A flagged value is kept. */
  public enum Quality {
    GOOD,
    NOT_EVALUATED,
    SUSPECT,
    FAIL
  }

  public Reading {
    Check.name("instrument", instrument);
    Check.present("parameter", parameter);
    Check.present("place", place);
    Check.finite("value", value);
    Check.present("quality", quality);
  }
}
