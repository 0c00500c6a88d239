package org.smoltline.server.alert;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;

/** Every alert, kept in the same transaction as its messages. */
public final class AlertLog {
  private final Store store;
  private final Map<Long, Alert> ongoing = new TreeMap<>();

  public AlertLog(Store store) {
    this.store = store;
    select("SELECT content FROM alert WHERE ongoing = TRUE")
        .forEach(alert -> ongoing.put(alert.id(), alert));
  }

  /** Earliest first. */
  public synchronized List<Alert> ongoing() {
    return List.copyOf(ongoing.values());
  }

  /** Latest first. */
  public List<Alert> latest(int most) {
    return select("SELECT content FROM alert ORDER BY id DESC LIMIT ?", most);
  }

  public List<Alert> of(Site site) {
    return select("SELECT content FROM alert WHERE site_id = ? ORDER BY id", site.id());
  }

  /** The first to do so is the one who has taken it on. */
  public synchronized Alert acknowledge(long id, String user) {
    Alert alert =
        Optional.ofNullable(ongoing.get(id))
            .orElseThrow(() -> new BadInput("Alert " + id + " is not going on."));
    if (alert.acknowledged() != null) {
      return alert;
    }
    Alert taken = alert.acknowledgedBy(user, store.clock().instant());
    change(taken, handle -> {});
    return taken;
  }

  synchronized void raise(Site site, Sign sign, Instant since, List<Contact> contacts) {
    Alert alert =
        store
            .database()
            .write(
                handle -> {
                  Alert raised =
                      new Alert(
                          handle
                              .select("SELECT COALESCE(MAX(id), 0) + 1 FROM alert")
                              .mapTo(Long.class)
                              .one(),
                          site.name(),
                          sign.kind(),
                          sign.subject(),
                          Text.shorten(sign.words(), 1_000),
                          since,
                          store.clock().instant(),
                          null,
                          null,
                          null);
                  handle.execute(
                      "INSERT INTO alert VALUES (?, ?, TRUE, ?)",
                      raised.id(),
                      site.id(),
                      Json.write(raised));
                  Outbox.add(
                      handle, Notice.raised(raised, site.zone()), contacts, raised.raisedAt());
                  return raised;
                });
    ongoing.put(alert.id(), alert);
    store.changes().announce();
  }

  synchronized void escalate(long id, ZoneId zone, List<Contact> contacts) {
    Instant now = store.clock().instant();
    Alert alert = requireNonNull(ongoing.get(id)).escalated(now);
    if (alert.acknowledged() == null) {
      change(alert, handle -> Outbox.add(handle, Notice.escalated(alert, zone), contacts, now));
    }
  }

  synchronized void clear(long id, String words, ZoneId zone, List<Contact> contacts) {
    Instant now = store.clock().instant();
    Alert alert = requireNonNull(ongoing.get(id)).cleared(now);
    change(alert, handle -> Outbox.add(handle, Notice.cleared(alert, words, zone), contacts, now));
  }

  private void change(Alert alert, Consumer<Handle> messages) {
    store
        .database()
        .update(
            handle -> {
              handle.execute(
                  "UPDATE alert SET ongoing = ?, content = ? WHERE id = ?",
                  alert.clearedAt() == null,
                  Json.write(alert),
                  alert.id());
              messages.accept(handle);
            });
    ongoing.compute(alert.id(), (id, before) -> alert.clearedAt() == null ? alert : null);
    store.changes().announce();
  }

  private List<Alert> select(String query, Object... arguments) {
    return store
        .database()
        .read(
            handle ->
                handle
                    .select(query, arguments)
                    .mapTo(String.class)
                    .map(json -> Json.read(json, Alert.class))
                    .list());
  }
}
