package org.smoltline.edge;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.smoltline.database.BackupOptions;
import org.smoltline.edge.settings.SettingsFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Backs the station up. */
@Command(
    name = "backup",
    description =
        "Back up the records and settings, and print the file's name. The station may be running.")
final class BackupCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin DataFolder folder;
  @Mixin BackupOptions options;

  @Override
  public Integer call() throws IOException, InterruptedException {
    spec.commandLine()
        .getOut()
        .println(options.run(SettingsFile.read(folder.settings()).backups(), folder::openDatabase));
    return 0;
  }
}
