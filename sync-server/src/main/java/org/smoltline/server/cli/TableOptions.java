package org.smoltline.server.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.smoltline.server.camp.CampReader;
import org.smoltline.server.camp.ReadOptions;
import org.smoltline.server.camp.StrataReader;
import org.smoltline.server.mapping.MappedReader;
import org.smoltline.server.mapping.Mapping;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.table.Times;
import picocli.CommandLine.Option;

/** What CAMP tables do not say for themselves. */
final class TableOptions {
  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The zone of the tables' clock times. Default: the site's own on the server, or else"
              + " America/Los_Angeles")
  @Nullable ZoneId zone;

  @Option(
      names = "--date-order",
      paramLabel = "mdy|dmy|ymd",
      description = "For dates like 01/02/2024, where the file does not settle it.")
  Times.@Nullable Order dateOrder;

  @Option(
      names = "--alias",
      paramLabel = "NAME=SITE",
      description =
          "Count a trap site or release site of the tables as this site. May be repeated.")
  List<String> aliases = new ArrayList<>();

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "What the columns of an agency's own layout mean. The Import page, or the command map,"
              + " makes such a file.")
  @Nullable Path mapFile;

  @Nullable Mapping mapping() throws IOException {
    return mapFile == null ? null : Mapping.read(mapFile);
  }

  boolean holdsStrata(Path input) throws IOException {
    return mapFile == null && StrataReader.reads(input);
  }

  CampReader.OneSite readSite(Path input, @Nullable String site, Dates catchOf) throws IOException {
    Mapping mapping = mapping();
    return mapping == null
        ? CampReader.readSite(input, toReadOptions(), site, catchOf)
        : new MappedReader(mapping, toReadOptions()).readSite(input, site);
  }

  ReadOptions toReadOptions() {
    return new ReadOptions(zone, dateOrder, ReadOptions.aliases(aliases));
  }
}
