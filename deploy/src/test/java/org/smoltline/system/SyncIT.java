package org.smoltline.system;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Samples;
import org.smoltline.program.Worker;
import org.smoltline.records.Catch;

/** Each entry has a species of its own, so one that is lost or doubled shows by name. */
class SyncIT {
  @TempDir Path folder;

  @Test
  void everyConfirmedEntryArrivesExactlyOnceThroughKills() throws Exception {
    long seed = Long.getLong("smoltline.seed", 1);
    Random random = new Random(seed);
    List<String> faults = new ArrayList<>();
    for (int round = 0; round < Integer.getInteger("smoltline.rounds", 3); round++) {
      faults.addAll(List.of("station", "server", "link", "replies"));
    }
    Collections.shuffle(faults, random);
    List<String> confirmed = new CopyOnWriteArrayList<>();
    AtomicBoolean entering = new AtomicBoolean(true);

    try (Deployment deployment = new Deployment(folder)) {
      deployment.enter("visit", Samples.check(0));
      CompletableFuture<Void> crew =
          CompletableFuture.runAsync(
              () -> {
                while (entering.get()) {
                  confirmed.add(tally(deployment, "fish-" + confirmed.size()));
                }
              },
              task -> new Worker("crew").start(task));
      for (String fault : faults) {
        awaitRecordsFlowing(deployment);
        Thread.sleep(random.nextInt(800));
        inflict(fault, deployment, random);
      }
      awaitRecordsFlowing(deployment);
      entering.set(false);
      crew.join();
      deployment.station.awaitSynced();

      assertThat(confirmed).hasSizeGreaterThan(faults.size());
      Map<String, Long> stored =
          deployment.speciesOnServer().stream().collect(groupingBy(species -> species, counting()));
      assertThat(confirmed.stream().filter(entry -> stored.getOrDefault(entry, 0L) != 1))
          .as("lost or doubled, with seed %d", seed)
          .isEmpty();
      assertThat(stored.size()).isEqualTo(confirmed.size());
      System.out.println(
          confirmed.size() + " entries arrived once each through " + faults.size() + " faults");
    }
  }

  @Test
  void nothingIsLostWhenEitherSideIsRestoredFromABackup() throws IOException {
    try (Deployment deployment = new Deployment(folder)) {
      deployment.enter("visit", Samples.check(0));
      tally(deployment, "before the backups");
      deployment.station.awaitSynced();
      copyWhileStopped(deployment.server, "server/server.mv.db", "server.backup");
      copyWhileStopped(deployment.station, "station/station.mv.db", "station.backup");
      tally(deployment, "after the backups");
      deployment.station.awaitSynced();

      copyWhileStopped(deployment.server, "server.backup", "server/server.mv.db");
      tally(deployment, "after the server's restore");
      deployment.station.awaitSynced();
      deployment.link.cut();
      copyWhileStopped(deployment.station, "station.backup", "station/station.mv.db");
      tally(deployment, "after the station's restore");
      deployment.link.mend();
      deployment.station.awaitSynced();

      assertThat(deployment.speciesOnServer())
          .containsExactlyInAnyOrder(
              "before the backups",
              "after the backups",
              "after the server's restore",
              "after the station's restore");
    }
  }

  private static void inflict(String fault, Deployment deployment, Random random) throws Exception {
    switch (fault) {
      case "station", "server" -> {
        Running victim = fault.equals("station") ? deployment.station : deployment.server;
        victim.kill();
        victim.launch();
        if (random.nextBoolean()) {
          // Again, while it starts and recovers its database.
          Thread.sleep(random.nextInt(3_000));
          victim.kill();
          victim.launch();
        }
      }
      default -> {
        if (fault.equals("replies")) {
          deployment.link.loseReplies();
          Thread.sleep(300);
        }
        deployment.link.cut();
        Thread.sleep(random.nextInt(1_000));
        deployment.link.mend();
      }
    }
  }

  private static void awaitRecordsFlowing(Deployment deployment) {
    Callable<JsonNode> health = () -> deployment.station.web.get("/health").json();
    long held = Running.eventually().until(health, reply -> true).path("records").asLong();
    Running.eventually().until(health, reply -> reply.path("acknowledged").asLong() > held);
  }

  private static String tally(Deployment deployment, String species) {
    deployment.enter(species.replaceAll("\\W", "-"), Catch.tally("visit", species, 1, null, null));
    return species;
  }

  private void copyWhileStopped(Running program, String from, String to) throws IOException {
    program.kill();
    Files.copy(folder.resolve(from), folder.resolve(to), StandardCopyOption.REPLACE_EXISTING);
    program.launch();
  }
}
