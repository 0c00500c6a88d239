package org.smoltline.edge;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.smoltline.database.BackupFile;
import org.smoltline.edge.settings.SettingsFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Puts a backup in place. */
@Command(
    name = "restore",
    description =
        "Put a backup in place of the records, which are set aside. Stop the station first.")
final class RestoreCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin DataFolder folder;

  @Parameters(paramLabel = "FILE", description = "A zip that 'backup' made.")
  Path backup;

  @Override
  public Integer call() throws IOException {
    spec.commandLine()
        .getOut()
        .println(
            "Restored."
                + BackupFile.restore(backup, folder.path, SettingsFile.DATABASE)
                    .map(old -> " The records that were here are kept as " + old)
                    .orElse(""));
    return 0;
  }
}
