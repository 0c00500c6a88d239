package org.smoltline;

import java.time.Instant;
import java.util.Map;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Origin;
import org.smoltline.records.Stamp;
import org.smoltline.records.Visit;

/** Short ways to write records in tests. Times are hours after 08:00 UTC on 1 March 2024. */
public final class Samples {
  public static final String CHINOOK = "Chinook salmon";
  public static final String TRAP = "North";

  private Samples() {}

  public static Instant hour(double hours) {
    return Instant.parse("2024-03-01T08:00:00Z").plusSeconds(Math.round(hours * 3_600));
  }

  public static Visit visit(
      String trap,
      double hour,
      Visit.Kind kind,
      Visit.TrapState state,
      Visit.Fish fish,
      Visit.Cone cone) {
    return new Visit(trap, hour(hour), kind, state, fish, cone, Map.of(), null, null, false, false);
  }

  public static Visit start(double hour) {
    return visit(TRAP, hour, Visit.Kind.START, null, Visit.Fish.NOT_APPLICABLE, null);
  }

  public static Visit check(double hour) {
    return visit(
        TRAP, hour, Visit.Kind.CONTINUE, Visit.TrapState.NORMAL, Visit.Fish.PROCESSED, null);
  }

  public static Visit end(double hour) {
    return visit(TRAP, hour, Visit.Kind.END, Visit.TrapState.NORMAL, Visit.Fish.PROCESSED, null);
  }

  public static Visit foundStopped(double hour, Double revolutions) {
    return visit(
        TRAP,
        hour,
        Visit.Kind.RESTART,
        Visit.TrapState.STOPPED,
        Visit.Fish.PROCESSED,
        new Visit.Cone(false, revolutions, null, null));
  }

  public static ConeInterval cone(double from, double to, ConeInterval.State state) {
    return new ConeInterval(
        TRAP,
        hour(from),
        hour(to),
        state,
        state == ConeInterval.State.TURNING ? 300 * (to - from) : 0);
  }

  public static Catch fish(String visit, int count) {
    return Catch.tally(visit, CHINOOK, count, Origin.NATURAL, null);
  }

  public static FieldRecord record(String id, Fact fact) {
    return new FieldRecord(id, Stamp.trustedAt(hour(0)), "crew", null, fact);
  }

  public static FieldRecord amendment(String id, String of, Fact fact) {
    return new FieldRecord(
        id, Stamp.trustedAt(hour(0)), "crew", new FieldRecord.Amends(of, "a slip"), fact);
  }
}
