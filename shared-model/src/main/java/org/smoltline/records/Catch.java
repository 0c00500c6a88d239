package org.smoltline.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;

/**
 * Fish of one description taken at a visit: one measured fish, a tally or a plus count.
 *
 * @param visit the id of the visit's first record
 * @param count always to be summed; one row can stand for many thousands
 * @param countedBy how a plus count was arrived at; absent means one by one
 * @param release makes these recaptures: the id of their release's first record
 */
public record Catch(
    String visit,
    String species,
    @JsonProperty(required = true) Integer count,
    @Nullable Origin origin,
    @Nullable String run,
    @Nullable String stage,
    @Nullable Double forkLengthMm,
    @Nullable Double totalLengthMm,
    @Nullable Counting countedBy,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean dead,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Mark> marks,
    @Nullable String release)
    implements Fact {

  /** The ways of numbering fish that are too many to count. */
  public enum Counting {
    VOLUME,
    SPLIT,
    ELECTRONIC,
    ESTIMATE
  }

  public Catch {
    Check.id("visit", visit);
    Check.name("species", species);
    Check.notNegative("count", Check.present("count", count));
    Check.length("run", run, Check.NAME_LENGTH);
    Check.length("stage", stage, Check.NAME_LENGTH);
    Check.notNegative("forkLengthMm", forkLengthMm);
    Check.notNegative("totalLengthMm", totalLengthMm);
    marks = Check.list("marks", marks);
    if (release != null) {
      Check.id("release", release);
    }
  }

  /** Live fish that were counted and not measured. */
  public static Catch tally(
      String visit, String species, int count, @Nullable Origin origin, @Nullable String release) {
    return new Catch(
        visit, species, count, origin, null, null, null, null, null, false, List.of(), release);
  }
}
