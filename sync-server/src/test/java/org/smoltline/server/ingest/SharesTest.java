package org.smoltline.server.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Samples;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Ack;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;

class SharesTest {
  @TempDir Path folder;
  private Store store;
  private Site site;

  /** Room for two visits and a half, and none more in the time of a test. */
  private final Shares shares = new Shares(visit(1).length() * 5L / 2, 1);

  @BeforeEach
  void open() throws IOException {
    store = Store.open(folder, Clock.systemUTC());
    site = store.sites().establish("Creek", ZoneOffset.UTC);
    List.of("greedy", "modest").forEach(name -> store.stations().add(name, site, "North", name));
  }

  @AfterEach
  void close() throws IOException {
    store.close();
  }

  @Test
  void aStationOverItsShareIsRefusedAndTheOthersAreNot() {
    assertThat(send("greedy", "a", 1, 2).through().seq()).isEqualTo(2);

    assertThat(send("greedy", "b", 3).error()).contains("more than its share");
    assertThat(send("modest", "c", 4).through().seq()).isEqualTo(1);
    assertThat(store.tablesOf(site).visits()).containsOnlyKeys("v1", "v2", "v4");
    assertThat(store.notices().all())
        .anyMatch(notice -> notice.source().equals("greedy") && notice.message().contains("share"));
  }

  @Test
  void whatIsSentAgainAfterARestoreCostsNothing() {
    for (String log : List.of("a", "b", "c", "d")) {
      assertThat(send("greedy", log, 1).error()).isNull();
    }

    assertThat(send("greedy", "e", 2).error()).isNull();
  }

  private Ack send(String station, String log, int... visits) {
    List<Ack> answers = new ArrayList<>();
    BatchRound round = new BatchRound(store, shares, (to, ack) -> answers.add(ack));
    round.add(
        store.stations().find(station).orElseThrow(),
        new Batch(
                new Batch.Header(1, log, LogPosition.START, 1, null),
                IntStream.of(visits).mapToObj(SharesTest::visit).toList())
            .encode());
    round.finish();
    assertThat(answers).hasSize(1);
    return answers.get(0);
  }

  private static String visit(int number) {
    return Samples.record("v" + number, Samples.check(number)).toJson();
  }
}
