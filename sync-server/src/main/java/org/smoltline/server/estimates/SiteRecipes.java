package org.smoltline.server.estimates;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.records.Units;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.recipes.Presets;
import org.smoltline.server.recipes.RecipeText;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;

/** The recipes that one site can choose from: the presets, then its own. */
public record SiteRecipes(Store store, Site site) {
  private static final String POSITION = "position";
  private static final int MOST = 100;

  public List<Presets.Preset> all() {
    List<Presets.Preset> own =
        store
            .database()
            .read(
                handle ->
                    handle
                        .select(
                            "SELECT content FROM recipe WHERE site_id = ? ORDER BY name_key",
                            site.id())
                        .mapTo(String.class)
                        .map(
                            json ->
                                new Presets.Preset(
                                    "This site's own recipe.", Json.read(json, Recipe.class), true))
                        .list());
    // A later release's preset must not take over the name of a site's recipe.
    Set<String> taken = own.stream().map(each -> Text.key(each.recipe().name())).collect(toSet());
    return Stream.concat(
            Presets.all().stream().filter(preset -> !taken.contains(preset.recipe().name())),
            own.stream())
        .toList();
  }

  /** With the site's position, unless it has or is given another. */
  public Recipe chosen(String name, List<String> settings) {
    Recipe recipe = RecipeText.changed(Presets.among(all(), name), settings);
    return position()
        .filter(position -> recipe.fill().latitude() == null)
        .map(
            position ->
                RecipeText.changed(
                    recipe,
                    List.of(
                        "fill.latitude=" + Units.plain(Units.tidy(position.latitude())),
                        "fill.longitude=" + Units.plain(Units.tidy(position.longitude())))))
        .orElse(recipe);
  }

  /** Replaces the site's recipe of the same name. */
  public void save(Recipe recipe) {
    String key = Text.key(recipe.name());
    List<Presets.Preset> all = all();
    Check.that(
        all.stream().noneMatch(each -> !each.own() && each.recipe().name().equals(key)),
        Text.quote(recipe.name()) + " is the name of a preset. Choose another.");
    Check.that(all.size() < MOST, "A site keeps at most " + MOST + " recipes. Delete one first.");
    store
        .database()
        .update(
            handle -> {
              handle.execute(
                  "DELETE FROM recipe WHERE site_id = ? AND name_key = ?", site.id(), key);
              handle.execute(
                  "INSERT INTO recipe VALUES (?, ?, ?)", site.id(), key, Json.write(recipe));
            });
  }

  public void delete(String name) {
    Check.that(
        store
                .database()
                .write(
                    handle ->
                        handle.execute(
                            "DELETE FROM recipe WHERE site_id = ? AND name_key = ?",
                            site.id(),
                            Text.key(name)))
            > 0,
        site.name() + " has no recipe of its own called " + Text.quote(name) + ".");
  }

  public Optional<Position> position() {
    return store.setting(site.own(POSITION), Position.class);
  }

  public void setPosition(@Nullable Position position) {
    store.keepSetting(site.own(POSITION), position);
    store.changes().recordsOf(Set.of(site.id()));
  }
}
