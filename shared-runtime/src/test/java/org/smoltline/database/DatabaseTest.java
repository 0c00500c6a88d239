package org.smoltline.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.input.BadInput;

class DatabaseTest {
  @TempDir Path folder;

  @Test
  void aWriteIsInTheFileWhenItReturns() throws IOException {
    try (Database running = Database.open(folder.resolve("a"), "sample")) {
      running.update(handle -> handle.execute("INSERT INTO fish VALUES (1)"));
      Files.copy(folder.resolve("a/sample.mv.db"), folder.resolve("sample.mv.db"));
    }

    try (Database copy = Database.open(folder, "sample")) {
      assertThat(fish(copy)).containsExactly(1);
    }
  }

  @Test
  void theLastCommitSurvivesACrashWhileSpaceIsBeingReused() throws IOException {
    Random random = new Random(1);
    Path crashed = Files.createDirectory(folder.resolve("crashed"));
    try (Database running = Database.open(folder, "sample")) {
      // In use, this begins after 45 seconds.
      running.read(handle -> handle.execute("SET RETENTION_TIME 0"));
      for (int write = 1; write <= 300; write++) {
        running.update(
            handle ->
                random
                    .ints(1 + random.nextInt(60))
                    .forEach(id -> handle.execute("MERGE INTO fish KEY (id) VALUES (?)", id)));
        if (write % 3 == 0) {
          Files.copy(
              folder.resolve("sample.mv.db"),
              crashed.resolve("sample.mv.db"),
              StandardCopyOption.REPLACE_EXISTING);
          try (Database copy = Database.open(crashed, "sample")) {
            assertThat(fish(copy).size())
                .as("after write %d", write)
                .isEqualTo(fish(running).size());
          }
        }
      }
    }
  }

  @Test
  void aFailedWriteLeavesNothing() throws IOException {
    try (Database database = Database.open(folder, "sample")) {
      assertThatThrownBy(
              () ->
                  database.update(
                      handle ->
                          List.of(1, 2, 2)
                              .forEach(id -> handle.execute("INSERT INTO fish VALUES (?)", id))))
          .hasMessageContaining("primary key");

      assertThat(fish(database)).isEmpty();
    }
  }

  @Test
  void twoProgramsCannotShareAFolder() throws IOException {
    try (Database first = Database.open(folder, "sample")) {
      assertThatThrownBy(() -> Database.open(folder, "sample")).isInstanceOf(Database.InUse.class);
      assertThat(fish(first)).isEmpty();
    }
  }

  @Test
  void aDamagedFileIsReportedAndLeftAsItIs() throws IOException {
    String junk = "not a database ".repeat(1_000);
    Path file = Files.writeString(folder.resolve("sample.mv.db"), junk);

    assertThatThrownBy(() -> Database.open(folder, "sample"))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("has not been changed");
    assertThat(file).hasContent(junk);
  }

  @Test
  void aDatabaseFromANewerReleaseIsRefused() throws IOException {
    try (Database database = Database.open(folder, "sample")) {
      database.update(
          handle ->
              handle.execute(
                  "INSERT INTO \"flyway_schema_history\" VALUES (9, '9', 'later', 'SQL',"
                      + " 'V9__later.sql', 1, '', NOW(), 1, TRUE)"));
    }

    assertThatThrownBy(() -> Database.open(folder, "sample"))
        .hasMessageContaining("written by a newer Smoltline");
  }

  private static List<Integer> fish(Database database) {
    return database.read(
        handle -> handle.select("SELECT id FROM fish").mapTo(Integer.class).list());
  }
}
