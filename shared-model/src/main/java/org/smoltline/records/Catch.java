package org.smoltline.records;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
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
    @Nullable String release,
    @Nullable Exam exam,
    @Nullable Basis basis)
    implements Fact {

  /**
   * What a closer look at the fish found, in the programme's own words.
   *
   * @param runBy how the run was told, such as by length at date
   * @param clipped its adipose fin; absent if nobody looked
   */
  public record Exam(
      @Nullable Double weightG,
      @Nullable Integer smoltIndex,
      @Nullable String runBy,
      @Nullable Boolean clipped,
      @Nullable String condition,
      @Nullable String samples) {
    public Exam {
      Check.notNegative("weightG", weightG);
      Check.notNegative("smoltIndex", smoltIndex);
      Check.length("runBy", runBy, Check.NAME_LENGTH);
      Check.length("condition", condition, Check.NAME_LENGTH);
      Check.length("samples", samples, Check.NAME_LENGTH);
    }
  }

  /**
   * How a plus count was worked out: so many fish were counted in a part of the whole. For an
   * electronic counter, the part is the percentage of fish that it registers, and the whole 100.
   */
  public record Basis(double counted, double part, double whole) {
    public Basis {
      Check.notNegative("counted", counted);
      Check.notNegative("part", part);
      Check.notNegative("whole", whole);
      Check.that(part > 0, "part must be over 0");
    }
  }

  public Catch(
      String visit,
      String species,
      Integer count,
      @Nullable Origin origin,
      @Nullable String run,
      @Nullable String stage,
      @Nullable Double forkLengthMm,
      @Nullable Double totalLengthMm,
      @Nullable Counting countedBy,
      boolean dead,
      List<Mark> marks,
      @Nullable String release) {
    this(
        visit,
        species,
        count,
        origin,
        run,
        stage,
        forkLengthMm,
        totalLengthMm,
        countedBy,
        dead,
        marks,
        release,
        null,
        null);
  }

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
    Check.that(
        basis == null || Math.abs(basis.counted() * basis.whole() / basis.part() - count) <= 1,
        "count is not what its basis comes to");
    if (release != null) {
      Check.id("release", release);
    }
  }

  /** The code of its PIT tag, if it has one. */
  public Optional<String> tag() {
    return marks.stream().flatMap(mark -> mark.pitCode().stream()).findFirst();
  }

  /** Whether it was seen to lack its adipose fin. */
  public boolean clipped() {
    return (exam != null && Boolean.TRUE.equals(exam.clipped()))
        || (!marks.isEmpty() && marks.stream().anyMatch(Mark::adiposeClip));
  }

  /** Live fish that were counted and not measured. */
  public static Catch tally(
      String visit, String species, int count, @Nullable Origin origin, @Nullable String release) {
    return new Catch(
        visit, species, count, origin, null, null, null, null, null, false, List.of(), release);
  }
}
