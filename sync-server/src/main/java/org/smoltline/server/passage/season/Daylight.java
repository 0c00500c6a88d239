package org.smoltline.server.passage.season;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.shredzone.commons.suncalc.SunTimes;
import org.smoltline.fishing.FishingPeriod.State;
import org.smoltline.fishing.TrapSet;
import org.smoltline.records.Particulars;
import org.smoltline.records.Particulars.Period;
import org.smoltline.server.passage.recipe.Fill;

/** The parts of each day at a site: day and night by the sun, or four by civil twilight. */
public final class Daylight {
  private static final Duration TWILIGHT = Duration.ofHours(2);

  /** A set is of one part of the day if this much of its fishing was in it. */
  private static final double MOSTLY = 0.7;

  private static final double ASSUMED_LATITUDE = 44;

  private final ZoneId zone;
  private final double latitude;
  private final double longitude;
  private final boolean fourParts;
  private final Map<LocalDate, List<Part>> days = new HashMap<>();

  /** A span that lies within one part of the day. */
  public record Part(Span span, Period period) {}

  private Daylight(ZoneId zone, double latitude, double longitude, boolean fourParts) {
    this.zone = zone;
    this.latitude = latitude;
    this.longitude = longitude;
    this.fourParts = fourParts;
  }

  public static Daylight of(Fill fill, ZoneId zone, boolean fourParts, Notes notes) {
    if (fill.latitude() == null) {
      notes.warn(
          "The site's position is not given, so the sun is that of 44° N on the time zone's"
              + " meridian, and may be an hour out. Set fill.latitude and fill.longitude.");
    }
    double meridian = zone.getRules().getStandardOffset(Instant.EPOCH).getTotalSeconds() / 240.0;
    return new Daylight(
        zone,
        requireNonNullElse(fill.latitude(), ASSUMED_LATITUDE),
        requireNonNullElse(fill.longitude(), (meridian + 540) % 360 - 180),
        fourParts);
  }

  /** In order. A night is one part, although it crosses midnight. */
  public List<Part> cut(Span span) {
    List<Part> parts = new ArrayList<>();
    Instant reached = span.start();
    for (LocalDate day = LocalDate.ofInstant(reached, zone);
        reached.isBefore(span.end());
        day = day.plusDays(1)) {
      for (Part part : days.computeIfAbsent(day, this::partsOf)) {
        Instant end = Collections.min(List.of(part.span.end(), span.end()));
        if (end.isAfter(reached)) {
          parts.add(new Part(new Span(reached, end), part.period));
          reached = end;
        }
      }
    }
    return parts;
  }

  /** The crew's word for it, or else where most of its fishing was. Nothing for a mixed set. */
  public Optional<Period> periodOf(TrapSet set) {
    Particulars particulars = set.check().particulars();
    Period said = particulars == null ? null : particulars.period();
    if (said != null && (fourParts || said == Period.DAY || said == Period.NIGHT)) {
      return Optional.of(said);
    }
    Map<Period, Double> hours = new EnumMap<>(Period.class);
    set.periods().stream()
        .filter(period -> period.state() == State.FISHING)
        .flatMap(period -> cut(Span.of(period)).stream())
        .forEach(part -> hours.merge(part.period, part.span.hours(), Double::sum));
    // A short set that straddles the edge of a twilight still has to count somewhere.
    double enough = Span.of(set).hours() <= 2.0 * TWILIGHT.toHours() ? 0 : MOSTLY;
    return hours.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .filter(most -> most.getValue() >= enough * set.hours(State.FISHING))
        .map(Map.Entry::getKey);
  }

  /** From the night that ends on this day until the next night begins. */
  private List<Part> partsOf(LocalDate day) {
    Instant midnight = day.atStartOfDay(zone).toInstant();
    SunTimes sun =
        SunTimes.compute()
            .on(day.atStartOfDay(zone))
            .at(latitude, longitude)
            .twilight(fourParts ? SunTimes.Twilight.CIVIL : SunTimes.Twilight.VISUAL)
            .oneDay()
            .execute();
    // Far north, the sun may not rise, or may set only after midnight.
    Instant next = day.plusDays(1).atStartOfDay(zone).toInstant();
    Instant rise =
        sun.getRise() != null ? sun.getRise().toInstant() : sun.isAlwaysDown() ? next : midnight;
    Instant set =
        sun.getSet() != null && sun.getSet().toInstant().isAfter(rise)
            ? sun.getSet().toInstant()
            : next;
    Duration twilight =
        fourParts
            ? Collections.min(List.of(TWILIGHT, Duration.between(rise, set).dividedBy(2)))
            : Duration.ZERO;
    return List.of(
        new Part(new Span(midnight, rise), Period.NIGHT),
        new Part(new Span(rise, rise.plus(twilight)), Period.DAWN),
        new Part(new Span(rise.plus(twilight), set.minus(twilight)), Period.DAY),
        new Part(new Span(set.minus(twilight), set), Period.DUSK));
  }
}
