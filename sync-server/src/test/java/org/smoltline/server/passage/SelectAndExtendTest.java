package org.smoltline.server.passage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.smoltline.Samples;
import org.smoltline.records.Catch;
import org.smoltline.records.Origin;
import org.smoltline.records.Visit;

class SelectAndExtendTest {
  @Test
  void plusCountsAreSharedByTheMeasuredSample() {
    SeasonBuilder season =
        new SeasonBuilder()
            .daily(0, 1_000)
            .with(30, "Fall", "Fry", 36.0)
            .with(10, "Spring", "Parr", 60.0)
            .with(10, "Spring", "Fry", 40.0);

    assertThat(FillTest.exact(season).records().stages())
        .extracting(Passage.Stage::stage, stage -> Math.round(stage.sum().estimate()))
        .containsExactly(tuple("fry", 840L), tuple("parr", 210L));
    assertThat(FillTest.exact(season.select(null, "spring", null)).estimate())
        .isCloseTo(420, within(1e-9));
    // 1,000 × √(0.4 × 0.6 / 50)
    assertThat(FillTest.exact(season).se()).isCloseTo(69.28, within(0.01));
    assertThat(FillTest.exact(season.select(null, "spring", "parr")).estimate())
        .isCloseTo(210, within(1e-9));
    assertThatThrownBy(() -> FillTest.exact(season.select(null, "Winter", null)))
        .hasMessageContaining("They have: fall, spring");
  }

  @Test
  void fryAreThoseOfUpTo45MillimetresInTheirWeek() {
    SeasonBuilder season =
        new SeasonBuilder()
            .daily(396, 0)
            .with(3, null, null, 45.0)
            .with(1, null, null, 46.0)
            .select(null, null, "fry");

    assertThat(FillTest.exact(season, "select.fryUpToMm=45").estimate())
        .isCloseTo(300, within(1e-9));
  }

  @Test
  void aCountersFactorAppliesToItsOwnCountsOnly() {
    SeasonBuilder season = new SeasonBuilder().daily(0, 50);
    season.catches.add(
        new Catch(
            season.last(),
            Samples.CHINOOK,
            959,
            Origin.NATURAL,
            null,
            null,
            null,
            null,
            Catch.Counting.ELECTRONIC,
            false,
            null,
            null));

    assertThat(FillTest.exact(season, "select.counterPercent=95.9").estimate())
        .isCloseTo(1_050, within(1e-9));
  }

  @Test
  void aLinearTailIsHalfTheEdgesMeanTimesItsDays() { // Zimmerman et al., Eq. 5
    SeasonBuilder season = new SeasonBuilder().daily(10, 20, 30, 40, 50, 900);

    assertThat(FillTest.exact(season, "extend.method=linear", "extend.runStarts=02-21").estimate())
        .isCloseTo(1_050 + 30 * 10 / 2.0, within(1e-9));
  }

  @Test
  void aLogarithmicTailFallsByOneFactorEachDay() {
    SeasonBuilder season = new SeasonBuilder().daily(999, 999);

    assertThat(
            FillTest.exact(season, "extend.method=logarithmic", "extend.runEnds=03-06")
                .records()
                .daily())
        .extracting(day -> Math.round(day.estimate()))
        .containsExactly(999L, 999L, 99L, 9L, 0L);
  }

  @Test
  void theSecondGearTakesOverInTheFirstWeekThatItFindsMore() {
    // From Monday 4 March. Both find 100 a day, until the second finds 300 from 11 March.
    SeasonBuilder season =
        new SeasonBuilder().add(Samples.start(48), 0).add(FillTest.south(48, Visit.Kind.START), 0);
    for (int day = 3; day < 17; day++) {
      season
          .add(Samples.check(24 * day), 50)
          .add(FillTest.south(24 * day, Visit.Kind.CONTINUE), day < 10 ? 50 : 150);
    }
    Passage passage =
        season.estimate("expand.method=given", "expand.efficiency=0.5", "join.traps=South");

    assertThat(passage.estimate()).isCloseTo(700 + 2_100, within(1e-9));
    // −1,400 / √(700 + 2,100), since each fish caught at one half adds 2 to the variance.
    assertThat(passage.records().overlap())
        .extracting(week -> Math.round(100 * week.z()))
        .containsExactly(0L, -2_646L);
    assertThat(passage.records().timing())
        .extracting(timing -> timing.date().getDayOfMonth())
        .containsExactly(6, 10, 13, 15, 17);
  }
}
