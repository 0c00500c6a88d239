package org.smoltline.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.records.FieldRecord;

class CarriedFileTest {
  @TempDir Path folder;

  @Test
  void longRecordsComeInPartsThatFitASmallHeap() throws IOException {
    List<String> records =
        IntStream.range(0, 100)
            .mapToObj(i -> "ā".repeat(FieldRecord.MAX_LENGTH - 100 * i))
            .toList();
    List<String> read = new ArrayList<>();

    CarriedFile.read(
        file(records),
        (after, part) -> {
          assertThat(after).isEqualTo(7 + read.size());
          assertThat(String.join("", part).length()).isLessThan(2_000_000);
          read.addAll(part);
        });

    assertThat(read).isEqualTo(records);
  }

  @Test
  void aLineLongerThanAnyRecordIsRefused() throws IOException {
    Path file = file(List.of("a".repeat(FieldRecord.MAX_LENGTH + 1)));

    assertThatThrownBy(() -> CarriedFile.check(file))
        .hasMessageContaining("longer than any record");
  }

  private Path file(List<String> records) throws IOException {
    Path file = folder.resolve("records");
    CarriedFile.write(
        Files.newOutputStream(file),
        new CarriedFile.Header(1, "north", "log", 7, records.size()),
        after -> records);
    return file;
  }
}
