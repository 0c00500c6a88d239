package org.smoltline.server.alert;

import java.net.URI;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/**
 * Somewhere to send messages. A webhook's address is its password.
 *
 * @param backup it is told only of alerts that nobody has acknowledged in time
 * @param summary it gets the morning summary
 */
public record Contact(Kind kind, String address, boolean backup, boolean summary) {

  /** The form that a message takes. */
  public enum Kind {
    EMAIL,
    NTFY,
    SLACK,
    TEAMS,
    JSON
  }

  public Contact {
    address = Check.present("address", address).strip();
    Check.length("address", address, 2_000);
    if (Check.present("kind", kind) == Kind.EMAIL) {
      MailServer.address(address);
    } else {
      checkUrl(address);
    }
  }

  /** Enough to tell which it is, for those who may not see all of it. */
  String inBrief() {
    return kind == Kind.EMAIL ? address : Text.code(kind) + " at " + URI.create(address).getHost();
  }

  static void checkUrl(String address) {
    String problem = Text.quote(address) + " is not an address like https://example.org/path";
    try {
      URI uri = new URI(address);
      Check.that(
          address.matches("https?://.*")
              && uri.getHost() != null
              && uri.getFragment() == null
              && uri.getPort() <= 65_535,
          problem);
    } catch (java.net.URISyntaxException e) {
      throw new BadInput(problem, e);
    }
  }
}
