package org.smoltline.edge.settings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.smoltline.edge.probe.Wiring;
import org.smoltline.edge.serial.LineSettings;
import org.smoltline.input.Text;
import org.smoltline.toml.Section;

/** The names, pins, ports and addresses that are taken, so that a clash is found at its line. */
final class Claims {
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Wiring> firstOnPort = new HashMap<>();
  private final List<String> oneWire = new ArrayList<>();

  /**
   * @param within what it must be unique in
   */
  String name(Section section, String within) {
    String name = section.name("name");
    section.check(
        taken.add(within + " " + Text.key(name)),
        "name",
        "the name " + Text.quote(name) + " is used twice");
    return name;
  }

  int pin(Section section) {
    int pin = section.required("pin", section.whole("pin", 0, 27));
    section.check(taken.add("pin " + pin), "pin", "pin " + pin + " is used twice");
    return pin;
  }

  Wiring wiring(Section section, Wiring wiring) {
    LineSettings line = wiring.line();
    Wiring.Seat seat = wiring.seat();
    if (line == null) {
      oneWire.add(requireNonNull(seat).address());
      section.check(
          oneWire.size() == 1
              || (!oneWire.contains("") && Set.copyOf(oneWire).size() == oneWire.size()),
          "id",
          "with several 1-Wire sensors, each needs an id of its own; 'doctor' lists them");
      return wiring;
    }
    Wiring first = firstOnPort.putIfAbsent(line.port(), wiring);
    if (first != null) {
      Wiring.Seat firstSeat = first.seat();
      section.check(
          seat != null && firstSeat != null && seat.protocol().equals(firstSeat.protocol()),
          "port",
          "another instrument has this port; only Modbus probes, or SDI-12 sensors, can share one");
      String framing = requireNonNull(first.line()).framing();
      section.check(
          line.framing().equals(framing),
          "port",
          "this needs "
              + line.framing()
              + ", but another instrument has the port at "
              + framing
              + "; set both alike, or use two adapters");
    }
    if (seat != null) {
      section.check(
          taken.add("seat " + line.port() + " " + seat.address()),
          "address",
          "address " + seat.address() + " is used twice on this port");
    }
    return wiring;
  }
}
