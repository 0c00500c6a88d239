package org.smoltline.server.estimates;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Sha256;
import org.smoltline.server.passage.Passage;
import org.smoltline.server.passage.recipe.Recipe;
import org.smoltline.server.passage.season.Selection;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;

/** Estimates that are kept with a copy of their data. They are never changed. */
public final class SavedEstimates {
  private final Store store;
  private final Map<Long, Checked> checked = new ConcurrentHashMap<>();

  /**
   * What was asked, and what came of it.
   *
   * @param digest SHA-256 of the data that it saw
   */
  public record Saved(
      long id,
      String site,
      String title,
      String by,
      Instant at,
      Selection selection,
      Recipe recipe,
      String digest,
      double estimate,
      double lower,
      double upper) {}

  /**
   * A saved estimate beside today's records.
   *
   * @param stale the records that it read have changed
   * @param estimateNow from the changed records, if they still support one
   */
  public record Standing(@JsonUnwrapped Saved saved, boolean stale, @Nullable Double estimateNow) {}

  /** An estimate that was worked out again from its own copy of the data. */
  public record Rerun(boolean same, Passage passage) {}

  private record Checked(long revision, Standing standing) {}

  public SavedEstimates(Store store) {
    this.store = store;
  }

  public Saved save(Site site, Selection selection, Recipe recipe, String title, String by)
      throws IOException {
    Check.name("title", title);
    String seen = StoredSeason.load(store, site, selection, List.of(recipe)).seenBy(recipe);
    StoredSeason copy = Json.read(seen, StoredSeason.class);
    Passage passage = copy.estimate(recipe);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(seen.getBytes(UTF_8));
    }
    return store
        .database()
        .write(
            handle -> {
              Saved saved =
                  new Saved(
                      handle
                          .select("SELECT COUNT(*) + 1 FROM saved_estimate")
                          .mapTo(Long.class)
                          .one(),
                      site.name(),
                      title,
                      by,
                      store.clock().instant(),
                      copy.selection(),
                      recipe,
                      digest(copy),
                      passage.estimate(),
                      passage.lower(),
                      passage.upper());
              handle.execute(
                  "INSERT INTO saved_estimate VALUES (?, ?, ?, ?, ?)",
                  saved.id(),
                  site.id(),
                  Json.write(saved),
                  Json.write(passage),
                  packed.toByteArray());
              return saved;
            });
  }

  /** Latest first. */
  public List<Standing> of(Site site) {
    return store
        .database()
        .read(
            handle ->
                handle
                    .select(
                        "SELECT summary FROM saved_estimate WHERE site_id = ? ORDER BY id DESC",
                        site.id())
                    .mapTo(String.class)
                    .list())
        .stream()
        .map(json -> standing(site, Json.read(json, Saved.class)))
        .toList();
  }

  /** As it was when it was saved. */
  public JsonNode result(long id) {
    return Json.object(column(id, "passage", String.class));
  }

  public Rerun rerun(long id) throws IOException {
    try (InputStream in =
        new GZIPInputStream(new ByteArrayInputStream(column(id, "seen", byte[].class)))) {
      Passage again =
          Json.read(new String(in.readAllBytes(), UTF_8), StoredSeason.class)
              .estimate(Json.read(column(id, "summary", String.class), Saved.class).recipe());
      JsonNode then = result(id);
      JsonNode now = Json.object(Json.write(again));
      return new Rerun(
          Stream.of("estimate", "se", "lower", "upper")
              .allMatch(figure -> then.path(figure).equals(now.path(figure))),
          again);
    }
  }

  private Standing standing(Site site, Saved saved) {
    long revision = store.changes().revisionOf(site);
    Checked last = checked.get(saved.id());
    if (last == null || last.revision() != revision) {
      last = new Checked(revision, check(site, saved));
      checked.put(saved.id(), last);
    }
    return last.standing();
  }

  private Standing check(Site site, Saved saved) {
    try {
      StoredSeason now =
          Json.read(
              StoredSeason.load(store, site, saved.selection(), List.of(saved.recipe()))
                  .seenBy(saved.recipe()),
              StoredSeason.class);
      return digest(now).equals(saved.digest())
          ? new Standing(saved, false, null)
          : new Standing(saved, true, now.estimate(saved.recipe()).estimate());
    } catch (BadInput noLongerSupported) {
      return new Standing(saved, true, null);
    }
  }

  private static String digest(StoredSeason copy) {
    return Sha256.of(Json.write(copy.records()));
  }

  private <T> T column(long id, String column, Class<T> type) {
    return store
        .database()
        .read(
            handle ->
                handle
                    .select("SELECT " + column + " FROM saved_estimate WHERE id = ?", id)
                    .mapTo(type)
                    .findOne())
        .orElseThrow(() -> new BadInput("There is no saved estimate " + id + "."));
  }
}
