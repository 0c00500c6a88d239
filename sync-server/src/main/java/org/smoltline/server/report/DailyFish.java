package org.smoltline.server.report;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.smoltline.server.report.figure.Plot;

/** Numbers of fish by date. */
final class DailyFish {
  private DailyFish() {}

  static double total(Map<LocalDate, Double> days) {
    return days.values().stream().mapToDouble(fish -> fish).sum();
  }

  static List<Plot.Point> points(NavigableMap<LocalDate, Double> days) {
    return days.entrySet().stream()
        .map(day -> Plot.Point.on(day.getKey(), day.getValue()))
        .toList();
  }
}
