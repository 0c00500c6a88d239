package org.smoltline.server.passage.spline;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.smoltline.server.passage.sampling.Gammas;
import org.smoltline.server.passage.sampling.Step;

/**
 * The likelihood of the marked fish, and their travel times. A release is multinomial over the
 * strata in which it may be caught. With no delay, that is the diagonal model's binomial.
 */
final class Recaptures {
  private static final double MEAN_PRIOR_PRECISION = 1 / 0.666;
  private static final double SHAPE_AND_RATE = 0.1;

  /** Marked fish caught in each stratum, and roughly how many passed in it. */
  final double[] caughtIn;

  final double[] passedIn;

  private final SplittableRandom random;
  private final int strata;
  private final int delays;
  private final double[] unseen;
  private final double[][] recaptured;
  private final int[] releases;

  /** For each release and delay, the chance of passing then. */
  private final double[][] passing;

  /** The logit of passing after that delay, given not before. */
  private final double[][] hazards;

  private final double[] meanHazards;
  private double precision = 2;

  Recaptures(SplineModel model, SplittableRandom random) {
    this.random = random;
    List<SplineModel.Stratum> all = model.strata();
    strata = all.size();
    delays = model.longestDelay();
    unseen = all.stream().mapToDouble(each -> each.released() - each.allRecaptured()).toArray();
    recaptured =
        all.stream()
            .map(each -> each.recaptured().stream().mapToDouble(Long::doubleValue).toArray())
            .toArray(double[][]::new);
    releases = IntStream.range(0, strata).filter(i -> all.get(i).released() > 0).toArray();
    hazards = new double[strata][delays];
    meanHazards = new double[delays];
    passing = new double[strata][delays + 1];
    caughtIn = new double[strata];
    passedIn = new double[strata];
    double total = all.stream().mapToDouble(SplineModel.Stratum::allRecaptured).sum();
    for (int delay = 0; delay <= delays; delay++) {
      int d = delay;
      double share = Arrays.stream(recaptured).mapToDouble(row -> row[d]).sum() / total;
      for (int i = 0; i + delay < strata; i++) {
        caughtIn[i + delay] += recaptured[i][delay];
        passedIn[i + delay] += share * all.get(i).released();
      }
    }
    IntStream.range(0, strata).forEach(i -> spread(hazards[i], passing[i]));
  }

  /** The terms of the unseen fish that one stratum's efficiency enters. */
  double logUnseenAround(int stratum, double[] efficiency) {
    double sum = 0;
    for (int i = Math.max(0, stratum - delays); i <= stratum; i++) {
      sum += logUnseen(i, passing[i], efficiency);
    }
    return sum;
  }

  double logUnseen(double[] efficiency) {
    double sum = 0;
    for (int i : releases) {
      sum += logUnseen(i, passing[i], efficiency);
    }
    return sum;
  }

  private double logUnseen(int release, double[] chances, double[] efficiency) {
    if (unseen[release] == 0) {
      return 0;
    }
    double seen = 0;
    for (int d = 0; d <= delays && release + d < strata; d++) {
      seen += chances[d] * efficiency[release + d];
    }
    return unseen[release] * Math.log(1 - seen);
  }

  void updateTravel(double[] efficiency) {
    if (delays == 0) {
      return;
    }
    for (int i : releases) {
      updateRelease(i, efficiency);
    }
    double squares = 0;
    for (int d = 0; d < delays; d++) {
      double sum = 0;
      for (int i : releases) {
        sum += hazards[i][d];
      }
      double known = MEAN_PRIOR_PRECISION + releases.length * precision;
      meanHazards[d] = precision * sum / known + random.nextGaussian() / Math.sqrt(known);
      for (int i : releases) {
        squares += Math.pow(hazards[i][d] - meanHazards[d], 2);
      }
    }
    precision =
        Gammas.draw(SHAPE_AND_RATE + releases.length * delays / 2.0, random)
            / (SHAPE_AND_RATE + squares / 2);
  }

  private void updateRelease(int i, double[] efficiency) {
    double[] tried = new double[delays + 1];
    double unseenNow = logUnseen(i, passing[i], efficiency);
    double later = 0;
    for (int d = delays - 1; d >= 0; d--) {
      later += recaptured[i][d + 1];
      double here = recaptured[i][d];
      double old = hazards[i][d];
      double next =
          old
              + 2.4
                  * random.nextGaussian()
                  / Math.sqrt(precision + here * later / (here + later + 1));
      hazards[i][d] = next;
      spread(hazards[i], tried);
      double unseenThen = logUnseen(i, tried, efficiency);
      double gain =
          unseenThen
              - unseenNow
              + here * (next - old)
              - precision * (next - old) * ((next + old) / 2 - meanHazards[d]);
      if (here + later > 0) {
        gain -= (here + later) * Math.log((1 + Math.exp(next)) / (1 + Math.exp(old)));
      }
      if (Step.accepts(gain, random)) {
        System.arraycopy(tried, 0, passing[i], 0, tried.length);
        unseenNow = unseenThen;
      } else {
        hazards[i][d] = old;
      }
    }
  }

  private static void spread(double[] hazards, double[] chances) {
    double left = 1;
    for (int d = 0; d < hazards.length; d++) {
      chances[d] = left / (1 + Math.exp(-hazards[d]));
      left -= chances[d];
    }
    chances[hazards.length] = left;
  }
}
