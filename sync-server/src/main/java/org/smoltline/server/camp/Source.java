package org.smoltline.server.camp;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Sha256;
import org.smoltline.input.Text;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.table.CellText;
import org.smoltline.table.Column;
import org.smoltline.table.Line;
import org.smoltline.table.Row;
import org.smoltline.table.Table;
import org.smoltline.table.Times;

/** What the readers of one set of tables share: the options, the sites met, and the findings. */
final class Source {
  /** Generous for a record, its id and its place in the indexes. */
  private static final int BYTES_A_ROW = 500;

  /** A visit takes as much memory as this many rows of catch. */
  static final int ROWS_A_VISIT = 5;

  private static final int PROGRESS_EVERY_ROWS = 10_000;

  private final ReadOptions options;
  private final Function<String, Optional<ZoneId>> knownZones;
  private final LongConsumer progress;
  private final @Nullable String onlySite;
  private final Dates onlyDates;
  private final long mostRows = Runtime.getRuntime().maxMemory() / BYTES_A_ROW;
  private final Map<String, Site> bySpelling = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, String> joined = new HashMap<>();
  private final IdentityHashMap<Site, Boolean> wanted = new IdentityHashMap<>();
  private final List<Finding> findings = new ArrayList<>();
  private final Cells cells = new Cells(this);
  private final UploadTimes dates;
  private final boolean forStoring;
  private long rows;
  private long weighed;

  /**
   * A site as the tables spell it.
   *
   * @param name the site that its records go to
   * @param idPrefix follows the tables' own name, so that giving an alias later moves the records
   */
  record Site(String spelling, String name, ZoneId zone, String idPrefix) {

    String key() {
      return Text.key(spelling);
    }

    /** A source id goes in as it is, if it can, so that people can trace the row. */
    String id(char kind, String sourceId) {
      return idPrefix
          + kind
          + (sourceId.length() <= 40 && digits(sourceId)
              ? sourceId
              : "-" + Sha256.of(sourceId).substring(0, 24));
    }

    private static boolean digits(String text) {
      for (int i = 0; i < text.length(); i++) {
        if (text.charAt(i) < '0' || text.charAt(i) > '9') {
          return false;
        }
      }
      return true;
    }
  }

  /** Two files give one row with other values, which refuses them both. */
  static final class CopiesDiffer extends BadInput {
    private static final long serialVersionUID = 1;

    CopiesDiffer(Row row, CampRecords.Entry earlier, String what) {
      super(
          "%s line %d has the %s of %s line %d, but other values. If one file is an older copy, remove it."
              .formatted(row.file(), row.line(), what, earlier.file(), earlier.line()));
    }
  }

  /**
   * @param forStoring the records must name their site and species, which an estimate can do
   *     without
   */
  Source(
      ReadOptions options,
      Function<String, Optional<ZoneId>> knownZones,
      LongConsumer progress,
      @Nullable String onlySite,
      Dates onlyDates,
      boolean forStoring) {
    this.onlyDates = onlyDates;
    this.forStoring = forStoring;
    dates = new UploadTimes(options.dateOrder());
    this.onlySite = onlySite;
    this.options = options;
    this.knownZones = knownZones;
    this.progress = progress;
  }

  Cells cells() {
    return cells;
  }

  UploadTimes dates() {
    return dates;
  }

  /** What to call the site or the species of tables that name none; absent if they must. */
  @Nullable String unnamed(Column column) {
    if (forStoring) {
      return null;
    }
    return column.equals(Columns.SITE) && onlySite != null ? onlySite : "Unnamed " + column.label();
  }

  List<Finding> findings() {
    return findings;
  }

  Site site(String spelling) {
    Site known = bySpelling.get(spelling);
    return known != null ? known : bySpelling.computeIfAbsent(spelling, this::newSite);
  }

  /** Settles one name for each site, before any row is read. */
  void meetSites(List<Table> tables) {
    Set<String> spellings = new TreeSet<>();
    for (Table table : tables) {
      table.forEach(row -> Optional.ofNullable(row.text(Columns.SITE)).ifPresent(spellings::add));
    }
    spellings.stream()
        .filter(spelling -> alias(spelling).isEmpty())
        .collect(groupingBy(Spellings::key, TreeMap::new, toList()))
        .forEach(
            (key, same) -> {
              String name = Spellings.nameOf(same);
              joined.put(key, name);
              if (same.stream().map(Text::key).distinct().count() > 1) {
                note(
                    tables.get(0).name(),
                    Findings.SPELLINGS,
                    same.stream().map(Text::quote).collect(joining(", "))
                        + " are taken as one site, "
                        + name
                        + ". To keep one apart, give it an alias");
              }
            });
  }

  /** Whether the site's unmarked catch may be wanted. */
  boolean wants(Site site) {
    return onlySite == null
        || wanted.computeIfAbsent(
            site, each -> Spellings.key(each.name()).startsWith(Spellings.key(onlySite)));
  }

  /** Whether the unmarked catch of a visit at this time may be wanted. */
  boolean wants(Site site, Instant time) {
    return onlyDates.equals(Dates.ALWAYS) || onlyDates.hold(time, site.zone());
  }

  Optional<String> alias(String name) {
    return Optional.ofNullable(options.aliases().get(Text.key(name)));
  }

  /** Reads a column of times, in whichever zone a row's site has. */
  Function<ZoneId, Times> times(Table table, Column column) {
    return dates.of(table, column);
  }

  /** Reads each row. One that the reader refuses is left out and reported, and the rest go on. */
  void eachRow(Table table, Consumer<Row> reader) {
    eachRow(
        table,
        row -> isData(row, Columns.VISIT_ID, Columns.VISIT_TIME, Columns.RELEASE_ID) ? row : null,
        reader,
        row -> "");
  }

  /**
   * @param data gives a row as it is to be read, or nothing if it is no data
   * @param salvage keeps what it can of a refused row, and gives words to end its report with
   */
  void eachRow(
      Table table,
      Function<Row, @Nullable Row> data,
      Consumer<Row> reader,
      Function<Row, String> salvage) {
    table.forEach(
        written -> {
          rows++;
          weighed++;
          if (weighed + findings.size() > mostRows) {
            throw written.error(
                "the tables are too large for this much memory. Split them by year, or start Java"
                    + " with a larger -Xmx.");
          }
          if (rows % PROGRESS_EVERY_ROWS == 0) {
            progress.accept(rows);
          }
          Row row = data.apply(written);
          if (row != null) {
            read(row, reader, salvage);
          }
        });
  }

  /** Counts what a row holds beyond one row of catch against the memory. */
  void weigh(int moreRows) {
    weighed += moreRows;
  }

  /** Reports a note, or a total that has none of the ids and times that a row of data has. */
  boolean isData(Row row, Column... keys) {
    if (row.remark()) {
      leaveNote(row);
      return false;
    }
    if (TotalRows.labelled(row)
        && Stream.of(keys)
            .map(key -> CarriedCells.cell(row, key))
            .allMatch(key -> key == null || CellText.saysTotal(key))) {
      report(
          row,
          Finding.Kind.LEFT_OUT,
          Findings.TOTAL,
          "a total of other rows, so it is not counted again");
      return false;
    }
    return true;
  }

  void leaveNote(Row row) {
    report(
        row,
        Finding.Kind.LEFT_OUT,
        "note",
        Text.quote(new Line(0, row.cells()).text()) + " is a note, and is not read");
  }

  private void read(Row row, Consumer<Row> reader, Function<Row, String> salvage) {
    int findingsBefore = findings.size();
    try {
      row.checkShape();
      reader.accept(row);
      if (row.cutShort()) {
        report(
            row,
            Finding.Kind.DOUBTED,
            "short row",
            "the row has fewer values than headers, and may be cut short");
      }
    } catch (Times.AmbiguousOrder | CopiesDiffer wholeFile) {
      throw wholeFile;
    } catch (BadInput e) {
      String kept = salvage.apply(row);
      findings.subList(findingsBefore, findings.size()).clear();
      report(row, Finding.Kind.LEFT_OUT, Findings.UNREADABLE, e.getMessage() + kept);
    }
  }

  void report(Table table, long line, Finding.Kind kind, String rule, String message) {
    findings.add(new Finding(table.name(), line, kind, rule, message));
  }

  void report(Row row, Finding.Kind kind, String rule, String message) {
    findings.add(new Finding(row.file(), row.line(), kind, rule, message));
  }

  void report(CampRecords.Entry entry, Finding.Kind kind, String rule, String message) {
    findings.add(new Finding(entry.file(), entry.line(), kind, rule, message));
  }

  void note(String file, String rule, String message) {
    findings.add(new Finding(file, 0, Finding.Kind.NOTE, rule, message));
  }

  /** Takes the zone that a site's own rows name, unless the user has given another. */
  Site site(String spelling, ZoneId zone) {
    return bySpelling.computeIfAbsent(
        spelling,
        unused -> {
          Site site = newSite(spelling);
          return options.zone() != null || knownZones.apply(site.name()).isPresent()
              ? site
              : new Site(spelling, site.name(), zone, site.idPrefix());
        });
  }

  private Site newSite(String spelling) {
    Check.name("the site's name", spelling);
    String aliased =
        alias(spelling).orElseGet(() -> joined.getOrDefault(Spellings.key(spelling), spelling));
    String name = names.computeIfAbsent(Text.key(aliased), key -> aliased);
    ZoneId zone =
        Optional.ofNullable(options.zone())
            .or(() -> knownZones.apply(name))
            .orElse(ReadOptions.DEFAULT_ZONE);
    String key = Text.key(spelling);
    return new Site(
        spelling, name, zone, CampRecords.ID_PREFIX + Sha256.of(key).substring(0, 8) + ".");
  }
}
