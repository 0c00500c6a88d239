package org.smoltline.server.analysis;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;
import org.smoltline.records.OfficeRow;

/** One species' spawners, broods and floods, joined by year (Zimmerman et al.). */
public record Broods(
    List<OfficeRow.Spawners> spawners,
    List<OfficeRow.Brood> entered,
    List<OfficeRow.AnnualPeak> peaks,
    NavigableMap<LocalDate, Double> flows) {

  /** A length from fewer years than all is the stock's mean, as for a year with few carcasses. */
  public @Nullable Double fecundity(OfficeRow.Spawners stock) {
    if (stock.fecundity() != null) {
      return stock.fecundity();
    }
    OptionalDouble length =
        stock.lengthCm() != null
            ? OptionalDouble.of(stock.lengthCm())
            : spawners.stream()
                .filter(other -> Text.key(other.stock()).equals(Text.key(stock.stock())))
                .map(OfficeRow.Spawners::lengthCm)
                .filter(Objects::nonNull)
                .mapToDouble(cm -> cm)
                .average();
    double eggs =
        requireNonNull(stock.eggsAtZero())
            + requireNonNull(stock.eggsPerCm()) * length.orElse(Double.NaN);
    return eggs > 0 ? eggs : null;
  }

  public static double females(OfficeRow.Spawners stock) {
    return stock.females() != null
        ? stock.females()
        : requireNonNull(stock.spawners()) * requireNonNull(stock.femalePercent()) / 100;
  }

  /** Potential egg deposition (Eq. 1). */
  public @Nullable Double eggs(OfficeRow.Spawners stock) {
    Double each = fecundity(stock);
    return each == null ? null : each * females(stock);
  }

  /** From the peaks that were entered, and the water years whose daily flows are nearly whole. */
  public Optional<Floods> floods() {
    Map<Integer, Double> byYear = new TreeMap<>();
    flows.entrySet().stream()
        .collect(
            groupingBy(
                day -> day.getKey().plusMonths(3).getYear(),
                Collectors.summarizingDouble(Map.Entry::getValue)))
        .forEach(
            (year, days) -> {
              if (days.getCount() >= BroodYear.MOST_DAYS * 365 && days.getMax() > 0) {
                byYear.put(year, days.getMax());
              }
            });
    peaks.forEach(peak -> byYear.put(peak.waterYear(), peak.flowM3s()));
    return Floods.of(byYear.values());
  }

  public List<BroodYear> years() {
    Map<Integer, OfficeRow.Brood> broods = new TreeMap<>();
    spawners.forEach(
        stock ->
            broods.put(
                stock.broodYear(), OfficeRow.Brood.blank(stock.broodYear(), stock.species())));
    entered.forEach(brood -> broods.put(brood.broodYear(), brood));
    Optional<Floods> floods = floods();
    return broods.values().stream().map(brood -> year(brood, floods)).toList();
  }

  private BroodYear year(OfficeRow.Brood brood, Optional<Floods> floods) {
    List<OfficeRow.Spawners> stocks =
        spawners.stream().filter(stock -> stock.broodYear().equals(brood.broodYear())).toList();
    List<Double> incubation = incubation(brood);
    Function<Double, Optional<Double>> inFlood =
        years ->
            floods
                .filter(unused -> !incubation.isEmpty())
                .map(fit -> fit.flow(years))
                .map(
                    flood ->
                        incubation.stream()
                            .collect(averagingDouble(flow -> flow > flood ? 100 : 0)));
    return new BroodYear(
        brood.broodYear(),
        sum(stocks.stream().map(Broods::females)),
        sum(stocks.stream().map(this::eggs)),
        brood.juveniles() != null
            ? brood.juveniles()
            : sum(Stream.of(brood.fry(), brood.parr(), brood.yearlings()).filter(Objects::nonNull)),
        Optional.ofNullable(brood.peakFlowM3s())
            .or(() -> incubation.stream().max(Double::compare))
            .orElse(null),
        Optional.ofNullable(brood.annualFloodPercent())
            .or(() -> inFlood.apply(Floods.ANNUAL))
            .orElse(null),
        Optional.ofNullable(brood.biennialFloodPercent()).or(() -> inFlood.apply(2.0)).orElse(null),
        brood);
  }

  /** Its daily flows; none unless nearly all are known. */
  private List<Double> incubation(OfficeRow.Brood brood) {
    LocalDate from =
        requireNonNullElse(brood.incubationFrom(), LocalDate.of(brood.broodYear(), 9, 1));
    LocalDate to = requireNonNullElse(brood.incubationTo(), from.plusMonths(6).minusDays(1));
    List<Double> known = List.copyOf(flows.subMap(from, true, to, true).values());
    return known.size() >= BroodYear.MOST_DAYS * (ChronoUnit.DAYS.between(from, to) + 1)
        ? known
        : List.of();
  }

  /** Unknown if there is nothing to add, or any part is unknown. */
  private static @Nullable Double sum(Stream<@Nullable Double> parts) {
    double[] values = parts.mapToDouble(part -> requireNonNullElse(part, Double.NaN)).toArray();
    double sum = Arrays.stream(values).sum();
    return values.length == 0 || Double.isNaN(sum) ? null : sum;
  }
}
