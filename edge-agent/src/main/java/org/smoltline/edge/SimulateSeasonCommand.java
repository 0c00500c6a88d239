package org.smoltline.edge;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.smoltline.database.Database;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.log.StationLog;
import org.smoltline.edge.simulator.SimulatedOffice;
import org.smoltline.edge.simulator.SimulatedSeason;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Gives an empty station a past, for the demo and for training. */
@Command(
    name = "simulate-season",
    description = "Fill an empty station with a simulated season that ends now.")
final class SimulateSeasonCommand implements Callable<Integer> {
  private static final Duration LAST_CHECK_AGO = Duration.ofHours(20);

  @Spec CommandSpec spec;
  @Mixin DataFolder folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Default: ${DEFAULT-VALUE}")
  long seed;

  @Option(
      names = "--earlier",
      paramLabel = "N",
      description = "Seasons before it, up to 10. Default: none")
  int earlier;

  @Option(
      names = "--office",
      paramLabel = "DIR",
      description = "Write simulated hatchery and spawner tables here, for the server's 'inputs'.")
  @Nullable Path office;

  @Override
  public Integer call() throws IOException {
    Check.that(earlier >= 0 && earlier <= 10, "--earlier must be from 0 to 10");
    String trap = folder.readOrCreateSettings(false).traps().get(0).name();
    StationClock clock = StationClock.system(true);
    try (Database database = folder.openDatabase();
        StationLog log = new StationLog(database, clock)) {
      Check.that(
          log.head().seq() == 0,
          folder.path + " already holds records; simulated ones must not be mixed with them");
      Instant now = clock.read().time().truncatedTo(ChronoUnit.SECONDS);
      ZonedDateTime last = now.minus(LAST_CHECK_AGO).atZone(ZoneId.systemDefault());
      for (int back = earlier; back > 0; back--) {
        log.append(new SimulatedSeason(trap, last.minusYears(back), false, seed + back).records());
      }
      SimulatedSeason season = new SimulatedSeason(trap, last, true, seed);
      season.measure(last.toInstant(), now, 24);
      log.append(season.records());
      if (office != null) {
        for (Map.Entry<String, List<String>> table :
            SimulatedOffice.tables(season.hatchery(), last.toLocalDate(), seed).entrySet()) {
          Files.write(Files.createDirectories(office).resolve(table.getKey()), table.getValue());
        }
      }
      spec.commandLine()
          .getOut()
          .println(
              "Simulated "
                  + Text.count(log.head().seq(), "record")
                  + ". The true passage is "
                  + Text.whole((double) season.truePassage())
                  + " natural "
                  + SimulatedSeason.SPECIES
                  + ".");
    }
    return 0;
  }
}
