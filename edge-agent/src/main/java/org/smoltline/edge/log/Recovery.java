package org.smoltline.edge.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.database.BackupFile;
import org.smoltline.database.Backups;
import org.smoltline.database.Database;
import org.smoltline.database.PrivateFiles;
import org.smoltline.input.BadInput;

/** Opens the station's database whatever has happened to it. A damaged one is kept, for salvage. */
public final class Recovery {
  private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);
  private static final String DAMAGED = "damaged";

  private Recovery() {}

  /** In place of a damaged one: the latest backup that is sound, or else an empty log. */
  public static Database open(Backups backups) throws IOException {
    Path folder = backups.data();
    Path found = folder.resolve("damage-found");
    Database database = null;
    try {
      database = Database.open(folder, backups.name());
    } catch (Database.Damaged e) {
      LOG.error(e.getMessage());
    }
    if (database == null || Files.exists(found)) {
      if (database != null) {
        database.close();
      }
      LOG.error(
          "The database is set aside as {}",
          BackupFile.setAside(folder, backups.name(), DAMAGED).orElseThrow());
      Files.deleteIfExists(found);
      restoreLatest(backups);
      database = Database.open(folder, backups.name());
    }
    database.whenDamaged(() -> stop(found));
    return database;
  }

  /** Words for the crew and the supervisor, for as long as a damaged file lies in the folder. */
  public static Optional<String> trouble(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> name.contains(".db." + DAMAGED + "-"))
          .findFirst()
          .map(
              name ->
                  "the card damaged the station's database, which is kept as "
                      + name
                      + "; check for missing catch, and change the card");
    }
  }

  private static void restoreLatest(Backups backups) throws IOException {
    for (Path backup : backups.all()) {
      try {
        BackupFile.restore(backup, backups.data(), backups.name());
        LOG.warn("Restored {}", backup);
        return;
      } catch (BadInput | IOException e) {
        LOG.error("Cannot restore {}: {}", backup, e.getMessage());
      }
    }
  }

  /**
   * Everything holds the open database, so the way to another is a restart, which systemd makes.
   */
  private static void stop(Path found) {
    try {
      PrivateFiles.write(found, new byte[0]);
      LOG.error(
          "The database is damaged. The station stops, and will set it aside when it next starts.");
      Runtime.getRuntime().halt(1);
    } catch (IOException e) {
      LOG.error("The database is damaged, and the card cannot be written", e);
    }
  }
}
