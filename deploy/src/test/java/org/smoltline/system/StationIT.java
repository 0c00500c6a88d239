package org.smoltline.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Needs;
import org.smoltline.WebClient;

/** A packaged station that has never met a server. */
class StationIT {
  @TempDir Path folder;
  private Running station;

  @BeforeEach
  void run() throws IOException {
    station = Running.station(folder.resolve("station"), Needs.freePorts(1)).launch();
    station.ready();
  }

  @AfterEach
  void stop() {
    station.close();
  }

  /** The package starts the station, and so names its trap, before anyone can enrol it. */
  @Test
  void enrollingSaysIfTheServerKnowsTheTrapByAnotherName() throws IOException {
    String token = Deployment.addStation(folder.resolve("server"), "eye", Needs.freePorts(1));

    Path data = folder.resolve("station");
    assertThat(Jar.output(Jar.EDGE.quick("enrol", "--data", data), token))
        .contains(": Trap 1", "Once it connects, the station takes the trap's name");

    data = Files.createDirectories(folder.resolve("set-up-by-hand"));
    Files.writeString(
        data.resolve("station.toml"), "trap = [{ name = 'Left', cone = { pin = 17 } }]");
    assertThat(Jar.output(Jar.EDGE.quick("enrol", "--data", data), token))
        .contains(": Left", "The server calls this station's trap \"North\"");
  }

  @Test
  void badEntriesGetTheirCauseAndStopNothing() {
    String tally =
        "{\"id\":\"c\",\"type\":\"catch\",\"body\":{\"visit\":\"v\",\"species\":\"Coho\",\"count\":%s}}";

    assertThat(enter("{").error()).startsWith("400 not valid JSON");
    assertThat(enter("[".repeat(5_000)).status()).isEqualTo(400);
    assertThat(enter(tally.formatted(-1)).error()).isEqualTo("400 count cannot be negative");
    assertThat(enter(tally.formatted("1" + " ".repeat(70_000))).error())
        .isEqualTo("413 The request is over the limit of 64 KiB");
    assertThat(
            station
                .web
                .send(
                    "POST",
                    "/api/entries",
                    "id=c".getBytes(UTF_8),
                    "Content-Type",
                    "application/x-www-form-urlencoded")
                .status())
        .isEqualTo(415);
    assertThat(enter(tally.formatted(1)).status()).isEqualTo(200);
    assertThat(enter(tally.formatted(1)).status()).isEqualTo(200);
    assertThat(enter(tally.formatted("1,\"forkLength\":36")).error())
        .startsWith("400 \"forkLength\" is not known");
    assertThat(enter(tally.formatted(2)).error())
        .startsWith("409 id c already names a different record");

    assertThat(station.web.get("/api/entries").json()).hasSize(1);
  }

  @Test
  void theOpenApiFilesRoutesAndExamplesWork() {
    JsonNode examples =
        station
            .web
            .get("/openapi.json")
            .json()
            .at("/paths/~1api~1entries/post/requestBody/content/application~1json/examples");

    assertThat(examples)
        .hasSize(5)
        .allSatisfy(
            example -> assertThat(enter(example.path("value").toString()).status()).isEqualTo(200));
    assertThat(station.web.describedRoutes())
        .hasSize(27)
        .allSatisfy(
            route -> {
              String[] parts = route.replace("{id}", "a").split(" ", -1);
              assertThat(
                      station.web.send(parts[0], parts[1], new byte[0], "Accept", "*/*").status())
                  .as(route)
                  // This station has no installer's PIN, so its setup is closed.
                  .isIn(route.contains("/api/setup") ? List.of(403) : List.of(200, 400, 415));
            });
    assertThat(station.web.get("/health").json().path("acknowledged").asLong(-1)).isZero();
  }

  private WebClient.Reply enter(String json) {
    return station.web.post("/api/entries", json);
  }
}
