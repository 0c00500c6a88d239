package org.smoltline.server.passage.spline;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.smoltline.server.passage.sampling.Chain;
import org.smoltline.server.passage.sampling.Step;

/**
 * The sampler. A catch fixes passage × efficiency closely, and each alone loosely, so efficiency
 * moves along that ridge, with passage following. A normal approximation of each stratum's place on
 * its ridge proposes the moves, and carries all strata along when a shared parameter changes, which
 * nearly integrates them out. Every move is judged by the exact posterior.
 */
final class SplineChain implements Chain {
  private final SplittableRandom random;
  private final RunCurve run;
  private final EfficiencyLine line;
  private final Recaptures recaptures;
  private final double[] unmarked;

  /** How fully passage follows efficiency: not at all with no catch. */
  private final double[] follows;

  // What the marked fish alone say of each stratum.
  private final double[] trialLogit;
  private final double[] trialPrecision;
  private final double[] logMissed;

  private final List<Step> shifts;
  private final Step scatterStep;
  private final Step tradeStep;
  private StrataState now;
  private StrataState tried;
  private int sweeps;

  SplineChain(SplineModel model, SplittableRandom random) {
    this.random = random;
    run = new RunCurve(model.segments(), random);
    line = new EfficiencyLine(model, random);
    recaptures = new Recaptures(model, random);
    unmarked =
        model.strata().stream()
            .mapToDouble(each -> requireNonNullElse(each.unmarked(), -1L))
            .toArray();
    follows =
        Arrays.stream(unmarked).map(fish -> Math.max(0, fish) / (Math.max(0, fish) + 2)).toArray();
    trialLogit = new double[unmarked.length];
    trialPrecision = new double[unmarked.length];
    logMissed = new double[unmarked.length];
    now = new StrataState(unmarked, recaptures.caughtIn);
    tried = new StrataState(unmarked, recaptures.caughtIn);
    double pooled = 1 / (1 + Math.exp(-model.pooledLogit()));
    for (int j = 0; j < unmarked.length; j++) {
      double passed = Math.max(recaptures.passedIn[j], recaptures.caughtIn[j]);
      double p = (recaptures.caughtIn[j] + 3) / (passed + 3 / pooled);
      trialPrecision[j] = passed * p * (1 - p);
      trialLogit[j] =
          Math.log(p / (1 - p))
              + (passed > 0 ? (recaptures.caughtIn[j] - passed * p) / trialPrecision[j] : 0);
      logMissed[j] = Math.log(1 - p);
      now.setLogit(
          j,
          closed(j)
              ? -StrataState.LOGIT_LIMIT
              : Math.log(p / (1 - p)) + 0.3 * random.nextGaussian());
      now.setPassage(
          j,
          Math.min(
              19.9,
              Math.log(Math.max(0, unmarked[j]) + 1)
                  - (closed(j) ? Math.log(p) : now.logEfficiency[j])));
    }
    shifts = Stream.generate(() -> new Step(random, 0.1)).limit(line.columns.length).toList();
    scatterStep = new Step(random, 0.3);
    tradeStep = new Step(random, 0.3);
  }

  @Override
  public void sweep(boolean tuning) {
    run.update(now.logPassage, tuning);
    line.update(now.logit, tuning);
    recaptures.updateTravel(now.efficiency);
    for (int j = 0; j < unmarked.length; j++) {
      movePassage(j);
      if (!closed(j)) {
        moveAlongRidge(j);
      }
    }
    int turn = sweeps++ / 2;
    if (sweeps % 2 == 0) {
      // Every other shift is of the intercept, which the total depends on most.
      int k = turn % 2 == 0 ? 0 : turn / 2 % shifts.size();
      moveShared(shifts.get(k), k, shifts.get(k).next(), line.precision, run.precision, tuning);
    } else if (turn % 2 == 0) {
      moveShared(
          scatterStep, 0, 0, line.precision * Math.exp(scatterStep.next()), run.precision, tuning);
    } else {
      // The catch tells the sum of the two variances far better than it tells them apart.
      double sum = 1 / line.precision + 1 / run.precision;
      double ratio = line.precision / run.precision * Math.exp(tradeStep.next());
      moveShared(tradeStep, 0, 0, (1 + ratio) / sum, (1 + 1 / ratio) / sum, tuning);
    }
  }

  @Override
  public double[] draw() {
    double[] draw = new double[unmarked.length + line.coefficients.length + 1];
    for (int j = 0; j < unmarked.length; j++) {
      draw[j] = Math.rint(Math.exp(now.logPassage[j]));
      draw[draw.length - 1] += draw[j];
    }
    System.arraycopy(line.coefficients, 0, draw, unmarked.length, line.coefficients.length);
    return draw;
  }

  private void movePassage(int j) {
    double old = now.logPassage[j];
    double log =
        old
            + 2.4
                * random.nextGaussian()
                / Math.sqrt(run.precision + Math.max(0, unmarked[j]) / (1 - now.efficiency[j]));
    double likelihood = now.logLikelihoodAt(j, log);
    if (Step.accepts(
        likelihood
            - now.logLikelihood[j]
            - run.precision * (log - old) * ((log + old) / 2 - run.level[j]),
        random)) {
      now.logPassage[j] = log;
      now.logLikelihood[j] = likelihood;
    }
  }

  private void moveAlongRidge(int j) {
    double ridge = ridge(j);
    double sd = 1 / Math.sqrt(precision(j));
    double centre = centre(j, ridge);
    double was = (now.logit[j] - centre) / sd;
    // Now and then a plain step, which cannot stick where the approximation is poor.
    boolean walks = (sweeps + j) % 5 == 0;
    double z = walks ? was + 2.4 * random.nextGaussian() : random.nextGaussian();
    place(j, centre + sd * z, ridge);
    double gain =
        logDensity(tried, j) - logDensity(now, j) - recaptures.logUnseenAround(j, now.efficiency);
    double old = now.efficiency[j];
    now.efficiency[j] = tried.efficiency[j];
    gain += recaptures.logUnseenAround(j, now.efficiency) + (walks ? 0 : (z * z - was * was) / 2);
    now.efficiency[j] = old;
    if (Step.accepts(gain, random)) {
      now.copy(j, tried);
    }
  }

  /** Each stratum keeps its place in its approximation. The run falls as the intercept rises. */
  private void moveShared(
      Step step, int k, double shift, double linePrecision, double runPrecision, boolean tuning) {
    double fall = k == 0 ? shift : 0;
    double oldLine = line.precision;
    double oldRun = run.precision;
    double gain = line.logPriorOfShift(k, shift) + run.logPriorOfRaising(-fall) - logJoint(now);
    double[] places = new double[unmarked.length];
    for (int j = 0; j < places.length; j++) {
      places[j] = now.logit[j] - centre(j, ridge(j));
    }
    setShared(k, shift, linePrecision, runPrecision);
    for (int j = 0; j < places.length; j++) {
      double ridge = ridge(j) - (1 - follows[j]) * fall;
      double before = trialPrecision[j] + oldLine + oldRun * follows[j] * follows[j];
      double stretch = closed(j) || shift != 0 ? 1 : Math.sqrt(before / precision(j));
      place(j, closed(j) ? now.logit[j] : centre(j, ridge) + places[j] * stretch, ridge);
      gain += stretch == 1 ? 0 : Math.log(stretch);
    }
    if (step.accepts(gain + logJoint(tried), tuning)) {
      StrataState spare = now;
      now = tried;
      tried = spare;
    } else {
      setShared(k, -shift, oldLine, oldRun);
    }
  }

  private void setShared(int k, double shift, double linePrecision, double runPrecision) {
    line.shift(k, shift);
    run.raise(k == 0 ? -shift : 0);
    line.precision = linePrecision;
    run.precision = runPrecision;
  }

  private void place(int j, double logit, double ridge) {
    tried.setLogit(j, logit);
    tried.setPassage(j, ridge - follows[j] * tried.logEfficiency[j]);
  }

  /** What stays the same along a stratum's ridge. */
  private double ridge(int j) {
    return now.logPassage[j] + follows[j] * now.logEfficiency[j];
  }

  private double precision(int j) {
    return trialPrecision[j] + line.precision + run.precision * follows[j] * follows[j];
  }

  private double centre(int j, double ridge) {
    return (trialPrecision[j] * trialLogit[j]
            + line.precision * line.level[j]
            + run.precision * follows[j] * (ridge - follows[j] * logMissed[j] - run.level[j]))
        / precision(j);
  }

  private double logJoint(StrataState state) {
    double sum =
        line.logPrior(line.precision)
            + RunCurve.logPrior(run.precision)
            + recaptures.logUnseen(state.efficiency);
    int open = 0;
    for (int j = 0; j < unmarked.length; j++) {
      sum += logDensity(state, j);
      open += closed(j) ? 0 : 1;
    }
    return sum + (open * Math.log(line.precision) + unmarked.length * Math.log(run.precision)) / 2;
  }

  private double logDensity(StrataState state, int j) {
    double offLine = closed(j) ? 0 : state.logit[j] - line.level[j];
    double offCurve = state.logPassage[j] - run.level[j];
    return state.logLikelihood[j]
        - (line.precision * offLine * offLine + run.precision * offCurve * offCurve) / 2;
  }

  private boolean closed(int j) {
    return line.columns[0][j] == 0;
  }
}
