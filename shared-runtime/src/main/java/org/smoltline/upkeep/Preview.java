package org.smoltline.upkeep;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.smoltline.logger.LoggerFile;
import org.smoltline.logger.Sample;
import org.smoltline.records.Parameter;

/**
 * What a logger's file holds, for the user to check and trim before it is stored. Times are clock
 * times in the zone.
 */
record Preview(String instrument, ZoneId zone, List<String> notes, List<Column> columns) {
  private static final int POINTS = 600;

  /** A series, with enough of its points to draw it. */
  record Column(String name, @Nullable Parameter parameter, int values, List<Point> points) {}

  record Point(LocalDateTime time, double value) {}

  static Preview of(LoggerFile file, ZoneId zone) {
    return new Preview(
        file.instrument(),
        zone,
        file.notes(),
        file.series().stream()
            .map(
                series ->
                    new Column(
                        series.name(),
                        series.parameter(),
                        series.samples().size(),
                        outline(series.samples()).stream()
                            .map(
                                sample ->
                                    new Point(
                                        LocalDateTime.ofInstant(sample.time(), zone),
                                        sample.value()))
                            .toList()))
            .toList());
  }

  /** The ends, and the extremes of each stretch, so that a short time in the air still shows. */
  private static List<Sample> outline(List<Sample> samples) {
    if (samples.size() <= POINTS) {
      return samples;
    }
    Set<Sample> kept = new TreeSet<>(Comparator.comparing(Sample::time));
    kept.addAll(List.of(samples.get(0), samples.get(samples.size() - 1)));
    int stretch = 2 * samples.size() / POINTS;
    for (int from = 0; from < samples.size(); from += stretch) {
      List<Sample> part = samples.subList(from, Math.min(samples.size(), from + stretch));
      kept.add(Collections.min(part, Comparator.comparingDouble(Sample::value)));
      kept.add(Collections.max(part, Comparator.comparingDouble(Sample::value)));
    }
    return List.copyOf(kept);
  }
}
