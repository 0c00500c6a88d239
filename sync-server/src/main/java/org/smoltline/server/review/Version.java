package org.smoltline.server.review;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Fact;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.RecordType;
import org.smoltline.server.store.Subject;

/**
 * One version of a subject, as the pages show it.
 *
 * @param id of the subject's first record
 * @param version this record's own id, which a correction names
 * @param reason for a correction
 */
public record Version(
    String id,
    String version,
    RecordType type,
    String by,
    Instant at,
    @Nullable String station,
    @Nullable String reason,
    Fact body) {

  public static Version of(Subject subject) {
    FieldRecord record = subject.record();
    return new Version(
        subject.id(),
        record.id(),
        record.type(),
        record.by(),
        record.stamp().trusted() ? record.stamp().at() : subject.receivedAt(),
        subject.station(),
        record.amends() == null ? null : record.amends().reason(),
        record.fact());
  }
}
