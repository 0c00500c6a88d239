package org.smoltline.database;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.program.Worker;

class BackupsTest {
  private static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

  @TempDir Path folder;

  @Test
  void oneIsMadeWhenDueAndAWrongClockNeverCostsTheLatest() throws IOException {
    Backups backups = new Backups(folder, "sample", folder.resolve("backups"), 24, 2);
    try (Database database = Database.open(folder, "sample")) {
      for (Instant now :
          List.of(
              NOON, NOON.plusSeconds(23 * 3_600), NOON.plusSeconds(24 * 3_600), Instant.EPOCH)) {
        backups.makeIfDue(database, now);
      }
    }

    assertThat(backups.all())
        .extracting(file -> file.getFileName().toString())
        .containsExactly("sample-000003-19700101T0000Z.zip", "sample-000002-20240302T1200Z.zip");
  }

  @Test
  void aBackupMadeDuringWritesHoldsWholeTransactions() throws IOException {
    AtomicInteger written = new AtomicInteger();
    try (Database database = Database.open(folder, "sample");
        Worker writer = new Worker("writer")) {
      writer.repeat(
          Duration.ZERO,
          () -> {
            database.update(
                handle ->
                    IntStream.range(0, 10)
                        .forEach(
                            i -> handle.execute("INSERT INTO fish VALUES (?)", written.get() + i)));
            written.addAndGet(10);
          });
      for (int round = 0; round < 5; round++) {
        int before = written.get();
        BackupFile.write(database, folder, folder.resolve(round + ".zip"));
        BackupFile.restore(folder.resolve(round + ".zip"), folder.resolve("copy"), "sample");
        try (Database copy = Database.open(folder.resolve("copy"), "sample")) {
          int fish =
              copy.read(
                  handle ->
                      handle
                          .select("SELECT COUNT(*) FROM fish WHERE id >= 0")
                          .mapTo(Integer.class)
                          .one());
          assertThat(fish).isGreaterThanOrEqualTo(before).matches(count -> count % 10 == 0);
        }
      }
    }
  }
}
