package org.smoltline.server.calibration;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.random.RandomDataGenerator;
import org.smoltline.input.BadInput;
import org.smoltline.input.Text;

/**
 * A kind of season. Within one, every season draws its own river, run and trap.
 *
 * @param efficiency at the river's usual flow; each season's is drawn between two bounds
 * @param followsFlow whether efficiency falls as the river rises
 * @param dailyCv of efficiency, beyond what flow explains
 * @param moved the trap is moved once, which changes its efficiency by up to half
 * @param outages the share of days, at the highest flows, on which the trap is pulled
 * @param stops the chance that the cone stops in a night of usual flow
 * @param pastSeasons of trials that can be borrowed
 */
public record Scenario(
    String name,
    Between efficiency,
    boolean followsFlow,
    Between dailyCv,
    Between trials,
    boolean moved,
    double outages,
    double stops,
    StopRecord stopRecord,
    int pastSeasons) {

  /** A value whose logarithm is uniform. */
  public record Between(double least, double most) {
    double draw(RandomDataGenerator random) {
      return least * Math.pow(most / least, random.nextDouble());
    }
  }

  /** What the records tell of a stop. */
  public enum StopRecord {
    MEASURED,
    COUNTER,
    UNKNOWN
  }

  private static final Between USUAL = new Between(0.02, 0.10);
  private static final Between VARIES = new Between(0.15, 0.40);
  private static final Between SOME = new Between(8, 20);

  public static final List<Scenario> ALL =
      List.of(
          plain("flow", USUAL, true, VARIES, SOME),
          plain("flow-40-trials", USUAL, true, VARIES, new Between(30, 40)),
          plain("flow-3-trials", USUAL, true, VARIES, new Between(3, 5)),
          plain("flow-low-efficiency", new Between(0.005, 0.01), true, VARIES, SOME),
          plain("flow-high-efficiency", new Between(0.15, 0.25), true, VARIES, SOME),
          new Scenario(
              "flow-past-seasons",
              USUAL,
              true,
              VARIES,
              new Between(3, 5),
              false,
              0,
              0,
              StopRecord.MEASURED,
              3),
          new Scenario(
              "flow-outages", USUAL, true, VARIES, SOME, false, 0.08, 0, StopRecord.MEASURED, 0),
          stopping("flow-stops-measured", StopRecord.MEASURED),
          stopping("flow-stops-counter", StopRecord.COUNTER),
          stopping("flow-stops-unknown", StopRecord.UNKNOWN),
          plain("no-link", USUAL, false, VARIES, SOME),
          plain("no-link-steady", USUAL, false, new Between(0.05, 0.15), SOME),
          plain("no-link-erratic", USUAL, false, new Between(0.45, 0.65), SOME),
          new Scenario(
              "no-link-trap-moved",
              USUAL,
              false,
              VARIES,
              SOME,
              true,
              0,
              0,
              StopRecord.MEASURED,
              0));

  public static Scenario named(String name) {
    return ALL.stream()
        .filter(each -> each.name.equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "There is no scenario "
                        + Text.quote(name)
                        + ". There are: "
                        + ALL.stream().map(Scenario::name).collect(joining(", "))
                        + "."));
  }

  /**
   * The same for scenarios that differ only in the record of stops, so that they can be compared.
   */
  long seed(long study, int season) {
    return new SplittableRandom(
            study * 1_000_003 + (stops > 0 ? 0 : name.hashCode()) * 100_003L + season)
        .nextLong();
  }

  private static Scenario plain(
      String name, Between efficiency, boolean followsFlow, Between dailyCv, Between trials) {
    return new Scenario(
        name, efficiency, followsFlow, dailyCv, trials, false, 0, 0, StopRecord.MEASURED, 0);
  }

  private static Scenario stopping(String name, StopRecord known) {
    return new Scenario(name, USUAL, true, VARIES, SOME, false, 0, 0.25, known, 0);
  }
}
