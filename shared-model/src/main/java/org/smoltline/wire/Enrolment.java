package org.smoltline.wire;

import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Sha256;
import org.smoltline.input.Text;

/**
 * All that a station needs to join a server, carried in one pasted token.
 *
 * @param broker {@code ssl://host:port}, or {@code tcp://host:port} with no TLS
 * @param serverKey SHA-256 of the server's public key, which the station trusts and no other
 * @param trap the name for the station's first trap
 */
public record Enrolment(
    int format,
    String broker,
    @Nullable String serverKey,
    String station,
    String password,
    String trap) {
  /** The pattern of a broker's address. */
  public static final String ADDRESS = "(ssl|tcp)://[A-Za-z0-9.:\\[\\]-]+:\\d{1,5}";

  private static final String PREFIX = "smolt1";
  private static final int CHECK_DIGITS = 8;

  public Enrolment {
    Check.that(
        Check.present("broker", broker).matches(ADDRESS),
        "broker address " + Text.quote(broker) + " is not like ssl://host:8883 or tcp://host:1883");
    Topic.checkStation(station);
    Check.name("password", password);
    Check.name("trap", trap);
  }

  public String toToken() {
    String body = Base64.getUrlEncoder().withoutPadding().encodeToString(Wire.encode(this));
    return PREFIX + "." + body + "." + checkDigits(body);
  }

  /** Spaces and line breaks, which mail and terminals add to a long token, are ignored. */
  public static Enrolment fromToken(String token) {
    String[] parts = token.replaceAll("\\s", "").split("\\.", -1);
    Check.that(
        parts[0].equals(PREFIX),
        "That is not an enrolment token. It starts with "
            + PREFIX
            + ". and comes from 'station add' on the server.");
    Check.that(
        parts.length == 3
            && parts[1].matches("[\\w-]*")
            && parts[1].length() % 4 != 1
            && parts[2].equals(checkDigits(parts[1])),
        "The token is cut short or mistyped. Copy the whole of it again.");
    return Wire.decode(Base64.getUrlDecoder().decode(parts[1]), Enrolment.class);
  }

  private static String checkDigits(String body) {
    return Sha256.of(body).substring(0, CHECK_DIGITS);
  }

  /** Keeps the password out of logs. */
  @Override
  public String toString() {
    return station + " at " + broker;
  }
}
