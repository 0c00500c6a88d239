package org.smoltline.server.live;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.smoltline.fishing.FishingTime;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Current;
import org.smoltline.records.Reading;
import org.smoltline.records.Release;
import org.smoltline.records.Service;
import org.smoltline.records.Visit;
import org.smoltline.server.store.Channel;
import org.smoltline.server.store.InstrumentTables;
import org.smoltline.server.store.RiverTables;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.SiteTables;
import org.smoltline.server.store.Store;

/**
 * One trap over a span, for its charts.
 *
 * @param hourly the span is long, so each point is the mean and range of an hour, or of a few
 */
public record TrapHistory(
    Instant from,
    Instant to,
    boolean hourly,
    List<Series> series,
    List<InstrumentTables.Episode> stops,
    List<Marked> visits,
    List<Marked> trials) {
  private static final Duration LONGEST_IN_FULL = Duration.ofDays(3);
  private static final int MOST_POINTS = 1_200;
  private static final Duration LONGEST = Duration.ofDays(400);

  /** A stop that began this long before the span may reach into it. */
  private static final Duration STOPS_BEFORE = Duration.ofDays(7);

  /** A channel's values, without those that failed a quality test. Times are seconds since 1970. */
  public record Series(
      @JsonUnwrapped Channel channel,
      List<Long> times,
      List<Float> values,
      List<Float> least,
      List<Float> most) {
    private Series(Channel channel) {
      this(channel, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }

    private void add(long time, List<RiverTables.Hour> hours) {
      double sum = 0;
      double low = Double.MAX_VALUE;
      double high = -Double.MAX_VALUE;
      for (RiverTables.Hour hour : hours) {
        sum += hour.mean();
        low = Math.min(low, hour.least());
        high = Math.max(high, hour.most());
      }
      times.add(time);
      values.add((float) (sum / hours.size()));
      least.add((float) low);
      most.add((float) high);
    }
  }

  /** A visit or a release. */
  public record Marked(String id, Instant time, String what) {}

  public static TrapHistory of(Store store, Site site, String trap, Instant from, Instant to) {
    Duration length = Duration.between(from, to);
    Check.that(
        from.isBefore(to) && length.compareTo(LONGEST) <= 0,
        "to must be after from, by at most 400 days");
    boolean hourly = length.compareTo(LONGEST_IN_FULL) > 0;
    Map<Channel, Series> series = new LinkedHashMap<>();
    InstrumentTables instruments = store.instrumentsOf(site);
    if (hourly) {
      long step = 3_600 * (1 + length.toHours() / MOST_POINTS);
      store.riverOf(site).hours(from, to).stream()
          .collect(
              groupingBy(
                  RiverTables.Hour::channel,
                  LinkedHashMap::new,
                  groupingBy(
                      hour -> Math.floorDiv(hour.start().getEpochSecond(), step),
                      LinkedHashMap::new,
                      toList())))
          .forEach(
              (channel, points) ->
                  points.forEach(
                      (point, hours) ->
                          series
                              .computeIfAbsent(channel, Series::new)
                              .add(point * step + step / 2, hours)));
    } else {
      List<Service> services =
          instruments.current(Service.class).stream().map(Current::fact).toList();
      instruments.eachSample(
          from,
          to,
          (channel, sample) -> {
            Instant time = Instant.ofEpochMilli(sample.timeMs());
            if (sample.quality() != Reading.Quality.FAIL
                && services.stream()
                    .noneMatch(
                        service ->
                            service.outOfWaterAt(time)
                                && service.concerns(channel.trap(), channel.instrument()))) {
              Series own = series.computeIfAbsent(channel, Series::new);
              own.times.add(time.getEpochSecond());
              own.values.add((float) sample.value());
            }
          });
    }
    Predicate<String> isTrap = name -> Text.key(name).equals(Text.key(trap));
    SiteTables tables = store.tablesOf(site);
    Collection<Visit> before =
        tables.visitsIn(from.minus(LONGEST), to).values().stream()
            .filter(visit -> isTrap.test(visit.trap()))
            .toList();
    return new TrapHistory(
        from,
        to,
        hourly,
        series.values().stream().filter(each -> isTrap.test(each.channel.trap())).toList(),
        instruments.episodes(from.minus(STOPS_BEFORE), to).stream()
            .filter(
                stop ->
                    isTrap.test(stop.trap())
                        && (stop.end() == null || stop.end().isAfter(from))
                        && FishingTime.setAt(before, stop.start()))
            .toList(),
        tables.visitsIn(from, to).entrySet().stream()
            .filter(visit -> isTrap.test(visit.getValue().trap()))
            .map(
                visit ->
                    new Marked(
                        visit.getKey(),
                        visit.getValue().time(),
                        Text.code(visit.getValue().kind())))
            .toList(),
        tables.releasesSince(from).entrySet().stream()
            .filter(
                each ->
                    each.getValue().letGo()
                        && each.getValue().purpose() == Release.Purpose.EFFICIENCY_TRIAL
                        && each.getValue().time().isBefore(to))
            .map(
                each ->
                    new Marked(
                        each.getKey(),
                        each.getValue().time(),
                        Text.whole(each.getValue().count()) + " " + each.getValue().species()))
            .toList());
  }
}
