package org.smoltline.server.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Samples;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Parameter;
import org.smoltline.records.Programme;
import org.smoltline.records.Reading;
import org.smoltline.records.Readings;
import org.smoltline.wire.Setup;

/** Lack of data must never look like good news. */
class MissingDataTest {
  private static final String OXYGEN = "Low oxygen: Creek, North";

  @TempDir Path folder;
  private Duty duty;

  @BeforeEach
  void begin() throws IOException {
    duty = new Duty(folder);
    new AlertSettings(List.of(), AlertSettings.of(duty.store, duty.site).first(), 0, null)
        .keep(duty.store, duty.site);
  }

  @AfterEach
  void end() throws IOException {
    duty.close();
  }

  @Test
  void theRiversProbeCannotClearWhatTheLiveBoxsShowed() {
    Reading river = oxygen("river", 9, Reading.Quality.GOOD);
    duty.readings = List.of(river, oxygen("box", 3, Reading.Quality.GOOD));
    assertThat(duty.pass(7)).containsExactly(OXYGEN);

    duty.readings = List.of(river, oxygen("box", 3, Reading.Quality.FAIL));
    assertThat(duty.pass(12)).isEmpty();
    duty.restart();
    duty.readings = List.of(river);
    duty.faults = List.of("box: no answer");
    assertThat(duty.pass(12)).isEmpty();

    duty.faults = List.of();
    duty.readings =
        List.of(oxygen("river", 9, Reading.Quality.FAIL), oxygen("box", 8, Reading.Quality.GOOD));
    assertThat(duty.pass(12)).containsExactly("All clear. " + OXYGEN);
  }

  @Test
  void troubleThatIsSeenOnlyInSnatchesIsStillRaised() {
    List<String> told = new ArrayList<>();
    for (int snatch = 0; snatch < 3; snatch++) {
      duty.readings = List.of(oxygen("box", 3, Reading.Quality.GOOD));
      told.addAll(duty.pass(3));
      duty.readings = List.of(oxygen("box", 3, Reading.Quality.FAIL));
      told.addAll(duty.pass(1));
    }
    assertThat(told).containsExactly(OXYGEN);
  }

  @Test
  void deathsAreNotOverUntilTheBoxHasBeenCountedAgain() {
    duty.enter("check", Samples.check(1));
    duty.enter("dead", AlertsTest.dead("check", 40));
    assertThat(duty.pass(17)).containsExactly("Death spike: Creek, North");

    duty.now = Samples.hour(26);
    assertThat(duty.pass(65)).isEmpty();
    duty.enter("next", Samples.check(27));
    assertThat(duty.pass(62)).containsExactly("All clear. Death spike: Creek, North");
  }

  @Test
  void aRiseIsNotOverBecauseTheHoursBeforeItAreMissing() {
    duty.reads(Parameter.TURBIDITY, 4);
    duty.enter("clear", new Readings(Samples.TRAP, Samples.hour(0.5), duty.readings));
    duty.reads(Parameter.TURBIDITY, 60);
    assertThat(duty.pass(17)).containsExactly("Rising turbidity: Creek, North");

    duty.now = Samples.hour(12);
    duty.enter("back", new Readings(Samples.TRAP, Samples.hour(11.5), duty.readings));
    assertThat(duty.pass(65)).isEmpty();

    for (int hour = 9; hour < 13; hour++) {
      duty.enter(
          "late" + hour, new Readings(Samples.TRAP, Samples.hour(hour + 0.2), duty.readings));
    }
    assertThat(duty.pass(75)).containsExactly("All clear. Rising turbidity: Creek, North");
  }

  @Test
  void aDryCreekThatBeginsToFlowHasRisen() {
    duty.gaugeGave(0, 16);

    assertThat(duty.pass(17)).containsExactly("Rising flow: Creek, the gauge");
  }

  @Test
  void anAlertWhoseStationIsRemovedGetsNoAllClear() {
    duty.cone(ConeInterval.State.STOPPED);
    duty.pass(5);
    duty.online = false;
    duty.store.stations().revoke("north");

    assertThat(duty.pass(1)).containsExactly("No longer watched. Cone stopped: Creek, North");
  }

  @Test
  void aLowBatteryIsToldOfAPulledTrapAndAnOldReadingDoesNotClearIt() {
    // As stored before there was a rule for it.
    duty.store.keepSetting(
        duty.site.own("alerts"),
        Map.of(
            "rules",
            List.of(Rule.Kind.LOW_OXYGEN.usual()),
            "contacts",
            AlertSettings.of(duty.store, duty.site).contacts(),
            "escalateMinutes",
            0));
    duty.enter("end", Samples.end(0.5));
    duty.reads(Parameter.BATTERY_VOLTAGE, 12.2);
    assertThat(duty.pass(17)).isEmpty();
    duty.reads(Parameter.BATTERY_VOLTAGE, 24.3);
    assertThat(duty.pass(16)).containsExactly("Low battery: Creek, north");
    assertThat(duty.hook.posts.get(0).body()).contains("24.30 V, which is 12.15 V for each 12 V");

    duty.reads(Parameter.BATTERY_VOLTAGE, 12.4);
    assertThat(duty.pass(32)).isEmpty();
    duty.reads(Parameter.BATTERY_VOLTAGE, 12.6);
    duty.readingAgeSeconds = 3_700;
    assertThat(duty.pass(32)).isEmpty();
    duty.readingAgeSeconds = 0;
    assertThat(duty.pass(31)).containsExactly("All clear. Low battery: Creek, north");
  }

  @Test
  void aLostBrokerIsNotBlamedOnTheStations() {
    duty.pass(1);
    duty.online = false;
    duty.brokerTrouble = "the connection was refused";
    assertThat(duty.pass(30)).containsExactly("Broker lost: Creek");
    assertThat(duty.hook.posts.get(0).body()).contains("the connection was refused");

    duty.brokerTrouble = null;
    assertThat(duty.pass(10)).containsExactly("All clear. Broker lost: Creek");
    assertThat(duty.pass(10)).containsExactly("Station silent: Creek, north");
  }

  private static Reading oxygen(String probe, double value, Reading.Quality quality) {
    return new Reading(
        probe,
        Parameter.DISSOLVED_OXYGEN,
        probe.equals("box") ? Reading.Place.LIVE_BOX : Reading.Place.RIVER,
        value,
        quality,
        null,
        null);
  }

  @Test
  void aTrapWithNoStationHasTheAlertsThatNeedNone() {
    duty.online = false;
    duty.store.stations().revoke("north");
    Programme.Limit limit = new Programme.Limit(Samples.CHINOOK, null, null, null, 19);
    Programme.Permit permit =
        new Programme.Permit(LocalDate.of(2024, 1, 1), null, null, null, List.of(limit));
    duty.store.keepSetup(
        duty.site, new Setup(1, new Programme(null, null, null, permit, null), null));
    duty.gaugeGave(10, 16);
    duty.enter("check", Samples.check(1));
    duty.enter("dead", AlertsTest.dead("check", 20));

    assertThat(duty.pass(29))
        .containsExactlyInAnyOrder(
            "Over the permit: Creek, Chinook salmon",
            "Death spike: Creek, North",
            "Rising flow: Creek, the gauge");

    duty.now = Samples.hour(24 * 9);
    assertThat(duty.pass(90)).hasSize(3).allMatch(title -> title.startsWith("No longer watched"));
  }
}
