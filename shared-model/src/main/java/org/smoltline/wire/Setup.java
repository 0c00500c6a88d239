package org.smoltline.wire;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Programme;

/** What the office has set for a site. Retained. Each part takes the place of a station's own. */
public record Setup(int format, Programme programme, List<Trap> traps) {
  public static final Setup NONE = new Setup(Wire.FORMAT, Programme.NONE, List.of());

  /**
   * A trap at a station. One that the station's own settings lack has no instruments.
   *
   * @param retired it is no longer shown, and raises no alerts
   */
  public record Trap(String name, String station, boolean retired) {
    public Trap {
      Check.name("name", name);
      Topic.checkStation(station);
    }
  }

  public Setup {
    programme = requireNonNullElse(programme, Programme.NONE);
    traps = Check.list("traps", traps);
  }

  public Setup ofStation(String station) {
    return new Setup(
        format, programme, traps.stream().filter(trap -> trap.station.equals(station)).toList());
  }

  /** A station's traps with the added ones, and without the retired. */
  public List<Status.Trap> applyTo(List<Status.Trap> own) {
    Map<String, Status.Trap> all = new LinkedHashMap<>();
    own.forEach(trap -> all.put(Text.key(trap.name()), trap));
    for (Trap trap : traps) {
      if (trap.retired) {
        all.remove(Text.key(trap.name));
      } else {
        all.putIfAbsent(Text.key(trap.name), Status.Trap.unwatched(trap.name));
      }
    }
    return List.copyOf(all.values());
  }
}
