package org.smoltline.server.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A table to write out.
 *
 * @param rows gives each row in turn, so that a long table need not fit in memory. A cell is text,
 *     a number, or null for unknown
 */
public record Sheet(
    String name, List<String> headings, Consumer<Consumer<List<? extends @Nullable Object>>> rows) {

  public static Sheet of(
      String name, List<String> headings, List<? extends List<? extends @Nullable Object>> rows) {
    return new Sheet(name, headings, rows::forEach);
  }

  public static List<@Nullable Object> row(@Nullable Object... cells) {
    return Arrays.asList(cells);
  }
}
