package org.smoltline.server.store;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.records.ClockFix;
import org.smoltline.records.ConeChange;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Fact;
import org.smoltline.records.Logged;
import org.smoltline.records.Reading;
import org.smoltline.records.Readings;
import org.smoltline.records.Stamp;
import org.smoltline.records.TagRead;

/**
 * Keeps the tables of what instruments measured. Each goes in at its true time, or waits for it.
 */
final class Measurements {
  private final Handle handle;
  private final Prepared sql;
  private final HourlyMeans hours;

  Measurements(Handle handle, Prepared sql, HourlyMeans hours) {
    this.hours = hours;
    this.handle = handle;
    this.sql = sql;
  }

  void add(Stored subject, Stored current) throws Held {
    long pos = subject.pos();
    int site = current.site();
    Fact fact = current.record().fact();
    if (fact instanceof ConeInterval interval) {
      ConeInterval cone = dated(current, interval::shiftedBy);
      sql.execute(
          "INSERT INTO cone_interval VALUES (?, ?, ?, ?, ?, ?, ?)",
          pos,
          site,
          cone.trap(),
          cone.start().toEpochMilli(),
          cone.end().toEpochMilli(),
          cone.state().name(),
          cone.revolutions());
    } else if (fact instanceof ConeChange change) {
      sql.execute(
          "INSERT INTO cone_change VALUES (?, ?, ?, ?, ?, ?)",
          pos,
          site,
          change.trap(),
          dated(current, change::shiftedBy).time().toEpochMilli(),
          change.from().name(),
          change.to().name());
    } else if (fact instanceof TagRead tag) {
      sql.execute(
          "INSERT INTO tag_read VALUES (?, ?, ?, ?, ?, ?)",
          pos,
          site,
          tag.trap(),
          tag.instrument(),
          dated(current, tag::shiftedBy).time().toEpochMilli(),
          tag.code());
    } else if (fact instanceof Readings readings) {
      Instant time = dated(current, readings::shiftedBy).time();
      for (int i = 0; i < readings.values().size(); i++) {
        addReading(pos, i, site, readings.trap(), time, readings.values().get(i));
      }
    } else if (fact instanceof Logged logged) {
      for (int i = 0; i < logged.values().size(); i++) {
        addReading(pos, i, site, logged.trap(), logged.timeAt(i), logged.readingAt(i));
      }
    }
  }

  void keep(@Nullable String station, ClockFix fix) {
    handle.execute("DELETE FROM clock_fix WHERE station = ? AND boot = ?", station, fix.boot());
    handle.execute("INSERT INTO clock_fix VALUES (?, ?, ?)", station, fix.boot(), Json.write(fix));
  }

  private void addReading(
      long pos, int number, int site, String trap, Instant time, Reading reading) {
    hours.changedAt(site, time.toEpochMilli());
    sql.execute(
        "INSERT INTO reading VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        pos,
        number,
        site,
        trap,
        time.toEpochMilli(),
        reading.instrument(),
        reading.parameter().name(),
        reading.place().name(),
        reading.value(),
        reading.quality().name(),
        reading.raw(),
        reading.doubt());
  }

  /** A measurement at a wrong time would give a wrong fishing time. */
  private <T> T dated(Stored stored, Function<Duration, T> shifted) throws Held {
    Stamp stamp = stored.record().stamp();
    if (stamp.trusted()) {
      return shifted.apply(Duration.ZERO);
    }
    Optional<String> fix =
        handle
            .select(
                "SELECT content FROM clock_fix WHERE station = ? AND boot = ?",
                stored.station(),
                stamp.boot())
            .mapTo(String.class)
            .findOne();
    if (fix.isEmpty()) {
      throw new Held(
          Problem.Kind.UNDATED,
          Held.forClock(stored.station(), stamp.boot()),
          "the station did not know the time when it measured this, and has not been told since it"
              + " started");
    }
    try {
      return shifted.apply(Json.read(fix.get(), ClockFix.class).correctionFor(stamp));
    } catch (BadInput e) {
      throw new Held(Problem.Kind.UNDATED, null, "it cannot be dated: " + e.getMessage());
    }
  }
}
