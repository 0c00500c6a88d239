package org.smoltline.server.ingest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.smoltline.input.BadInput;
import org.smoltline.server.store.Station;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Ack;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;

/** Stores several stations' batches in one transaction, and then answers each. */
final class BatchRound {
  private static final Logger LOG = LoggerFactory.getLogger(BatchRound.class);

  /** A small message can unpack to megabytes, so this is what bounds the memory. */
  private static final int MOST_CHARACTERS = 4 * 1024 * 1024;

  private final Store store;
  private final BiConsumer<Station, Ack> answer;
  private final List<Map.Entry<Station, Batch>> gathered = new ArrayList<>();
  private long characters;

  BatchRound(Store store, BiConsumer<Station, Ack> answer) {
    this.store = store;
    this.answer = answer;
  }

  void add(Station station, byte[] payload) {
    try {
      Batch batch = Batch.decode(payload);
      gathered.add(Map.entry(station, batch));
      characters += batch.records().stream().mapToLong(String::length).sum();
    } catch (BadInput e) {
      refuse(station, e);
    }
    if (characters >= MOST_CHARACTERS) {
      finish();
    }
  }

  void finish() {
    if (!gathered.isEmpty()) {
      store(List.copyOf(gathered));
    }
    gathered.clear();
    characters = 0;
  }

  /** If they fail together they are tried apart, so that one station's trouble is its own. */
  private void store(List<Map.Entry<Station, Batch>> batches) {
    List<LogPosition> held;
    try {
      held =
          store.append(
              journal ->
                  batches.stream()
                      .map(each -> journal.take(each.getKey(), each.getValue()))
                      .toList());
    } catch (RuntimeException e) {
      if (batches.size() == 1) {
        refuse(batches.get(0).getKey(), e);
      } else {
        batches.forEach(each -> store(List.of(each)));
      }
      return;
    }
    for (int i = 0; i < batches.size(); i++) {
      Station station = batches.get(i).getKey();
      Batch batch = batches.get(i).getValue();
      String corrected = batch.header().corrected();
      answer.accept(
          station,
          Ack.of(
              batch,
              held.get(i),
              store.clock().instant(),
              corrected == null ? List.of() : store.correctionsFor(station).after(corrected)));
    }
  }

  private void refuse(Station station, RuntimeException why) {
    if (why instanceof BadInput) {
      store
          .notices()
          .add(
              station.name(),
              "A batch was refused: " + why.getMessage() + ". The station keeps its records.");
    } else {
      LOG.error("A batch from {} could not be stored: {}", station.name(), why.toString());
    }
    answer.accept(
        station,
        Ack.refusal(
            why instanceof BadInput
                ? String.valueOf(why.getMessage())
                : "the server could not store it; its log has the cause",
            store.clock().instant()));
  }
}
