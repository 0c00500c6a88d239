package org.smoltline.edge.settings;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Backups;
import org.smoltline.edge.cone.ConeSettings;
import org.smoltline.edge.cone.CountedCone;
import org.smoltline.edge.probe.Wiring;
import org.smoltline.quality.Limits;
import org.smoltline.records.Parameter;
import org.smoltline.records.Programme;
import org.smoltline.records.Reading;

/** What {@code station.toml} says. The template beside this class documents each setting. */
public record Settings(
    boolean trustClock,
    int statusSeconds,
    Duration sendEvery,
    List<Trap> traps,
    String crewPin,
    Programme programme,
    Backups backups) {

  /** One trap and its instruments. */
  public record Trap(
      String name, @Nullable ConeSensor cone, List<Probe> probes, @Nullable Alarm alarm) {}

  /** What senses a cone's revolutions. */
  public sealed interface ConeSensor {}

  /** A switch between a GPIO pin and ground. */
  public record Switch(int pin, ConeSettings settings) implements ConeSensor {}

  /** A counter on a serial bus. */
  public record SerialCounter(Wiring wiring, CountedCone.Counter counter, ConeSettings settings)
      implements ConeSensor {}

  /** Any instrument but the cone's. */
  public record Probe(
      String name,
      Reading.Place place,
      Duration interval,
      Wiring wiring,
      Map<Parameter, Limits> limits) {}

  /**
   * A lamp or horn on a GPIO pin.
   *
   * @param lowOxygenMgL absent if oxygen does not set it off; and likewise {@code warmWaterC}
   */
  public record Alarm(
      int pin,
      boolean activeLow,
      Set<Trouble> on,
      @Nullable Double lowOxygenMgL,
      @Nullable Double warmWaterC) {}

  /** What may set off an alarm. */
  public enum Trouble {
    STOPPED,
    SLOW,
    FAULT
  }
}
