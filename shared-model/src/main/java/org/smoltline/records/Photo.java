package org.smoltline.records;

import java.util.Base64;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;

/**
 * A JPEG taken at a visit. It is too large for one record, so its bytes are in parts, whose ids are
 * this record's followed by .0, .1 and so on.
 */
public record Photo(String visit, int parts) implements Fact {
  private static final int MOST_PARTS = 40;

  /** Some of a photo's bytes. */
  public record Part(String base64) implements Fact {
    public Part {
      try {
        Base64.getDecoder().decode(Check.present("base64", base64));
      } catch (IllegalArgumentException e) {
        throw new BadInput("base64 is not Base64", e);
      }
    }
  }

  public Photo {
    Check.id("visit", visit);
    Check.that(parts >= 1 && parts <= MOST_PARTS, "parts must be from 1 to " + MOST_PARTS);
  }
}
