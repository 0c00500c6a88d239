package org.smoltline.system;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.smoltline.Samples;
import org.smoltline.program.Worker;
import org.smoltline.records.Catch;

/** Enters fish at a station without a pause. Each has a species of its own, so it can be traced. */
final class Crew implements AutoCloseable {
  static final String VISIT = "visit";

  final List<String> confirmed = new CopyOnWriteArrayList<>();

  private final Running station;
  private final String name;
  private final Worker worker = new Worker("crew");
  private final CompletableFuture<Void> entering;

  Crew(Running station, String name, Duration between) {
    this.station = station;
    this.name = name;
    entering =
        CompletableFuture.runAsync(
            () -> {
              station.enter(VISIT, Samples.check(0));
              while (worker.pause(between)) {
                confirmed.add(tally(station, name + "-" + confirmed.size()));
              }
            },
            worker::start);
  }

  static String tally(Running station, String species) {
    station.enter(species.replaceAll("\\W", "-"), Catch.tally(VISIT, species, 1, null, null));
    return species;
  }

  /** Waits until the server has confirmed something that was entered after this call. */
  void awaitFlowing() {
    Callable<JsonNode> health = () -> station.web.get("/health").json();
    long held = Running.eventually().until(health, reply -> true).path("records").asLong();
    Running.eventually().until(health, reply -> reply.path("acknowledged").asLong() > held);
  }

  /** Stops, and waits for the server to have it all. */
  List<String> finish() {
    worker.askToStop();
    entering.join();
    station.awaitSynced();
    assertThat(confirmed).as(name).isNotEmpty();
    return confirmed;
  }

  static void assertOnce(List<String> confirmed, List<String> stored) {
    Map<String, Long> times = stored.stream().collect(groupingBy(species -> species, counting()));
    assertThat(confirmed.stream().filter(entry -> times.getOrDefault(entry, 0L) != 1))
        .as("lost or doubled")
        .isEmpty();
    assertThat(stored.size()).isEqualTo(confirmed.size());
  }

  @Override
  public void close() {
    worker.askToStop();
  }
}
