package org.smoltline.edge;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.smoltline.database.Database;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.log.StationLog;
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
  @Spec CommandSpec spec;
  @Mixin DataFolder folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "Default: ${DEFAULT-VALUE}")
  long seed;

  @Override
  public Integer call() throws IOException {
    String trap = folder.readOrCreateSettings(false).traps().get(0).name();
    StationClock clock = StationClock.system(true);
    try (Database database = folder.openDatabase();
        StationLog log = new StationLog(database, clock)) {
      Check.that(
          log.head().seq() == 0,
          folder.path + " already holds records; simulated ones must not be mixed with them");
      SimulatedSeason season = new SimulatedSeason(trap, clock.read().time(), seed);
      log.append(season.records());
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
