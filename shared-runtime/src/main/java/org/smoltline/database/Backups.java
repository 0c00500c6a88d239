package org.smoltline.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.input.Check;
import org.smoltline.program.Program;
import org.smoltline.program.Worker;
import org.smoltline.toml.Section;

/**
 * One program's backups: where they go, how often, and how many are kept. They are numbered, since
 * a Pi's clock cannot put them in order.
 *
 * @param everyHours 0 for none but those asked for
 */
public record Backups(Path data, String name, Path folder, int everyHours, int kept) {
  private static final Logger LOG = LoggerFactory.getLogger(Backups.class);
  private static final Duration LOOK_EVERY = Duration.ofSeconds(2);

  /** Nothing is backed up just after a start, nor tried again just after a failure. */
  private static final Duration REST = Duration.ofMinutes(10);

  private static final Duration TAKEN_UP_WITHIN = Duration.ofMinutes(30);
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmm'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Opens a program's database. */
  public interface Opener {
    Database open() throws IOException;
  }

  /** From the {@code [backup]} table of a program's settings. */
  public static Backups read(Section root, Path data, String name, int usualHours, int usualKept) {
    Optional<Section> own = root.section("backup");
    return new Backups(
        data,
        name,
        data.resolve(own.flatMap(table -> table.text("folder")).orElse("backups")),
        own.flatMap(table -> table.whole("every_hours", 0, 10_000)).orElse(usualHours),
        own.flatMap(table -> table.whole("keep", 1, 10_000)).orElse(usualKept));
  }

  /** Latest first. */
  public List<Path> all() throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file ->
                  String.valueOf(file.getFileName()).matches(name + "-\\d{6}-\\d{8}T\\d{4}Z\\.zip"))
          .sorted(Comparator.reverseOrder())
          .toList();
    }
  }

  /** Makes them when they are due, or asked for, until it is closed. */
  public Worker keepMaking(Database database, InstantSource clock, Consumer<String> failed) {
    AtomicLong triedAt = new AtomicLong(System.nanoTime());
    return Worker.every(
        LOOK_EVERY,
        "backup",
        () -> {
          boolean rested = System.nanoTime() - triedAt.get() > REST.toNanos();
          try {
            if (Files.exists(request())) {
              answer(database, clock.instant());
            } else if (rested) {
              triedAt.set(System.nanoTime());
              makeIfDue(database, clock.instant());
            }
          } catch (IOException | RuntimeException e) {
            LOG.error("A backup failed", e);
            failed.accept("A backup to " + folder + " failed: " + e.getMessage());
          }
        });
  }

  /** Makes one here, or has the program that is running make it. */
  public Path makeNow(Opener opener) throws IOException, InterruptedException {
    Files.deleteIfExists(reply());
    for (long asked = System.nanoTime(); !Files.exists(reply()); Thread.sleep(250)) {
      try (Database database = opener.open()) {
        Files.deleteIfExists(request());
        return make(database, Instant.now());
      } catch (Database.InUse running) {
        if (System.nanoTime() - asked > TAKEN_UP_WITHIN.toNanos()) {
          throw running;
        }
        if (!Files.exists(request()) && !Files.exists(reply())) {
          Files.createFile(request());
        }
      }
    }
    String answer = Files.readString(reply());
    Files.deleteIfExists(request());
    Check.that(!answer.startsWith("!"), "The backup failed: " + answer.substring(1));
    return Path.of(answer);
  }

  /** A backup from the future, by this clock, is as good as none. */
  void makeIfDue(Database database, Instant now) throws IOException {
    Optional<Instant> last =
        all().stream()
            .findFirst()
            .map(
                file ->
                    TIME.parse(
                        String.valueOf(file.getFileName()).replaceAll(".*-|\\.zip", ""),
                        Instant::from));
    if (everyHours > 0
        && last.filter(at -> Duration.between(at, now).abs().toHours() < everyHours).isEmpty()) {
      LOG.info("Backed up to {}", make(database, now));
    }
  }

  private void answer(Database database, Instant now) throws IOException {
    String answer;
    try {
      answer = make(database, now).toAbsolutePath().toString();
    } catch (IOException | RuntimeException e) {
      answer = "!" + Program.explain(e).orElse(e.toString());
    }
    try {
      PrivateFiles.write(reply(), answer.getBytes(UTF_8));
    } finally {
      Files.deleteIfExists(request());
    }
  }

  private Path make(Database database, Instant now) throws IOException {
    PrivateFiles.createFolder(folder);
    List<Path> earlier = all();
    int number =
        earlier.isEmpty()
            ? 1
            : 1
                + Integer.parseInt(
                    String.valueOf(earlier.get(0).getFileName())
                        .substring(name.length() + 1, name.length() + 7));
    Path file =
        folder.resolve(
            String.format(Locale.ROOT, "%s-%06d-%s.zip", name, number, TIME.format(now)));
    // A backup must never take the last of the room that the records need.
    Path live = data.resolve(name + H2File.SUFFIX);
    long needed = Files.exists(live) ? Files.size(live) : 0;
    Check.that(
        Files.getFileStore(folder).getUsableSpace() > needed,
        "there is less room in " + folder + " than the database takes");
    BackupFile.write(database, data, file);
    for (Path old : earlier.stream().skip(kept - 1L).toList()) {
      Files.delete(old);
    }
    return file;
  }

  private Path request() {
    return data.resolve("backup.request");
  }

  private Path reply() {
    return data.resolve("backup.reply");
  }
}
