package org.smoltline.server.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Samples;
import org.smoltline.input.Json;
import org.smoltline.records.Catch;
import org.smoltline.records.FieldRecord;
import org.smoltline.records.Origin;
import org.smoltline.records.RecordType;
import org.smoltline.records.Stamp;
import org.smoltline.records.Visit;
import org.smoltline.server.SampleTables;
import org.smoltline.server.StoreSuite;
import org.smoltline.server.camp.Findings;
import org.smoltline.server.camp.ReadOptions;
import org.smoltline.server.imports.Importer;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.server.store.Corrections;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Station;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Batch;
import org.smoltline.wire.LogPosition;

@StoreSuite
class ReviewTest {
  @TempDir Path folder;
  private Store store;
  private Station north;
  private Review review;
  private LogPosition position = LogPosition.START;

  @BeforeEach
  void open() throws IOException {
    store = Store.open(folder, Clock.systemUTC());
    store
        .stations()
        .add("north", store.sites().establish("Creek", ZoneOffset.UTC), Samples.TRAP, "secret");
    north = store.stations().named("north");
    review = new Review(store, north.site());
    send(Samples.record("start", Samples.start(0)), Samples.record("v", Samples.check(24)));
    for (int i = 0; i < 30; i++) {
      send(Samples.record("fry" + i, measured(34 + i % 6, null)));
    }
  }

  @AfterEach
  void close() throws IOException {
    store.close();
  }

  @Test
  void findsEachKindOfDoubtAndNothingElse() {
    assertThat(doubts()).isEmpty();
    send(
        Samples.record("long", measured(370, null)),
        Samples.record("heavy", measured(36, 40.0)),
        Samples.record("stray", Catch.tally("v", Samples.CHINOOK, 2, null, "none")),
        Samples.record("twice", Samples.check(24.05)),
        Samples.record(
            "fast",
            Samples.visit(
                Samples.TRAP,
                48,
                Visit.Kind.CONTINUE,
                null,
                null,
                new Visit.Cone(false, null, 65.0, null))),
        new FieldRecord(
            "lost", new Stamp(Instant.EPOCH, false, "boot", 1L), "crew", null, Samples.check(72)),
        Samples.amendment("a", "fry0", measured(35, null)),
        Samples.amendment("b", "fry0", measured(36, null)));

    assertThat(doubts())
        .containsExactlyInAnyOrder(
            "long LENGTH",
            "heavy WEIGHT",
            "stray RECAPTURE",
            "twice OVERLAP",
            "fast RPM",
            "lost CLOCK",
            "fry0 CONFLICT");
  }

  @Test
  void aFewYearlingsAmongFryAreNoDoubt() {
    send(
        Samples.record("a", measured(110, null)),
        Samples.record("b", measured(118, null)),
        Samples.record("c", measured(125, null)));

    assertThat(doubts()).isEmpty();
  }

  @Test
  void excludingALengthKeepsTheFish() {
    send(Samples.record("long", measured(370, null)));
    review.exclude("long", "long", Doubt.Kind.LENGTH, "biologist", "A slip");

    assertThat(doubts()).isEmpty();
    assertThat(store.tablesOf(north.site()).countsAt("v").get(0).unmarked()).isEqualTo(31);
    assertThat(review.history("long"))
        .extracting(Version::by, Version::reason)
        .containsExactly(tuple("crew", null), tuple("biologist", "A slip"));
  }

  @Test
  void anApprovalHoldsForOneVersionAndADecisionNeedsTheLatest() {
    send(Samples.record("long", measured(370, null)));
    assertThatThrownBy(() -> review.approve("long", "long", Doubt.Kind.LENGTH, "biologist", " "))
        .hasMessage("Give a reason.");
    review.approve("long", "long", Doubt.Kind.LENGTH, "biologist", "A jack");
    assertThat(doubts()).isEmpty();

    send(Samples.amendment("longer", "long", measured(730, null)));
    assertThat(doubts()).containsExactly("long LENGTH");
    assertThatThrownBy(() -> review.correct("long", "long", null, "biologist", "Gone"))
        .isInstanceOf(Review.Outdated.class);
  }

  @Test
  void aStationIsToldOnlyOfCorrectionsThatAreStillInForce() {
    review.correct(
        "fry0", "fry0", Json.object(Json.write(measured(40, null))), "biologist", "first");
    review.correct("fry1", "fry1", null, "biologist", "second");
    Corrections corrections = store.correctionsFor(north);
    assertThat(corrections.after(""))
        .hasSize(2)
        .isEqualTo(corrections.after("known before a restore"));
    assertThat(corrections.after(corrections.latest().orElseThrow())).isEmpty();

    send(Samples.amendment("offline", "fry0", measured(41, null)));
    assertThat(corrections.after("")).singleElement().asString().contains("second");
  }

  @Test
  void importingTheSameTablesDoesNotUndoACorrection() throws IOException {
    Importer.Request tables =
        new Importer.Request(
            List.of(SampleTables.in(folder.resolve("tables"))), ReadOptions.NONE, "import");
    new Importer(store).run(tables, progress -> {});
    Site site = store.sites().named("Mill Race");
    String id = store.subjectsOf(site).catches(Instant.EPOCH, Instant.now()).get(0).id();
    new Review(store, site).correct(id, id, null, "biologist", "Entered twice");

    assertThat(new Importer(store).run(tables, progress -> {}).findings())
        .extracting(Findings.Group::rule)
        .contains("corrected since");
    assertThat(new Review(store, site).history(id))
        .extracting(Version::type)
        .containsExactly(RecordType.CATCH, RecordType.DELETION);
  }

  private List<String> doubts() {
    return review.doubts(Dates.ALWAYS).stream()
        .map(doubt -> doubt.subject().id() + " " + doubt.kind())
        .toList();
  }

  private static Catch measured(double mm, Double grams) {
    return new Catch(
        "v",
        Samples.CHINOOK,
        1,
        Origin.NATURAL,
        null,
        null,
        mm,
        null,
        null,
        false,
        null,
        null,
        grams == null ? null : new Catch.Exam(grams, null, null, null, null, null),
        null);
  }

  private void send(FieldRecord... records) {
    position =
        store.append(
            journal ->
                journal.take(
                    north,
                    new Batch(
                        new Batch.Header(1, "log", position, 1, null),
                        Stream.of(records).map(FieldRecord::toJson).toList())));
  }
}
