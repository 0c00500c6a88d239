package org.smoltline.database;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.program.Parts;

/** A zip of a program's database, with the keys and settings that lie beside it. */
public final class BackupFile {
  /** The data folder's other files come and go. */
  private static final Pattern KEPT = Pattern.compile("[\\w -]+\\.(toml|p12|token|secret|csv)");

  private static final long LARGEST_SETTING = 1024 * 1024;

  private BackupFile() {}

  /** The file appears only once it is whole and on the device. */
  static void write(Database database, Path folder, Path file) throws IOException {
    Path scratch = file.resolveSibling("unfinished");
    PrivateFiles.deleteFolder(scratch);
    PrivateFiles.createFolder(scratch);
    try {
      Path draft = Files.createTempFile(scratch, "backup", ".zip");
      try (ZipOutputStream zip =
              new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)));
          Stream<Path> beside = Files.list(folder)) {
        zip.setLevel(Deflater.BEST_SPEED);
        database.backUp(zip, scratch);
        for (Path each : beside.sorted().toList()) {
          if (KEPT.matcher(String.valueOf(each.getFileName())).matches()
              && Files.size(each) <= LARGEST_SETTING) {
            zip.putNextEntry(new ZipEntry(String.valueOf(each.getFileName())));
            Files.copy(each, zip);
          }
        }
      }
      PrivateFiles.replace(draft, file);
    } finally {
      PrivateFiles.deleteFolder(scratch);
    }
  }

  /**
   * Puts the backup's database in place, once it has opened and been compacted. Keys and settings
   * are restored only where they are missing.
   *
   * @return where the database that was there has been set aside
   */
  public static Optional<Path> restore(Path backup, Path folder, String name) throws IOException {
    try (Parts parts = new Parts()) {
      parts.add(Database.lock(folder, name));
      Path scratch = folder.resolve("restoring");
      PrivateFiles.deleteFolder(scratch);
      PrivateFiles.createFolder(scratch);
      parts.add(() -> PrivateFiles.deleteFolder(scratch));
      Path restored = scratch.resolve(name + H2File.SUFFIX);
      List<Path> files = unpack(backup, scratch, restored);
      Check.that(files.remove(restored), backup + " is not a backup of a " + name + ".");
      Database.open(scratch, name).close();
      Path compact = scratch.resolve("compact");
      // This reads every page, so it also proves the backup.
      MVStore.compact(restored.toString(), compact.toString(), false, null);
      for (Path file : files) {
        if (!Files.exists(folder.resolve(file.getFileName()))) {
          PrivateFiles.write(folder.resolve(file.getFileName()), Files.readAllBytes(file));
        }
      }
      Optional<Path> old = setAside(folder, name, "replaced");
      PrivateFiles.replace(compact, folder.resolve(restored.getFileName()));
      return old;
    } catch (ZipException | EOFException | Database.Damaged | MVStoreException e) {
      throw new BadInput(backup + " is damaged, or is no backup. Nothing has been changed.", e);
    }
  }

  /** Renames the database's file, if there is one, like {@code station.mv.db.damaged-1}. */
  public static Optional<Path> setAside(Path folder, String name, String why) throws IOException {
    Path file = folder.resolve(name + H2File.SUFFIX);
    return Files.exists(file)
        ? Optional.of(
            Files.move(
                file,
                IntStream.iterate(1, n -> n + 1)
                    .mapToObj(n -> Path.of(file + "." + why + "-" + n))
                    .filter(Files::notExists)
                    .findFirst()
                    .orElseThrow()))
        : Optional.empty();
  }

  /** A stream checks each entry's checksum, which a ZipFile does not. */
  private static List<Path> unpack(Path backup, Path scratch, Path database) throws IOException {
    List<Path> files = new ArrayList<>();
    // Only a whole zip has its index, at the end.
    new ZipFile(backup.toFile()).close();
    try (ZipInputStream zip =
        new ZipInputStream(new BufferedInputStream(Files.newInputStream(backup)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (KEPT.matcher(entry.getName()).matches()
            || entry.getName().equals(String.valueOf(database.getFileName()))) {
          files.add(scratch.resolve(entry.getName()));
          Files.copy(zip, scratch.resolve(entry.getName()));
        }
      }
    }
    return files;
  }
}
