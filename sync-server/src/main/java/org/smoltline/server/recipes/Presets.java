package org.smoltline.server.recipes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.server.passage.recipe.Recipe;

/** The recipes that come with Smoltline: the plain methods, then each report's own. */
public final class Presets {
  /** The one that is used when none is named. */
  public static final String DEFAULT = "auto";

  private static final List<Preset> ALL = load();

  /**
   * A recipe, and a line that says what it is for.
   *
   * @param own a site saved it
   */
  public record Preset(String about, Recipe recipe, boolean own) {}

  private Presets() {}

  public static List<Preset> all() {
    return ALL;
  }

  public static Recipe named(String name) {
    return among(ALL, name);
  }

  public static Recipe among(List<Preset> choices, String name) {
    List<Recipe> recipes = choices.stream().map(Preset::recipe).toList();
    return recipes.stream()
        .filter(recipe -> Text.key(recipe.name()).equals(Text.key(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "There is no method "
                        + Text.quote(name)
                        + ". The methods are: "
                        + recipes.stream().map(Recipe::name).collect(joining(", "))
                        + "."));
  }

  private static List<Preset> load() {
    try (InputStream in = requireNonNull(Presets.class.getResourceAsStream("presets.json"))) {
      return List.of(Json.read(new String(in.readAllBytes(), UTF_8), Preset[].class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
