package org.smoltline.server.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.smoltline.input.Text;
import org.smoltline.records.RecordType;

/** Joins corrections and deletions to their subject. The last to be joined is in force. */
final class Versions {
  private final Handle handle;
  private final Prepared sql;
  private final Instant now;

  Versions(Handle handle, Prepared sql, Instant now) {
    this.handle = handle;
    this.sql = sql;
    this.now = now;
  }

  Stored current(Stored subject) {
    return sql.findNumber(
            "SELECT record_pos FROM amendment WHERE subject_pos = ? ORDER BY version DESC LIMIT 1",
            subject.pos())
        .map(pos -> Stored.at(sql, pos))
        .orElse(subject);
  }

  List<Stored> history(Stored subject) {
    return Stream.concat(
            Stream.of(subject),
            handle
                .select(
                    "SELECT record_pos FROM amendment WHERE subject_pos = ? ORDER BY version",
                    subject.pos())
                .mapTo(Long.class)
                .list()
                .stream()
                .map(pos -> Stored.at(sql, pos)))
        .toList();
  }

  /** Puts an amendment in force, and returns its subject. */
  Stored join(Stored amendment) throws Held {
    String target = requireNonNull(amendment.record().amends()).id();
    Stored subject = Stored.withId(sql, target).flatMap(this::subjectOf).orElse(null);
    if (subject == null) {
      throw new Held(
          Problem.Kind.WAITING,
          Held.forRecord(target),
          "it corrects record " + target + ", which the server does not have");
    }
    RecordType type = amendment.record().type();
    RecordType subjectType = subject.record().type();
    if (!subjectType.enteredByHand() || (type != RecordType.DELETION && type != subjectType)) {
      throw new Held(
          Problem.Kind.NOT_ALLOWED,
          null,
          "a " + Text.code(type) + " record cannot amend a " + Text.code(subjectType) + " record");
    }
    Stored replaced = current(subject);
    if (amendment.station() != null && amendment.site() != replaced.site()) {
      throw new Held(Problem.Kind.NOT_ALLOWED, null, "it corrects a record of another site");
    }
    boolean conflicting =
        !replaced.record().id().equals(target)
            && !replaced.record().fact().equals(amendment.record().fact());
    if (conflicting) {
      Notices.add(
          handle,
          now,
          requireNonNullElse(amendment.station(), "server"),
          "The "
              + Text.code(subjectType)
              + " "
              + subject.record().id()
              + " was corrected in two places at once. The correction that arrived last is in"
              + " force, and both are kept.");
    }
    handle.execute(
        "INSERT INTO amendment VALUES (?, ?, ?, ?, ?)",
        subject.pos(),
        sql.findNumber("SELECT COUNT(*) + 1 FROM amendment WHERE subject_pos = ?", subject.pos())
            .orElseThrow(),
        amendment.pos(),
        conflicting,
        Objects.equals(subject.station(), amendment.station()) ? null : subject.station());
    return subject;
  }

  /** Nothing for an amendment that is itself still held. */
  private Optional<Stored> subjectOf(Stored stored) {
    if (stored.record().amends() == null) {
      return Optional.of(stored);
    }
    return handle
        .select("SELECT subject_pos FROM amendment WHERE record_pos = ?", stored.pos())
        .mapTo(Long.class)
        .findOne()
        .map(pos -> Stored.at(sql, pos));
  }
}
