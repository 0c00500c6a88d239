package org.smoltline.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.smoltline.records.Units;

/** Seconds taken, to print against a target. */
final class Timings {
  private final List<Double> seconds = new ArrayList<>();

  static double secondsSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e9;
  }

  void since(long nanos) {
    seconds.add(secondsSince(nanos));
    Collections.sort(seconds);
  }

  double median() {
    return seconds.get(seconds.size() / 2);
  }

  void print(String what, double target) {
    System.out.printf(
        "%s: median %.2f s, 99th percentile %.2f s, slowest %.2f s of %d; target %s s%n",
        what,
        median(),
        seconds.get((int) Math.ceil(0.99 * seconds.size()) - 1),
        Collections.max(seconds),
        seconds.size(),
        Units.plain(target));
  }
}
