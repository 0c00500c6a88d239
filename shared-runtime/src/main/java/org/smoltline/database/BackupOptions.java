package org.smoltline.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import picocli.CommandLine.Option;

/** What the two programs' {@code backup} commands share. */
public final class BackupOptions {
  @Option(names = "--out", paramLabel = "FILE", description = "Also copy it here.")
  @Nullable Path out;

  /** Returns the file that the user will want. */
  public Path run(Backups backups, Backups.Opener opener) throws IOException, InterruptedException {
    Check.that(
        out == null || !Files.exists(out) || Files.isDirectory(out),
        out + " exists already. Name a new file, or a folder.");
    Path made = backups.makeNow(opener);
    return out == null
        ? made
        : Files.copy(made, Files.isDirectory(out) ? out.resolve(made.getFileName()) : out);
  }
}
