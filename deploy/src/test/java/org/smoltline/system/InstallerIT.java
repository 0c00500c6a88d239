package org.smoltline.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.smoltline.system.Chromium.see;
import static org.smoltline.system.Chromium.tap;

import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Needs;
import org.smoltline.Samples;
import org.smoltline.edge.settings.Settings;
import org.smoltline.edge.settings.SettingsFile;
import org.smoltline.program.Parts;

/**
 * A station that is set up, used and replaced with no text editor. Its ports are pseudo-terminals.
 */
class InstallerIT {
  @TempDir Path folder;

  @Test
  void instrumentsAreFoundAndUsedAndComeBackOnANewCard() throws Exception {
    int port = Needs.freePorts(3);
    try (Parts parts = new Parts();
        Chromium chromium = new Chromium()) {
      Running server =
          parts.add(Running.server(folder.resolve("server"), port, "--tls", "off").launch());
      parts.add(ScriptedPort.at(folder.resolve("rtd"), ScriptedPort.thermometer("8.25")));
      ScriptedPort board = parts.add(ScriptedPort.at(folder.resolve("board"), command -> ""));
      ScriptedPort balance = parts.add(ScriptedPort.at(folder.resolve("balance"), command -> ""));
      Running station = parts.add(Running.wiredStation(folder.resolve("card"), port + 2).launch());
      ServerRecords office = new ServerRecords(server, folder.resolve("server"));
      String token = Deployment.addStation(folder.resolve("server"), "north", port + 1);
      station.ready();
      Jar.output(Jar.EDGE.quick("enrol", "--data", folder.resolve("card")), token);
      Settings settings = SettingsFile.read(folder.resolve("card/station.toml"));

      Page setup = chromium.open(station.port, "/setup/index.html");
      enter(setup, "The installer's PIN", "0000");
      see(setup, "That is not the PIN");
      enter(setup, "The installer's PIN", settings.installerPin());
      setUp(setup);

      Page tablet = chromium.open(station.port, "/");
      enter(tablet, "The crew's PIN", settings.crewPin());
      see(tablet, "Working: temperature");
      assertThat(tablet.evaluate("fetch('/api/setup').then(reply => reply.status)")).isEqualTo(401);
      String visit = FishScreen.openVisit(tablet);
      board.send("61\r\n");
      see(tablet, "In hand");
      balance.send("       2.10 g ?\r\n       2.45 g\r\n");
      see(tablet, "2.45 g");

      Page second = chromium.open(station.port, "/#" + visit + "/fish");
      enter(second, "The crew's PIN", settings.crewPin());
      see(second, "go to another tablet");
      board.send("74\r\n");
      office.awaitFish(
          visit, "1 Chinook salmon: 2.45 g, 61 mm, natural", "1 Chinook salmon: 74 mm, natural");
      second.close();

      Chromium.follow(tablet, "Close");
      board.send("58\r\n");
      Thread.sleep(6_000);
      Chromium.follow(tablet, "Fish");
      see(tablet, "1 value not recorded: 58 mm");
      tap(tablet, "Record as Chinook salmon");
      office.awaitFish(
          visit,
          "1 Chinook salmon: 2.45 g, 61 mm, natural",
          "1 Chinook salmon: 74 mm, natural",
          "1 Chinook salmon: 58 mm, natural");

      Page supervisor = chromium.logIn(port, "/#instruments");
      see(supervisor, "Its settings are kept here");
      supervisor.getByText("Its last log lines").click();
      see(supervisor, "has started");

      station.kill();
      Jar.output(Jar.EDGE.quick("enrol", "--data", folder.resolve("new card")), token);
      parts.add(Running.wiredStation(folder.resolve("new card"), port + 2).launch()).ready();
      Running.eventually()
          .untilAsserted(
              () ->
                  assertThat(folder.resolve("new card/station.toml"))
                      .hasSameTextualContentAs(folder.resolve("card/station.toml")));
      Page fresh = chromium.open(station.port, "/");
      enter(fresh, "The crew's PIN", settings.crewPin());
      see(fresh, "Working: temperature");
    }
  }

  @Test
  void theCrewSaysWhichClockIsRightAndAVisitIsRedated() throws Exception {
    Running.settings(folder.resolve("card"), "");
    try (Running station =
            Running.station(folder.resolve("card"), Needs.freePorts(1)).launch().ready();
        Chromium chromium = new Chromium()) {
      Instant wrong = Instant.now().minus(Duration.ofDays(5));
      station.web.post("/api/clock", Map.of("now", wrong));
      station.enter(
          "visit", Samples.check(Duration.between(Samples.hour(0), wrong).toSeconds() / 3_600.0));

      Page tablet = chromium.open(station.port, "/");
      see(tablet, "a tablet is 5 days ahead");
      tap(tablet, "This tablet is right");
      see(tablet, "has been re-dated");
      tap(tablet, "Understood");

      assertThat(
              Instant.parse(
                  station.web.get("/api/season").json().at("/visits/0/fact/time").asText()))
          .isBetween(wrong.plus(Duration.ofDays(5)).minusSeconds(60), Instant.now());
      Running.eventually()
          .until(
              () -> station.web.get("/api/station").json().at("/status/traps/0/faults").isEmpty());
    }
  }

  private void setUp(Page page) {
    tap(page, "Add an instrument to North");
    Chromium.type(page, "A port that is not listed", folder.resolve("rtd").toString());
    tap(page, "Look on that port");
    tap(page, "Add it");
    tap(page, "Save");
    see(page, "8.3 °C");

    Chromium.pick(page, "Or choose its kind", "board");
    Chromium.pick(page, "It prints in", "mm");
    tap(page, "Save");
    see(page, "another instrument has this port");
    Chromium.type(page, "Port", folder.resolve("board").toString());
    tap(page, "Save");
    see(page, "measure something");

    Chromium.pick(page, "Or choose its kind", "ohaus");
    Chromium.type(page, "Port", folder.resolve("balance").toString());
    tap(page, "Save");
    see(page, "press its Print key");
  }

  private static void enter(Page page, String label, String pin) {
    page.getByLabel(label).fill(pin);
    tap(page, "Enter");
  }
}
