package org.smoltline.table;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Parses a large file's next lines on another core, while those before them are being read. */
final class ReadAhead {
  /** A file with no more lines than this is left to one thread. */
  private static final int LINES_ALONE = 2_000;

  private static final int CELLS_AT_ONCE = 32_000;

  /** The lines before a failure are read first, as they would be by one thread. */
  private record Batch(List<Line> lines, boolean last, @Nullable RuntimeException failure) {}

  private ReadAhead() {}

  /** Gives each line in order, while the action asks for more. The parser is idle on return. */
  static void give(Iterator<Line> parser, Predicate<Line> action) {
    for (int i = 0; i < LINES_ALONE; i++) {
      if (!parser.hasNext() || !action.test(parser.next())) {
        return;
      }
    }
    Batch batch = next(parser);
    while (!batch.last) {
      ForkJoinTask<Batch> ahead = ForkJoinTask.adapt(() -> next(parser)).fork();
      try {
        if (!taken(batch, action)) {
          return;
        }
      } finally {
        ahead.quietlyJoin();
      }
      batch = ahead.join();
    }
    if (taken(batch, action) && batch.failure != null) {
      throw batch.failure;
    }
  }

  private static boolean taken(Batch batch, Predicate<Line> action) {
    for (Line line : batch.lines) {
      if (!action.test(line)) {
        return false;
      }
    }
    return true;
  }

  private static Batch next(Iterator<Line> parser) {
    List<Line> lines = new ArrayList<>();
    try {
      for (int cells = 0; cells < CELLS_AT_ONCE; ) {
        if (!parser.hasNext()) {
          return new Batch(lines, true, null);
        }
        Line line = parser.next();
        lines.add(line);
        cells += line.cells().size();
      }
      return new Batch(lines, false, null);
    } catch (RuntimeException failure) {
      return new Batch(lines, true, failure);
    }
  }
}
