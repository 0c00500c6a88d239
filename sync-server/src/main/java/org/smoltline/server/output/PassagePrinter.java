package org.smoltline.server.output;

import org.smoltline.server.passage.Passage;

/** Prints one result for each input. */
public interface PassagePrinter {

  void print(String input, Passage passage);

  /** The message has already gone to standard error, which is enough for most formats. */
  default void printError(String input, String message) {}
}
