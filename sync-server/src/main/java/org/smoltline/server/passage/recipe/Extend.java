package org.smoltline.server.passage.recipe;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Json;

/**
 * What is added for the fish that passed before and after trapping.
 *
 * @param runStarts with runEnds, the assumed ends of the run, like 01-01
 * @param shareBefore with shareAfter, of the whole run, borrowed from other years
 */
public record Extend(
    Method method,
    @Nullable String runStarts,
    @Nullable String runEnds,
    double shareBefore,
    double shareAfter) {

  static final Extend DEFAULT = Json.read("{}", Extend.class);

  /** The shape of a tail. */
  public enum Method {
    NONE,
    LINEAR,
    LOGARITHMIC,
    TIMING
  }

  public Extend {
    method = requireNonNullElse(method, Method.NONE);
    Range.checkDay("runStarts", runStarts);
    Range.checkDay("runEnds", runEnds);
    Range.check("shareBefore", shareBefore, 0, 0.9);
    Range.check("shareAfter", shareAfter, 0, 0.9);
    Range.check("shareBefore + shareAfter", shareBefore + shareAfter, 0, 0.9);
    Check.that(
        (method == Method.TIMING) == (shareBefore + shareAfter > 0),
        "shareBefore and shareAfter go with method \"timing\": set both it and a share, or"
            + " neither");
    Check.that(
        method == Method.NONE || method == Method.TIMING || runStarts != null || runEnds != null,
        "a linear or logarithmic tail needs runStarts or runEnds");
  }
}
