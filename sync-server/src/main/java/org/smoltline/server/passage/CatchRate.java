package org.smoltline.server.passage;

import java.util.List;

/**
 * The mean catch rate of the periods around a gap (Zimmerman et al., Eq. 2; Kiyohara and Volkhardt
 * 2007, Eqs. 11, 14 and 15). Periods are weighted by their hours, which is the reports' plain mean
 * when they are equally long, and keeps a few minutes of fishing from setting the rate for days.
 */
record CatchRate(double perHour, double variance) {

  /** A period that was fished. */
  record Sample(double fish, double hours) {}

  /** Needs at least one sample with some hours. */
  static CatchRate of(List<Sample> samples) {
    double fish = samples.stream().mapToDouble(Sample::fish).sum();
    double hours = samples.stream().mapToDouble(Sample::hours).sum();
    double rate = fish / hours;
    int n = samples.size();
    // One sample shows no spread, so it is given a coefficient of variation of 100%.
    double spread =
        n == 1
            ? fish * fish
            : samples.stream()
                    .mapToDouble(sample -> Math.pow(sample.fish() - rate * sample.hours(), 2))
                    .sum()
                * n
                / (n - 1);
    // Neighbours that happen to agree still have the Poisson error of a count.
    return new CatchRate(rate, Math.max(spread, fish) / (hours * hours));
  }
}
