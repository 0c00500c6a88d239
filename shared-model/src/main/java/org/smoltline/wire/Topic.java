package org.smoltline.wire;

import java.util.Optional;
import java.util.regex.Pattern;
import org.smoltline.input.Check;
import org.smoltline.input.Text;

/** The topics of a station. It publishes under {@code up} and subscribes under {@code down}. */
public enum Topic {
  RECORDS("up/records"),
  STATUS("up/status"),
  ACK("down/ack"),
  SITE("down/site"),
  SETUP("down/setup");

  private static final Pattern STATION = Pattern.compile("[a-z0-9][a-z0-9-]{0,39}");
  private static final String ROOT = "smoltline/";

  private final String suffix;

  Topic(String suffix) {
    this.suffix = suffix;
  }

  public String of(String station) {
    return ROOT + station + "/" + suffix;
  }

  public String ofEveryStation() {
    return of("+");
  }

  /** The station that a topic of this kind belongs to, or nothing for any other topic. */
  public Optional<String> stationIn(String topic) {
    String[] parts = topic.split("/", 3);
    return parts.length == 3 && topic.equals(of(parts[1]))
        ? Optional.of(parts[1])
        : Optional.empty();
  }

  /** A station's name is part of its topics, so it may hold no wildcard or separator. */
  public static void checkStation(String name) {
    Check.that(
        STATION.matcher(Check.present("station", name)).matches(),
        "station name "
            + Text.quote(name)
            + " must be 1 to 40 lower-case letters, digits or hyphens, like eye-riffle");
  }
}
