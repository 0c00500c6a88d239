package org.smoltline.server.store;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.smoltline.input.Text;
import org.smoltline.records.Catch;
import org.smoltline.records.ClockFix;
import org.smoltline.records.Deletion;
import org.smoltline.records.Fact;
import org.smoltline.records.MarkedFish;
import org.smoltline.records.Release;
import org.smoltline.records.Visit;

/** Keeps the tables that are searched in step with the version of each record that is in force. */
final class Projection {
  private final Handle handle;
  private final Prepared sql;
  private final Instant now;

  private final Measurements measurements;
  private final Map<String, Optional<VisitRow>> visits = new HashMap<>();

  private record VisitRow(long pos, int site) {}

  Projection(Handle handle, Prepared sql, Instant now, Measurements measurements) {
    this.handle = handle;
    this.sql = sql;
    this.now = now;
    this.measurements = measurements;
  }

  /** Takes a subject out, before its new version goes in. */
  void remove(Stored subject, Stored replacement) {
    for (String table : List.of("visit", "fish_catch", "mark_release", "marked_fish", "upkeep")) {
      handle.execute("DELETE FROM " + table + " WHERE subject_pos = ?", subject.pos());
    }
    visits.remove(subject.record().id());
    if (subject.record().fact() instanceof Visit visit
        && replacement.record().fact() instanceof Deletion) {
      long fish =
          handle
              .select(
                  "SELECT COALESCE(SUM(fish), 0) FROM fish_catch WHERE visit_pos = ?",
                  subject.pos())
              .mapTo(Long.class)
              .one();
      if (fish > 0) {
        Notices.add(
            handle,
            now,
            requireNonNullElse(replacement.station(), "server"),
            "The visit to "
                + visit.trap()
                + " at "
                + visit.time()
                + " was deleted, and its "
                + Text.whole((double) fish)
                + " fish are no longer counted.");
      }
    }
  }

  /** Returns the key under which held records may be awaiting this one. */
  String add(Stored subject, Stored current) throws Held {
    String id = subject.record().id();
    Fact fact = current.record().fact();
    if (fact instanceof Visit visit) {
      sql.execute(
          "INSERT INTO visit VALUES (?, ?, ?, ?, ?, ?)",
          subject.pos(),
          current.pos(),
          id,
          current.site(),
          Text.key(visit.trap()),
          visit.time().toEpochMilli());
      visits.remove(id);
    } else if (fact instanceof Catch fish) {
      sql.execute(
          "INSERT INTO fish_catch VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
          subject.pos(),
          current.pos(),
          visitOf(fish, current.site()),
          fish.release() != null,
          fish.species(),
          fish.count(),
          fish.origin() == null ? null : fish.origin().name(),
          fish.stage(),
          fish.dead(),
          fish.clipped(),
          fish.release(),
          fish.tag().orElse(null),
          subject.station());
    } else if (fact instanceof Release release) {
      handle.execute(
          "INSERT INTO mark_release VALUES (?, ?, ?, ?, ?)",
          subject.pos(),
          current.pos(),
          id,
          current.site(),
          release.time().toEpochMilli());
    } else if (fact instanceof MarkedFish fish) {
      sql.execute(
          "INSERT INTO marked_fish VALUES (?, ?, ?, ?, ?)",
          subject.pos(),
          current.site(),
          fish.release(),
          fish.forkLengthMm(),
          fish.tag());
    } else if (fact instanceof ClockFix fix) {
      measurements.keep(current.station(), fix);
      return Held.forClock(current.station(), fix.boot());
    } else {
      if (current.record().type().enteredByHand() && !(fact instanceof Deletion)) {
        sql.execute(
            "INSERT INTO upkeep VALUES (?, ?, ?, ?, ?)",
            subject.pos(),
            current.pos(),
            id,
            current.site(),
            current.record().type().name());
      }
      measurements.add(subject, current);
    }
    return Held.forSubject(id);
  }

  private long visitOf(Catch fish, int site) throws Held {
    Optional<VisitRow> visit =
        visits.computeIfAbsent(
            fish.visit(),
            id ->
                sql
                    .list(
                        "SELECT subject_pos, site_id FROM visit WHERE id = ?",
                        row -> new VisitRow(row.getLong(1), row.getInt(2)),
                        id)
                    .stream()
                    .findFirst());
    if (visit.isEmpty() || visit.get().site() != site) {
      throw new Held(
          Problem.Kind.WAITING,
          Held.forSubject(fish.visit()),
          "its visit " + fish.visit() + " has not arrived, was deleted, or is at another site");
    }
    return visit.get().pos();
  }
}
