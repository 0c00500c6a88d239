package org.smoltline.edge;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a bench of its own. */
public abstract class OnBench {
  protected Bench bench;

  @BeforeEach
  void setUpBench(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @AfterEach
  void clearBench() {
    bench.close();
  }
}
