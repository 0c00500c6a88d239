package org.smoltline.server.recipes;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.server.passage.recipe.Recipe;

/** Recipes as users write them. A misspelt setting is refused, since it would change the result. */
public final class RecipeText {
  private RecipeText() {}

  public static Recipe read(String json) {
    ObjectNode tree = Json.object(json.replaceFirst("^\uFEFF", ""));
    checkNames(tree, Recipe.class, "");
    return Json.read(tree, Recipe.class);
  }

  /** Applies settings like {@code fill.method=line}. An empty value restores the default. */
  public static Recipe changed(Recipe base, List<String> settings) {
    ObjectNode tree = Json.object(Json.write(base));
    for (String setting : settings) {
      String[] sides = setting.split("=", 2);
      Check.that(
          sides.length == 2,
          "The setting " + Text.quote(setting) + " is not like fill.method=line.");
      set(tree, Recipe.class, "", sides[0].strip(), sides[1].strip());
    }
    return Json.read(tree, Recipe.class);
  }

  private static void set(ObjectNode tree, Class<?> type, String above, String path, String text) {
    String[] steps = path.split("\\.", 2);
    RecordComponent field = field(type, above, steps[0]);
    if (steps.length == 2) {
      set(
          tree.withObjectProperty(field.getName()),
          field.getType(),
          above + field.getName() + ".",
          steps[1],
          text);
    } else if (text.isEmpty()) {
      tree.remove(field.getName());
    } else if (field.getGenericType() instanceof ParameterizedType list) {
      ArrayNode items = tree.putArray(field.getName());
      for (String item : text.split(",", -1)) {
        items.add(value(list.getActualTypeArguments()[0], item.strip()));
      }
    } else {
      tree.set(field.getName(), value(field.getType(), text));
    }
  }

  private static JsonNode value(Type type, String text) {
    boolean literal =
        type != String.class && text.matches("true|false|-?\\d{0,9}\\.?\\d{1,18}([eE]-?\\d\\d?)?");
    return literal
        ? Json.read(
            text.replaceFirst("^(-?)\\.", "$10.").replaceFirst("^(-?)0+(?=\\d)", "$1"),
            JsonNode.class)
        : JsonNodeFactory.instance.textNode(text);
  }

  private static void checkNames(JsonNode tree, Class<?> type, String above) {
    for (Map.Entry<String, JsonNode> entry : tree.properties()) {
      checkNames(
          entry.getValue(),
          field(type, above, entry.getKey()).getType(),
          above + entry.getKey() + ".");
    }
  }

  private static RecordComponent field(Class<?> type, String above, String name) {
    List<RecordComponent> fields =
        type.isRecord() ? List.of(type.getRecordComponents()) : List.of();
    return fields.stream()
        .filter(field -> field.getName().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    "A recipe has no setting "
                        + Text.quote(above + name)
                        + "."
                        + (fields.isEmpty()
                            ? ""
                            : fields.stream()
                                .map(field -> above + field.getName())
                                .collect(joining(", ", " There are: ", ".")))));
  }
}
