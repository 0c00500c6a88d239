package org.smoltline.fishing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.smoltline.Samples.TRAP;
import static org.smoltline.Samples.check;
import static org.smoltline.Samples.cone;
import static org.smoltline.Samples.end;
import static org.smoltline.Samples.foundStopped;
import static org.smoltline.Samples.hour;
import static org.smoltline.Samples.start;
import static org.smoltline.Samples.visit;
import static org.smoltline.records.ConeInterval.State.STOPPED;
import static org.smoltline.records.ConeInterval.State.TURNING;
import static org.smoltline.records.ConeInterval.State.UNKNOWN;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Particulars;
import org.smoltline.records.Visit;

class FishingTimeTest {
  private static final Visit START_AT_5_RPM =
      visit(
          TRAP,
          0,
          Visit.Kind.START,
          null,
          Visit.Fish.NOT_APPLICABLE,
          new Visit.Cone(false, null, null, 5.0));

  @Test
  void visitTimesGiveSetsAndPulledTime() {
    assertThat(timeline(List.of(), start(0), check(24), end(48), start(72), end(74)))
        .containsExactly(
            "0-24 FISHING VISITS",
            "24-48 FISHING VISITS",
            "48-72 PULLED VISITS",
            "72-74 FISHING VISITS");
  }

  @Test
  void aCounterAndARateDateAStop() { // 3,000 revolutions at 5 RPM are 10 hours.
    assertThat(timeline(List.of(), START_AT_5_RPM, foundStopped(24, 3_000.0)))
        .containsExactly("0-10 FISHING COUNTER", "10-24 STOPPED COUNTER");
  }

  @Test
  void measuredRevolutionsOutrankTheCounter() {
    assertThat(
            timeline(
                List.of(cone(0, 6, TURNING), cone(6, 24, STOPPED)),
                START_AT_5_RPM,
                foundStopped(24, 3_000.0)))
        .containsExactly("0-6 FISHING MEASURED", "6-24 STOPPED MEASURED");
  }

  @Test
  void aStopWithNoEvidenceIsAtAnUnknownTime() {
    assertThat(timeline(List.of(), start(0), foundStopped(24, null)))
        .containsExactly("0-24 UNKNOWN VISITS");
  }

  @Test
  void stopsThatTheCrewWroteDownAreUsedWhereNothingWasMeasured() {
    Particulars written =
        new Particulars(
            null,
            null,
            null,
            null,
            null,
            List.of(
                new Particulars.Stop(hour(20), hour(30)), new Particulars.Stop(hour(2), hour(5))),
            null,
            false);
    Visit found =
        new Visit(
            TRAP,
            hour(24),
            Visit.Kind.RESTART,
            Visit.TrapState.STOPPED,
            Visit.Fish.PROCESSED,
            null,
            null,
            null,
            null,
            false,
            false,
            written);

    assertThat(timeline(List.of(), start(0), found))
        .containsExactly(
            "0-2 FISHING VISITS",
            "2-5 STOPPED VISITS",
            "5-20 FISHING VISITS",
            "20-24 STOPPED VISITS");
  }

  @Test
  void aDeadSensorIsNotAStop() {
    assertThat(timeline(List.of(cone(0, 6, TURNING), cone(6, 24, UNKNOWN)), start(0), check(24)))
        .containsExactly("0-6 FISHING MEASURED", "6-24 FISHING VISITS");
    assertThat(timeline(List.of(cone(0, 6, TURNING)), start(0), foundStopped(24, null)))
        .containsExactly("0-6 FISHING MEASURED", "6-24 UNKNOWN VISITS");
  }

  @Test
  void aLostMagnetIsNotAStopIfTheCrewFindsTheConeTurning() {
    assertThat(timeline(List.of(cone(0, 6, TURNING), cone(6, 30, STOPPED)), start(0), check(24)))
        .containsExactly("0-6 FISHING MEASURED", "6-24 FISHING VISITS");
  }

  @Test
  void zeroFishUncountedFishAndFishLeftInTheBoxDiffer() {
    FishingTime time =
        of(
            List.of(),
            start(0),
            found(24, Visit.Fish.NONE_CAUGHT),
            found(48, Visit.Fish.RELEASED_UNCOUNTED),
            found(72, Visit.Fish.LEFT_IN_BOX),
            check(96));

    assertThat(time.sets())
        .extracting(TrapSet::count, set -> set.hours(FishingPeriod.State.FISHING))
        .containsExactly(
            tuple(TrapSet.Count.COMPLETE, 24.0),
            tuple(TrapSet.Count.MISSING, 24.0),
            tuple(TrapSet.Count.COMPLETE, 48.0));
  }

  @Property(seed = "2", tries = 500)
  void whateverIsWrittenDownTheTimelineHasNoGapAndNoFishLosesItsSet(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, Visit> visits = new HashMap<>();
    Set<String> withFish = new HashSet<>();
    List<ConeInterval> cone = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      visits.put(
          "v" + i,
          visit(
              TRAP,
              12 * random.nextInt(50),
              any(random, Visit.Kind.values()),
              any(random, Visit.TrapState.values()),
              any(random, Visit.Fish.values()),
              new Visit.Cone(false, random.nextDouble() * 9_000, null, 5.0)));
      if (random.nextBoolean()) {
        withFish.add("v" + i);
      }
      int from = random.nextInt(600);
      cone.add(cone(from, from + random.nextInt(40), any(random, ConeInterval.State.values())));
    }

    FishingTime time = FishingTime.of(visits, withFish, cone);

    for (int i = 1; i < time.timeline().size(); i++) {
      assertThat(time.timeline().get(i).start()).isEqualTo(time.timeline().get(i - 1).end());
    }
    assertThat(time.sets())
        .extracting(TrapSet::visit)
        .doesNotHaveDuplicates()
        .containsAll(withFish);
  }

  private static <T> T any(Random random, T[] values) {
    return values[random.nextInt(values.length)];
  }

  private static Visit found(double hour, Visit.Fish fish) {
    return visit(TRAP, hour, Visit.Kind.CONTINUE, Visit.TrapState.NORMAL, fish, null);
  }

  private static FishingTime of(List<ConeInterval> cone, Visit... visits) {
    return FishingTime.of(
        Stream.of(visits)
            .collect(Collectors.toMap(visit -> visit.time().toString(), visit -> visit)),
        Set.of(),
        cone);
  }

  private static List<String> timeline(List<ConeInterval> cone, Visit... visits) {
    return of(cone, visits).timeline().stream()
        .map(
            period ->
                hours(period.start())
                    + "-"
                    + hours(period.end())
                    + " "
                    + period.state()
                    + " "
                    + period.source())
        .toList();
  }

  private static long hours(Instant time) {
    return Duration.between(hour(0), time).toHours();
  }
}
