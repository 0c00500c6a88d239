package org.smoltline.server.camp;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Text;

/** Finds the trap site that a release tests. The tables name only where its fish were let go. */
final class ReleaseSites {
  private final Source source;
  private final List<Source.Site> sites;
  private final Map<String, List<CatchRows.Recapture>> byRelease;
  private final Map<String, List<CatchRows.Recapture>> byPlace = new HashMap<>();

  /**
   * @param byRelease recaptures, by the tables' release id
   * @param places where each release was let go, by the same id
   */
  ReleaseSites(
      Source source,
      VisitRows visits,
      Map<String, List<CatchRows.Recapture>> byRelease,
      Map<String, String> places) {
    this.source = source;
    this.byRelease = byRelease;
    sites = visits.all().stream().map(VisitRows.Found::site).distinct().toList();
    places.forEach(
        (id, place) ->
            byPlace
                .computeIfAbsent(Text.key(place), key -> new ArrayList<>())
                .addAll(byRelease.getOrDefault(id, List.of())));
  }

  Source.Site of(String releaseId, @Nullable String place) {
    Optional<Source.Site> matched =
        Optional.ofNullable(place)
            .flatMap(
                name ->
                    byName(name)
                        .or(
                            () ->
                                mostRecapturedAt(byPlace.getOrDefault(Text.key(name), List.of()))))
            .or(() -> mostRecapturedAt(byRelease.getOrDefault(releaseId, List.of())))
            .or(() -> only(sites));
    Optional<Source.Site> chosen =
        Optional.ofNullable(place).flatMap(source::alias).map(source::site);
    if (chosen.isPresent()) {
      // The id stays what it would have been, so that the user's choice moves the release.
      Source.Site site = chosen.get();
      return new Source.Site(
          site.spelling(), site.name(), site.zone(), matched.orElse(site).idPrefix());
    }
    return matched.orElseThrow(
        () ->
            new BadInput(
                "release site "
                    + Text.quote(requireNonNullElse(place, ""))
                    + " matches no trap site, and its fish were never recaptured; give it one with"
                    + " --alias \"RELEASE SITE=SITE\""));
  }

  /** "Sunset_release site" is Sunset Pumps. */
  private Optional<Source.Site> byName(String place) {
    String stem = Text.key(place).replaceFirst(" ?release.*", "");
    return only(sites.stream().filter(site -> site.key().equals(stem)).toList())
        .or(() -> only(sites.stream().filter(site -> site.key().startsWith(stem + " ")).toList()));
  }

  private static Optional<Source.Site> mostRecapturedAt(List<CatchRows.Recapture> recaptures) {
    return recaptures.stream()
        .collect(
            Collectors.groupingBy(
                recapture -> recapture.visit().site(),
                Collectors.summingLong(CatchRows.Recapture::count)))
        .entrySet()
        .stream()
        .max(
            Map.Entry.<Source.Site, Long>comparingByValue()
                .thenComparing(entry -> entry.getKey().key()))
        .map(Map.Entry::getKey);
  }

  private static Optional<Source.Site> only(List<Source.Site> candidates) {
    return candidates.stream().map(Source.Site::name).distinct().count() == 1
        ? candidates.stream().min(Comparator.comparing(Source.Site::key))
        : Optional.empty();
  }
}
