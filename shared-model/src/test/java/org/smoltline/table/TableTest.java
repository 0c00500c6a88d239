package org.smoltline.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.smoltline.input.BadInput;

class TableTest {
  private static final Column SITE = Column.of("site", "siteName");
  private static final Column COUNT = Column.of("count", "n");
  private static final Column TIME = Column.of("visit time", "visitTime");
  private static final ZoneId PACIFIC = ZoneId.of("America/Los_Angeles");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "siteName,n\n\"Río, upper\",1200\n",
        "\uFEFFn,Site Name\r\n1200.0,\"Río, upper\"\r\n\r\n,\r\n",
        "Catch of 2024\n\nSITE_NAME;N\nRío, upper;1 200\n",
        "siteName\tn\rRío, upper\t1200\r",
        "n, siteName\n\"1,200\", \"Río, upper\"\n"
      })
  void readsATableHoweverItWasSaved(String text) {
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
      assertThat(read(table(text, charset), row -> row.text(SITE) + "=" + row.count(COUNT)))
          .containsExactly("Río, upper=1200");
    }
  }

  @Test
  void fallsBackToWindows1252AndSaysSo() {
    Table table = table("siteName,n\nRío,1\n", Encoding.WINDOWS);

    assertThat(read(table, row -> row.text(SITE))).containsExactly("Río");
    assertThat(table.encodingGuessed()).isTrue();
  }

  @Test
  void aBlankIsUnknownNotZero() {
    assertThat(read(table("siteName,n\na,\nb,NA\nc,0\n", UTF_8), row -> row.count(COUNT)))
        .containsExactly(null, null, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7O|is not a number",
        "-3|not a whole number",
        "2,5|not a whole number",
        "1.200|could be thousands or decimals"
      })
  void refusesACountThatIsNotOne(String count, String message) {
    assertThatThrownBy(() -> read(table("siteName;n\na;" + count, UTF_8), row -> row.count(COUNT)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void aQuoteThatIsNeverClosedDoesNotSwallowRows() {
    assertThatThrownBy(() -> read(table("n,siteName\n1,\"a\n2,b\n3,c\n", UTF_8), Row::line))
        .hasMessageContaining("catch.csv line 2: a quote is opened and not closed");
  }

  @ParameterizedTest
  @CsvSource({
    "2024-01-31T09:30:00Z, 2024-01-31T17:30:00Z",
    "2024-07-31 09:30, 2024-07-31T16:30:00Z",
    "2024-01-31T09:30:00-05:00, 2024-01-31T14:30:00Z",
    "1/31/24 9:30 PM, 2024-02-01T05:30:00Z",
    "31.01.2024 09:30, 2024-01-31T17:30:00Z",
    "31-Jan-2024, 2024-01-31T08:00:00Z"
  })
  void readsClockTimesInTheSitesZone(String text, Instant expected) {
    Table table = table("siteName,visitTime\na," + text, UTF_8);

    assertThat(read(table, new Times(table, TIME, PACIFIC, null)::in)).containsExactly(expected);
  }

  @Test
  void doesNotGuessTheOrderOfDayAndMonth() {
    Table table = table("siteName,visitTime\na,01/02/2024", UTF_8);

    assertThatThrownBy(() -> read(table, new Times(table, TIME, PACIFIC, null)::in))
        .hasMessageContaining("month first or day first");
    assertThat(read(table, new Times(table, TIME, PACIFIC, Times.Order.DMY)::in))
        .containsExactly(Instant.parse("2024-02-01T08:00:00Z"));
  }

  @Test
  void aLargeFileGivesEveryRowInOrder() {
    List<String> rows = numberedRows(60_000);
    Table table = table("siteName,n\n" + String.join("\n", rows), UTF_8);

    assertThat(read(table, row -> row.text(SITE) + "," + row.count(COUNT))).isEqualTo(rows);
  }

  @Test
  void aFaultFarDownALargeFileIsToldWithItsLineAfterTheRowsAboveIt() {
    String rows = String.join("\n", numberedRows(60_000));
    Table table = table("siteName,n\n" + rows + "\n" + "x".repeat(70_000) + ",1\nb,2", UTF_8);
    List<Row> seen = new ArrayList<>();

    assertThatThrownBy(() -> table.forEach(seen::add))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("catch.csv cannot be read", "60002", "overlong row");
    assertThat(seen).hasSize(60_000);
  }

  /** The accent falls on each side of the edge of a buffer, and across it. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1})
  void theFirstAccentMayBeFarDownTheFile(int shift) {
    String text = "siteName,n" + "\n".repeat(2 * Encoding.BUFFER_CHARS - 12 + shift) + "Río,1\n";

    for (Charset charset : List.of(UTF_8, Encoding.WINDOWS)) {
      assertThat(read(table(text, charset), row -> row.text(SITE))).containsExactly("Río");
    }
  }

  /** Cells repeat the one above, or differ from it in one place. */
  private static List<String> numberedRows(int rows) {
    return IntStream.range(0, rows).mapToObj(i -> i / 7 + " Riffle," + i).toList();
  }

  private static Table table(String text, Charset charset) {
    return Table.open(
            new TableFile("catch.csv", () -> new ByteArrayInputStream(text.getBytes(charset))),
            SITE)
        .orElseThrow();
  }

  private static <T> List<T> read(Table table, Function<Row, T> value) {
    List<T> values = new ArrayList<>();
    table.forEach(row -> values.add(value.apply(row)));
    return values;
  }
}
