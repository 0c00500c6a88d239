package org.smoltline.server.inputs;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.records.Fact;
import org.smoltline.records.Mark;
import org.smoltline.records.Origin;
import org.smoltline.records.Release;

/**
 * A hatchery's release, as a row.
 *
 * @param tagged absent if all carry the tag
 * @param lastDay of a release in which fish leave of their own will
 */
public record HatcheryGroup(
    String group,
    LocalDateTime releasedAt,
    String species,
    Integer released,
    Boolean clipped,
    @Nullable String tagCode,
    @Nullable Integer tagged,
    @Nullable String otolithMark,
    @Nullable LocalDate lastDay,
    @Nullable String place) {
  private static final String TAG = "Coded-wire tag";
  private static final String OTOLITH = "Otolith";

  Release toRelease(ZoneId zone) {
    Check.that(tagged == null || tagged <= released, "more fish are tagged than released");
    Check.that(
        lastDay == null || !lastDay.isBefore(releasedAt.toLocalDate()),
        "last_day is before released_at");
    List<Mark> marks =
        Stream.of(
                clipped ? new Mark("Fin clip", null, "Adipose fin", null) : null,
                tagCode == null ? null : new Mark(TAG, null, null, tagCode),
                otolithMark == null ? null : new Mark(OTOLITH, null, null, otolithMark))
            .filter(Objects::nonNull)
            .toList();
    return new Release(
        releasedAt.atZone(zone).toInstant(),
        species,
        released,
        Release.Purpose.HATCHERY_RELEASE,
        Origin.HATCHERY,
        null,
        place,
        marks,
        List.of(),
        false,
        null,
        new Release.Hatchery(group, tagged, lastDay));
  }

  /** One that came from a station or from CAMP's tables is named by its date. */
  public static Optional<HatcheryGroup> of(Fact fact, ZoneId zone) {
    if (!(fact instanceof Release release)
        || release.purpose() != Release.Purpose.HATCHERY_RELEASE
        || release.excluded()
        || !release.letGo()) {
      return Optional.empty();
    }
    LocalDateTime time = LocalDateTime.ofInstant(release.time(), zone);
    Release.Hatchery told =
        requireNonNullElse(
            release.hatchery(),
            new Release.Hatchery("Release of " + time.toLocalDate(), null, null));
    return Optional.of(
        new HatcheryGroup(
            told.group(),
            time,
            release.species(),
            release.count(),
            release.marks().stream().anyMatch(Mark::adiposeClip),
            code(release, "coded"),
            told.tagged(),
            code(release, "otolith"),
            told.lastDay(),
            release.place()));
  }

  private static @Nullable String code(Release release, String type) {
    return release.marks().stream()
        .filter(mark -> Text.key(mark.type()).startsWith(type))
        .map(Mark::code)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
