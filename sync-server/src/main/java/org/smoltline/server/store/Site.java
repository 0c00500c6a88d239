package org.smoltline.server.store;

import java.time.ZoneId;

/** A place on a river whose traps' catches are added into one estimate. */
public record Site(int id, String name, ZoneId zone) {
  /** The name under which this site's own value of a setting is stored. */
  public String own(String setting) {
    return "site/" + id + "/" + setting;
  }
}
