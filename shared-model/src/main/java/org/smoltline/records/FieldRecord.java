package org.smoltline.records;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Json;

/**
 * One immutable statement, with who made it and when.
 *
 * @param id made where the record is entered, so that a retry cannot double it
 * @param amends set when this record corrects or deletes an earlier one
 */
public record FieldRecord(String id, Stamp stamp, String by, @Nullable Amends amends, Fact fact) {

  /** The longest JSON text of one record. */
  public static final int MAX_LENGTH = 64 * 1024;

  /** The record that a correction replaces, and why. */
  public record Amends(String id, String reason) {
    public Amends {
      Check.id("id", id);
      Check.length("reason", Check.present("reason", reason), Check.NOTE_LENGTH);
    }
  }

  private record Written(
      String id, RecordType type, Stamp stamp, String by, @Nullable Amends amends, Fact body) {}

  private record Unread(
      String id, String type, Stamp stamp, String by, @Nullable Amends amends, JsonNode body) {}

  public FieldRecord {
    Check.id("id", id);
    Check.present("stamp", stamp);
    Check.name("by", by);
    Check.that(
        amends != null || !(fact instanceof Deletion), "a deletion must name what it amends");
    if (amends != null) {
      Check.that(!amends.id().equals(id), "a record cannot amend itself");
      Check.that(
          RecordType.of(fact).enteredByHand(), "an instrument's record cannot amend another");
    }
  }

  public static FieldRecord parse(String json) {
    Check.length("the record", json, MAX_LENGTH);
    Unread unread = Json.read(json, Unread.class);
    RecordType type = RecordType.named(Check.present("type", unread.type()));
    Check.that(unread.body() != null && unread.body().isObject(), "body is missing");
    return new FieldRecord(
        unread.id(), unread.stamp(), unread.by(), unread.amends(), type.read(unread.body()));
  }

  public RecordType type() {
    return RecordType.of(fact);
  }

  /** A single line, as it is stored and sent. */
  public String toJson() {
    String json = Json.write(new Written(id, type(), stamp, by, amends, fact));
    Check.length("the record", json, MAX_LENGTH);
    return json;
  }

  /** Whether the other is a retry of this one. A retry may be stamped at another time. */
  public boolean saysTheSameAs(FieldRecord other) {
    return Objects.equals(amends, other.amends) && fact.equals(other.fact);
  }
}
