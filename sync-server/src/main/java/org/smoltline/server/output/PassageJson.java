package org.smoltline.server.output;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.PrintWriter;
import org.smoltline.input.Json;
import org.smoltline.server.passage.Passage;

/** One line of JSON for each input, whether or not it could be estimated. */
public final class PassageJson implements PassagePrinter {
  private final PrintWriter out;

  private record Result(String input, @JsonUnwrapped Passage passage) {}

  private record Failure(String input, String error) {}

  public PassageJson(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void print(String input, Passage passage) {
    out.println(Json.write(new Result(input, passage)));
  }

  @Override
  public void printError(String input, String message) {
    out.println(Json.write(new Failure(input, message)));
  }
}
