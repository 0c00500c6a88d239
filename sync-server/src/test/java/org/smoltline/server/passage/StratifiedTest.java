package org.smoltline.server.passage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.smoltline.Samples.TRAP;
import static org.smoltline.Samples.check;
import static org.smoltline.Samples.cone;
import static org.smoltline.Samples.end;
import static org.smoltline.Samples.foundStopped;
import static org.smoltline.Samples.start;
import static org.smoltline.Samples.visit;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.input.BadInput;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Visit;

/** A trial of 999 fish with 99 recaptures makes each fish caught stand for exactly ten. */
class StratifiedTest {
  private final SeasonBuilder season =
      new SeasonBuilder().add(start(0), 0).add(check(24), 240).trial(10, 999, 99);

  @Test
  void aFullyFishedSeasonIsCatchOverEfficiencyWithoutTheRecaptures() {
    Passage passage = season.add(end(48), 60).estimate();

    assertThat(passage.estimate()).isEqualTo(3_000);
    assertThat(passage.observedCatch()).isEqualTo(300);
    assertThat(passage.records().daily())
        .extracting(day -> day.date().toString(), Passage.Day::estimate)
        .containsExactly(tuple("2024-03-02", 2_400.0), tuple("2024-03-03", 600.0));
  }

  @Test
  void pulledDaysAreFilledAtTheRateOnEitherSideWithItsVariance() {
    Passage passage = season.add(end(48), 240).add(start(96), 0).add(end(120), 480).estimate();

    // 48 hours at the mean of 10 and 20 fish an hour, whose variance is 25.
    assertThat(passage.addedCatch()).isCloseTo(720, within(1e-9));
    // Kiyohara and Volkhardt 2007, Eq. 5
    double top = 48 * 48 * 25 * (999.0 * 99 + 3 * 999 + 2) + 900.0 * 1_680 * (1_680 + 100);
    assertThat(passage.se()).isCloseTo(Math.sqrt(1_000 * top / (100 * 100 * 101)), within(1e-6));
    assertThat(passage.records().daily())
        .extracting(Passage.Day::filled)
        .containsExactly(0.0, 0.0, 3_600.0, 3_600.0, 0.0);
  }

  @Test
  void aGapOfOverAWeekIsNotFilledAndSaysSo() {
    Passage passage = season.add(end(48), 240).add(start(240), 0).add(end(264), 480).estimate();

    assertThat(passage.addedCatch()).isZero();
    assertThat(passage.warnings()).anyMatch(warning -> warning.contains("too long to fill"));
  }

  @Test
  void aMeasuredStopIsFilledForItsTrueLength() {
    season.cone.addAll(
        List.of(
            cone(24, 30, ConeInterval.State.TURNING), cone(30, 48, ConeInterval.State.STOPPED)));

    assertThat(season.add(foundStopped(48, null), 60).add(end(72), 240).estimate().addedCatch())
        .isCloseTo(180, within(1e-9));
  }

  @Test
  void aStopAtAnUnknownTimeIsTakenAsHalfWay() {
    Passage passage = season.add(foundStopped(48, null), 60).add(end(72), 240).estimate();

    assertThat(passage.addedCatch()).isCloseTo(120, within(1e-9));
    assertThat(passage.warnings())
        .anyMatch(warning -> warning.contains("stopped at an unknown time"));
  }

  @ParameterizedTest
  @CsvSource({"NONE_CAUGHT, 0", "RELEASED_UNCOUNTED, 240", "LEFT_IN_BOX, 0"})
  void onlyFishThatNobodyCountedAreFilledIn(Visit.Fish fish, double added) {
    assertThat(
            season
                .add(visit(TRAP, 48, Visit.Kind.CONTINUE, Visit.TrapState.NORMAL, fish, null), 0)
                .add(end(72), 240)
                .estimate()
                .addedCatch())
        .isCloseTo(added, within(1e-9));
  }

  @Test
  void aHalfConesCatchIsDoubled() {
    assertThat(season.add(halfCone(48), 100).estimate().estimate()).isEqualTo(4_400);
  }

  @Test
  void aHalfConeThatAlsoFishedTheTrialIsNotCorrectedTwice() {
    assertThat(
            new SeasonBuilder()
                .add(start(0), 0)
                .add(halfCone(24), 1_000)
                .trial(10, 9_998, 499)
                .estimate()
                .estimate())
        .isEqualTo(20_000);
  }

  @Test
  void pairedTrapsAdd() {
    assertThat(
            season
                .add(south(0, Visit.Kind.START), 0)
                .add(south(24, Visit.Kind.END), 60)
                .estimate()
                .estimate())
        .isEqualTo(3_000);
  }

  @Test
  void aMovedTrapIsNotFilledInAtItsOldPosition() {
    Passage passage =
        season
            .add(end(48), 240)
            .add(south(48, Visit.Kind.START), 0)
            .add(south(72, Visit.Kind.END), 240)
            .add(start(72), 0)
            .add(end(96), 240)
            .estimate();

    assertThat(passage.estimate()).isEqualTo(9_600);
  }

  @Test
  void aTrialCountsOnlyOnceTheTrapHasBeenChecked() {
    Passage passage = season.trial(30, 500, 0).estimate();

    assertThat(passage.released()).isEqualTo(999);
    assertThat(passage.warnings())
        .anyMatch(warning -> warning.contains("no catch has been counted since"));
  }

  @Test
  void fishThatAreStillHeldAreNoTrial() {
    assertThat(season.holding(25, 500).add(end(48), 60).estimate().estimate()).isEqualTo(3_000);
  }

  @Test
  void givesNoNumberWithoutARecapture() {
    SeasonBuilder untried = new SeasonBuilder().add(start(0), 0).add(check(24), 240);

    assertThatThrownBy(untried::estimate)
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("no efficiency trials");
    assertThatThrownBy(untried.trial(10, 200, 0)::estimate)
        .hasMessageContaining("None of the 200 marked fish was recaptured");
  }

  @Test
  void recoversAKnownPassageWhenItsAssumptionsHold() {
    Random random = new Random(3);
    int seasons = 300;
    int covered = 0;
    double ratios = 0;
    for (int run = 0; run < seasons; run++) {
      SeasonBuilder made = new SeasonBuilder().add(start(0), 0);
      double truth = 0;
      for (int day = 1; day <= 30; day++) {
        int passing = (int) (1_000 * Math.exp(0.3 * random.nextGaussian()));
        truth += passing;
        boolean pulled = day % 10 == 5;
        made.add(
            pulled ? start(24 * day) : day % 10 == 4 ? end(24 * day) : check(24 * day),
            pulled ? 0 : caught(random, passing));
        if (day % 10 == 1) {
          made.trial(24 * day - 14, 800, caught(random, 800));
        }
      }
      Passage passage = made.estimate();
      covered += passage.lower() <= truth && truth <= passage.upper() ? 1 : 0;
      ratios += passage.estimate() / truth;
      assertThat(passage.records().daily().stream().mapToDouble(Passage.Day::estimate).sum())
          .isCloseTo(passage.estimate(), within(1e-6));
    }

    // Three standard errors of 300 seasons.
    assertThat(ratios / seasons).isCloseTo(1, within(0.017));
    assertThat((double) covered / seasons).isCloseTo(0.95, within(0.038));
  }

  private static int caught(Random random, int passing) {
    return (int) random.doubles(passing).filter(draw -> draw < 0.05).count();
  }

  private static Visit halfCone(double hour) {
    return visit(
        TRAP,
        hour,
        Visit.Kind.END,
        Visit.TrapState.NORMAL,
        Visit.Fish.PROCESSED,
        new Visit.Cone(true, null, null, null));
  }

  private static Visit south(double hour, Visit.Kind kind) {
    return visit("South", hour, kind, Visit.TrapState.NORMAL, Visit.Fish.PROCESSED, null);
  }
}
