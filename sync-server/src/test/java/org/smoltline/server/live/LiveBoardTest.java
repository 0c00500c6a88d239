package org.smoltline.server.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.smoltline.Samples.TRAP;
import static org.smoltline.Samples.end;
import static org.smoltline.Samples.hour;
import static org.smoltline.Samples.record;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.records.ConeInterval;
import org.smoltline.server.StoreSuite;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Station;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Status;

@StoreSuite
class LiveBoardTest {
  @TempDir Path folder;
  private Instant now = hour(0);
  private Store store;
  private Links links;

  @BeforeEach
  void open() throws IOException {
    InstantSource source = () -> now;
    store = Store.open(folder, source.withZone(ZoneOffset.UTC));
    links = new Links(store);
  }

  @AfterEach
  void close() throws IOException {
    store.close();
  }

  @Test
  void aSilentStationIsNotShownAsItsLastGoodState() {
    report("a", ConeInterval.State.TURNING);
    assertThat(traps())
        .extracting(LiveTrap::link, LiveTrap::cone, LiveTrap::rpm)
        .containsExactly(tuple(Links.State.ONLINE, LiveTrap.Cone.TURNING, 6.0));

    now = now.plusSeconds(71);

    assertThat(traps())
        .extracting(LiveTrap::link, LiveTrap::cone, LiveTrap::rpm)
        .containsExactly(tuple(Links.State.SILENT, LiveTrap.Cone.UNKNOWN, null));
  }

  @Test
  void aRestartedServerRemembersWhenItLastHeard() {
    report("a", ConeInterval.State.TURNING);

    links = new Links(store);

    assertThat(traps())
        .extracting(LiveTrap::link, LiveTrap::heardAt)
        .containsExactly(tuple(Links.State.OFFLINE, hour(0)));
  }

  @Test
  void troubleComesFirstAndAPulledTrapIsNone() {
    Site pulled = report("a", ConeInterval.State.STOPPED).site();
    store.append(
        journal -> {
          journal.add(pulled, record("v", end(0)));
          return 1;
        });
    report("b", ConeInterval.State.TURNING);
    links.heard(report("c", ConeInterval.State.TURNING), Status.OFFLINE);
    report("d", ConeInterval.State.STOPPED);

    assertThat(traps())
        .extracting(trap -> trap.station() + " " + trap.cone())
        .containsExactly("d STOPPED", "c UNKNOWN", "b TURNING", "a PULLED");
  }

  private Station report(String name, ConeInterval.State cone) {
    store.stations().add(name, store.sites().establish(name, ZoneOffset.UTC), TRAP, "secret");
    Station station = store.stations().find(name).orElseThrow();
    links.heard(
        station,
        new Status(
            1,
            true,
            30,
            0,
            true,
            List.of(new Status.Trap(TRAP, cone, false, 6.0, 60, List.of(), List.of(), List.of())),
            null));
    return station;
  }

  private List<LiveTrap> traps() {
    return new LiveBoard(store, links).snapshot().traps();
  }
}
