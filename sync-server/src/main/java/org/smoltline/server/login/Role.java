package org.smoltline.server.login;

/** What a user may do. Each may do all that those before it may. */
public enum Role {
  /** Reads and downloads. */
  VIEWER,
  /** Also imports, corrects, saves estimates and acknowledges alerts. */
  BIOLOGIST,
  /** Also sets up sites, stations, alerts and users. */
  ADMINISTRATOR;

  public boolean includes(Role other) {
    return compareTo(other) >= 0;
  }
}
