package org.smoltline.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that can be read more than once, on disk or inside an archive. */
public record TableFile(String name, Bytes bytes) {

  /** Opens the file at its start. */
  @FunctionalInterface
  public interface Bytes {
    InputStream open() throws IOException;
  }

  public static TableFile of(Path path) {
    return new TableFile(String.valueOf(path.getFileName()), () -> Files.newInputStream(path));
  }
}
