package org.smoltline.server.alert;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Samples;
import org.smoltline.Webhook;
import org.smoltline.input.Json;
import org.smoltline.records.Catch;
import org.smoltline.records.ConeChange;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Origin;
import org.smoltline.records.Parameter;
import org.smoltline.records.Programme;
import org.smoltline.records.Readings;
import org.smoltline.records.Release;
import org.smoltline.records.Visit;
import org.smoltline.server.StoreSuite;
import org.smoltline.wire.Setup;

@StoreSuite
class AlertsTest {
  private static final String STOPPED = "Cone stopped: Creek, North";

  @TempDir Path folder;
  private Duty duty;

  @BeforeEach
  void begin() throws IOException {
    duty = new Duty(folder);
    assertThat(duty.pass(20)).isEmpty();
  }

  @AfterEach
  void end() throws IOException {
    duty.close();
  }

  @Test
  void anIncidentEscalatesOnceAndAllWhoWereToldHearItClear() {
    duty.cone(ConeInterval.State.STOPPED);
    assertThat(duty.pass(1)).isEmpty();
    assertThat(duty.pass(29)).containsExactly(STOPPED);
    duty.restart();
    assertThat(duty.pass(90)).containsExactly("Backup: Not acknowledged. " + STOPPED);

    duty.cone(ConeInterval.State.TURNING);
    assertThat(duty.pass(1)).isEmpty();
    duty.cone(ConeInterval.State.STOPPED);
    assertThat(duty.pass(5)).as("a minute's turning is the same incident").isEmpty();
    duty.cone(ConeInterval.State.TURNING);
    assertThat(duty.pass(60))
        .containsExactly("All clear. " + STOPPED, "Backup: All clear. " + STOPPED);
  }

  @Test
  void anAcknowledgedAlertDoesNotEscalate() {
    duty.cone(ConeInterval.State.STOPPED);
    duty.pass(5);
    duty.log.acknowledge(1, "duty", "On my way");

    assertThat(duty.pass(90)).containsExactly("Acknowledged. " + STOPPED);
    assertThat(duty.hook.posts.get(1).json().path("text").asText())
        .isEqualTo("duty has taken it on: On my way");
  }

  @Test
  void theFirstOfARunAndALargeCatchAreEachToldOnce() {
    new CatchWatches(
            List.of(
                new CatchWatches.Watch("Chinook", "Winter run", null, true, null),
                new CatchWatches.Watch("Chinook", null, null, false, 500)))
        .keep(duty.store, duty.site);
    duty.enter("check", Samples.check(1));
    duty.enter("runless", Samples.fish("check", 499));
    assertThat(duty.pass(10)).isEmpty();

    Catch winter =
        Json.read(
            Json.object(Json.write(Samples.fish("check", 1))).put("run", "Winter"), Catch.class);
    duty.enter("first", winter);
    assertThat(duty.pass(10)).containsExactly("First of a run: Creek, Winter run Chinook");
    duty.enter("second", winter);
    assertThat(duty.pass(60)).containsExactly("Large catch: Creek, Chinook on 2024-03-01");

    duty.now = Samples.hour(24 * 8);
    duty.enter("later", Samples.check(24 * 8));
    duty.enter(
        "third", Json.read(Json.object(Json.write(winter)).put("visit", "later"), Catch.class));
    assertThat(duty.pass(10)).isEmpty();
    assertThat(duty.log.ongoing()).isEmpty();
  }

  @Test
  void aRenamedSitesAlertGoesOn() {
    duty.cone(ConeInterval.State.STOPPED);
    duty.pass(5);
    duty.log.following(duty.site, () -> duty.store.sites().rename(duty.site, "Brook"));

    assertThat(duty.pass(10)).isEmpty();
    assertThat(duty.log.ongoing())
        .extracting(Alert::title)
        .containsExactly("Cone stopped: Brook, North");
  }

  @Test
  void aBulletinIsQueuedOnceAWeekWhileTheTrapIsVisited() {
    // The first of March 2024 is a Friday.
    new BulletinSchedule(DayOfWeek.MONDAY, LocalTime.of(7, 0), 7, List.of("office@example.org"))
        .keep(duty.store, duty.site);
    duty.enter("check", Samples.check(24));
    duty.enter("fish", Samples.fish("check", 40));
    for (int hour = 0; hour < 24 * 20; hour += 6) {
      duty.now = Samples.hour(hour);
      new BulletinMail(duty.store).sendDue();
    }

    assertThat(new Outbox(duty.store, new Courier(duty.store), Runnable::run).latest(9))
        .extracting(Outbox.Outcome::title)
        .containsExactly("Bulletin for Creek, 2024-03-01 to 2024-03-03");
  }

  @Test
  void aValueThatHoversAtTheLimitGivesOneAlert() {
    List<String> told = new ArrayList<>();
    for (int swing = 0; swing < 6; swing++) {
      duty.reads(Parameter.DISSOLVED_OXYGEN, swing % 2 == 0 ? 4.9 : 5.3);
      told.addAll(duty.pass(swing == 0 ? 7 : 12));
      duty.log.acknowledge(1, "duty");
    }
    assertThat(told)
        .containsExactly("Low oxygen: Creek, North", "Acknowledged. Low oxygen: Creek, North");

    duty.reads(Parameter.DISSOLVED_OXYGEN, 5.6);
    assertThat(duty.pass(12)).containsExactly("All clear. Low oxygen: Creek, North");
  }

  @Test
  void silenceIsItsOwnAlertAndClearsNoOther() {
    duty.cone(ConeInterval.State.STOPPED);
    duty.pass(5);
    duty.online = false;

    assertThat(duty.pass(20)).containsExactly("Station silent: Creek, north");
    assertThat(duty.log.ongoing()).hasSize(2);
  }

  @Test
  void aPulledTrapOrACrewAtWorkIsNoAlarm() {
    duty.enter(
        "open",
        new Visit(
            Samples.TRAP,
            duty.now,
            Visit.Kind.CONTINUE,
            null,
            null,
            null,
            null,
            null,
            null,
            true,
            false));
    duty.cone(ConeInterval.State.STOPPED);
    assertThat(duty.pass(100)).isEmpty();
    assertThat(duty.pass(25)).as("a visit that nobody closed").containsExactly(STOPPED);

    duty.enter("end", Samples.end(3.4));
    assertThat(duty.pass(5)).containsExactly("All clear. " + STOPPED);
    duty.online = false;
    assertThat(duty.pass(60)).isEmpty();
  }

  @Test
  void anOldBacklogPagesNobodyAndHoldsUpNoAlert() {
    duty.now = Samples.hour(300);
    duty.backlog = 40_000;
    duty.enter(
        "stop",
        new ConeChange(
            Samples.TRAP, Samples.hour(5), ConeChange.Motion.TURNING, ConeChange.Motion.STOPPED));
    duty.enter("old", Samples.check(24));
    duty.enter("deaths", dead("old", 500));
    assertThat(duty.pass(25)).as("the checks since are in the backlog").isEmpty();

    duty.pulled = List.of(Samples.TRAP);
    duty.cone(ConeInterval.State.STOPPED);
    assertThat(duty.pass(10)).as("so is the visit that pulled it").isEmpty();
    duty.pulled = List.of();
    assertThat(duty.pass(1)).containsExactly(STOPPED);
  }

  @Test
  void eachOtherKindOfTroubleIsSeen() {
    duty.store.keepSetup(
        duty.site,
        new Setup(
            1,
            new Programme(
                null,
                null,
                null,
                new Programme.Permit(
                    LocalDate.of(2024, 1, 1),
                    null,
                    null,
                    null,
                    List.of(
                        new Programme.Limit(Samples.CHINOOK, null, null, 100, null),
                        new Programme.Limit(Samples.CHINOOK, Origin.NATURAL, null, null, 19))),
                null),
            null));
    duty.enter("check", Samples.check(1));
    duty.enter("live", Samples.fish("check", 70));
    duty.enter("dead", dead("check", 20));
    duty.reads(Parameter.TURBIDITY, 4);
    duty.enter("clear", new Readings(Samples.TRAP, Samples.hour(0.5), duty.readings));
    duty.gaugeGave(10, 16);
    duty.reads(Parameter.TURBIDITY, 25);
    duty.slow = true;
    duty.coneSeconds = 0;
    duty.diskFreeMb = 100;
    duty.faults = List.of("oxygen: no answer");

    assertThat(duty.pass(29))
        .containsExactlyInAnyOrder(
            "Cone slowing: Creek, North",
            "Rising turbidity: Creek, North",
            "Rising flow: Creek, the gauge",
            "Instrument fault: Creek, North",
            "Disk filling: Creek, north",
            "Death spike: Creek, North",
            "Near the permit: Creek, Chinook salmon",
            "Over the permit: Creek, Chinook salmon, natural");

    duty.now = Samples.hour(32);
    duty.reads(Parameter.WATER_TEMPERATURE, 21);
    assertThat(duty.pass(90))
        .contains("Warm water: Creek, North", "Check overdue: Creek, North")
        .doesNotContain("All clear. Rising flow: Creek, the gauge");
  }

  @Test
  void messagesOutlastAnOutageAndARestartInOrder() {
    duty.hook.status = 503;
    duty.cone(ConeInterval.State.STOPPED);
    duty.pass(5);
    duty.cone(ConeInterval.State.TURNING);
    duty.pass(5);
    duty.restart();
    duty.hook.status = 200;

    assertThat(duty.pass(30)).containsExactly(STOPPED, "All clear. " + STOPPED);
    assertThat(duty.store.notices().all().get(0).message())
        .contains("status 503")
        .doesNotContain("/duty");
  }

  @Test
  void theSummaryComesOnceAMorning() {
    duty.enter("check", Samples.check(1));
    duty.enter("fish", Samples.fish("check", 70));
    duty.tell(
        LocalTime.of(9, 30), new Contact(Contact.Kind.JSON, duty.hook.url("/duty"), false, true));

    assertThat(duty.pass(30)).containsExactly("Creek on 2024-03-01: 0 alerts");
    assertThat(duty.hook.posts.get(0).body()).contains("North: turning", "70 Chinook salmon");
    duty.restart();
    assertThat(duty.pass(30)).isEmpty();
  }

  @Test
  void theSummarysPassageIsRoundedAndSaysHowFarToTrustIt() {
    duty.enter(
        "trial",
        new Release(
            Samples.hour(0.1),
            Samples.CHINOOK,
            1_000,
            Release.Purpose.EFFICIENCY_TRIAL,
            null,
            null,
            null,
            null,
            null,
            false,
            null));
    duty.enter("check", Samples.check(1));
    duty.enter("fish", Samples.fish("check", 7_003));
    duty.enter("marked", Catch.tally("check", Samples.CHINOOK, 100, null, "trial"));
    duty.tell(
        LocalTime.of(9, 30), new Contact(Contact.Kind.JSON, duty.hook.url("/duty"), false, true));
    duty.estimates.start();
    await()
        .until(
            () -> duty.estimates.of(duty.site).filter(soFar -> soFar.error() == null).isPresent());

    duty.pass(30);

    // 7,003 fish at an efficiency of 10%, with a standard error of some thousands.
    assertThat(duty.hook.posts.get(0).json().path("text").asText())
        .containsPattern(
            "Passage so far: [67]\\d,\\d00 natural Chinook salmon \\(95% interval \\d\\d,\\d00 to")
        .contains("). " + duty.estimates.of(duty.site).orElseThrow().standing().words());
  }

  @Test
  void aUsersTextStaysTextInEveryWebhook() {
    Notice notice =
        new Notice(
            Notice.Event.ALERT, "<!channel> A&B\r\nBcc: x", "[link](http://example.org)", null);
    for (Contact.Kind kind : List.of(Contact.Kind.NTFY, Contact.Kind.SLACK, Contact.Kind.TEAMS)) {
      assertThat(
              new Courier(duty.store)
                  .send(new Contact(kind, duty.hook.url("/topic"), false, false), notice))
          .isEmpty();
    }

    assertThat(duty.hook.posts.get(0))
        .isEqualTo(
            new Webhook.Post("/topic?title=<!channel>+A&B+Bcc:+x&priority=high", notice.text()));
    assertThat(duty.hook.posts.get(1).json().path("text").asText())
        .startsWith("&lt;!channel&gt; A&amp;B Bcc: x\n");
    assertThat(
            duty.hook
                .posts
                .get(2)
                .json()
                .at("/attachments/0/content/body/1/inlines/0/type")
                .asText())
        .isEqualTo("TextRun");
    assertThatThrownBy(
            () ->
                new Contact(
                    Contact.Kind.EMAIL, "a@example.org\r\nBcc: b@example.org", false, false))
        .hasMessageContaining("not one email address");
    assertThatThrownBy(() -> new Contact(Contact.Kind.JSON, "file:///etc/passwd", false, false))
        .hasMessageContaining("not an address");
  }

  static Catch dead(String visit, int fish) {
    return new Catch(
        visit,
        Samples.CHINOOK,
        fish,
        Origin.NATURAL,
        null,
        null,
        null,
        null,
        null,
        true,
        null,
        null);
  }
}
