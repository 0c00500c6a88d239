package org.smoltline.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Made-up CAMP tables: 300 natural Chinook, and a trial that makes each stand for ten. */
public final class SampleTables {
  public static final String TRAP =
      """
      trapVisitID,visitTime,siteName,subSiteName,visitType,fishProcessed,waterTemp
      1,2024-03-01T08:00:00Z,Mill Race,North,Start trap & begin trapping,Not applicable,9.5
      2,2024-03-02T08:00:00Z,Mill Race,North,Continue trapping,Processed fish,9.5
      3,2024-03-03T08:00:00Z,Mill Race,North,End trapping,Processed fish,10
      """;
  public static final String CATCH =
      """
      catchRawID,trapVisitID,commonName,fishOrigin,forkLength,n,releaseID
      1,2,Chinook salmon,Natural,36.0,1,0
      2,2,Chinook salmon,Natural,,239,255
      3,3,Chinook salmon,Natural,NA,60,
      4,3,Chinook salmon,Hatchery,80,7,0
      5,3,Prickly sculpin,Natural,,4,0
      """;
  public static final String RELEASE =
      """
      releaseID,releaseTime,commonName,releaseSite,nReleased,appliedMarkType
      300,2024-03-01T18:00:00Z,Chinook salmon,Mill Race_release site,999,Dye
      """;
  public static final String RECAPTURE =
      """
      catchRawID,trapVisitID,commonName,n,releaseID
      6,2,Chinook salmon,99,300
      """;

  /** Ten fish an hour. The trap is out for the second day, and the fourth is not counted. */
  public static final String CHECKS =
      """
      site,set,checked,species,unmarked,stage,discharge_cfs
      Mill Race,2024-03-01 08:00,2024-03-02 08:00,Chinook salmon,200,fry,310
      Mill Race,2024-03-01 08:00,2024-03-02 08:00,Chinook salmon,40,parr,310
      Mill Race,2024-03-03 08:00,2024-03-04 08:00,Chinook salmon,240,fry,300
      Mill Race,,2024-03-05 08:00,Chinook salmon,,,290
      Mill Race,,2024-03-06 08:00,Chinook salmon,240,fry,280
      Mill Race,,2024-03-07 08:00,Chinook salmon,0,,270
      """;

  public static final String TRIALS =
      """
      site,released_at,species,released,recaptured
      Mill Race,2024-03-01 18:00,Chinook salmon,999,99
      """;

  private SampleTables() {}

  public static Path sheetsIn(Path folder, String checks, String trials) throws IOException {
    Files.writeString(Files.createDirectories(folder).resolve("checks.csv"), checks);
    Files.writeString(folder.resolve("trials.csv"), trials);
    return folder;
  }

  /** Writes the four tables. The changes are pairs of a file's name and its other content. */
  public static Path in(Path folder, String... changes) throws IOException {
    Map<String, String> files =
        new HashMap<>(
            Map.of(
                "trap.csv",
                TRAP,
                "catch.csv",
                CATCH,
                "release.csv",
                RELEASE,
                "recapture.csv",
                RECAPTURE));
    for (int i = 0; i < changes.length; i += 2) {
      files.put(changes[i], changes[i + 1]);
    }
    Files.createDirectories(folder);
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    return folder;
  }
}
