package org.smoltline.wire;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Reading;

/**
 * A station as it is now. Retained, and replaced by {@link #OFFLINE} as the last will. It holds
 * ages rather than times, because the station's clock may be wrong.
 *
 * @param everySeconds how often it is sent; much longer without one means that the station is
 *     silent
 * @param permitFrom the day from which the station wants to know the rest of the site's take
 * @param backlog records that the server has not acknowledged
 */
public record Status(
    int format,
    boolean online,
    int everySeconds,
    long backlog,
    boolean clockTrusted,
    List<Trap> traps,
    @Nullable LocalDate permitFrom) {
  public static final Status OFFLINE = new Status(Wire.FORMAT, false, 0, 0, false, List.of(), null);

  /**
   * One trap of the station.
   *
   * @param coneSeconds how long the cone has been in this state
   * @param faults what is wrong with its instruments, in words
   */
  public record Trap(
      String name,
      ConeInterval.State cone,
      boolean slow,
      @Nullable Double rpm,
      long coneSeconds,
      List<Latest> readings,
      List<String> faults,
      List<Instrument> instruments) {
    public Trap {
      Check.name("name", name);
      Check.present("cone", cone);
      Check.notNegative("rpm", rpm);
      checkAge("coneSeconds", coneSeconds);
      readings = Check.list("readings", readings);
      faults = Check.list("faults", faults);
      instruments = Check.list("instruments", instruments);
    }
  }

  /** How one instrument is doing, with the particulars in words. */
  public record Instrument(String name, Health health, String detail) {
    public Instrument {
      Check.name("name", name);
      Check.present("health", health);
      Check.present("detail", detail);
    }
  }

  /** Waiting is starting, warming up, or not yet having had anything to report. */
  public enum Health {
    OK,
    WAITING,
    FAULT
  }

  /** An instrument's last reading. */
  public record Latest(Reading reading, long ageSeconds) {
    public Latest {
      Check.present("reading", reading);
      checkAge("ageSeconds", ageSeconds);
    }
  }

  public Status {
    traps = Check.list("traps", traps);
  }

  private static void checkAge(String field, long seconds) {
    Check.that(seconds >= 0 && seconds <= Integer.MAX_VALUE, field + " is out of range");
  }
}
