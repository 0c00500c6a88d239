package org.smoltline.server.passage.expand;

import static java.util.Comparator.comparing;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.smoltline.server.passage.auto.EfficiencyModel;
import org.smoltline.server.passage.numbers.Draws;
import org.smoltline.server.passage.season.EfficiencyTrial;
import org.smoltline.server.passage.season.Notes;

/** A covariate as {@code auto} offers it to its model: centred on the trials, and with a prior. */
record AutoTerm(
    EfficiencyModel.Term prior,
    Predictor predictor,
    Function<EfficiencyTrial, Double> ofTrial,
    Function<LocalDate, Double> ofDay) {

  /** A column more than this many would be fitted by chance alone. */
  private static final int MOST_COVARIATES = 8;

  /** Beyond the trials' range, anything but flow is followed for only this many SDs. */
  private static final double REACH = 1;

  static List<AutoTerm> of(Study study, List<String> wanted, Notes notes) {
    List<Predictor> known =
        Predictor.known(study, wanted, notes).stream().filter(each -> !each.isYear()).toList();
    if (known.size() > MOST_COVARIATES) {
      notes.warn("Only 8 covariates are tried. Choose among them with expand.covariates.");
    }
    return known.stream()
        .sorted(comparing(each -> !each.name().equals(Study.LOG_FLOW)))
        .limit(MOST_COVARIATES)
        .flatMap(
            each ->
                each.name().equals(Study.LOG_FLOW)
                    ? flow(each, study)
                    : Stream.of(other(each, study)))
        .toList();
  }

  /**
   * A trap strains a smaller share of a bigger river, so the slope is expected to be negative. The
   * bend lets the interval widen at flows that no trial had, and the rise allows for a night's flow
   * lying between the means of its two days.
   */
  private static Stream<AutoTerm> flow(Predictor flow, Study study) {
    double mean = Draws.mean(ofTrials(flow, study));
    Function<LocalDate, Double> level = day -> flow.ofDay().apply(day)[0] - mean;
    Function<LocalDate, Optional<Double>> known = study.logFlow();
    Function<LocalDate, Double> rise =
        day ->
            known
                .apply(day)
                .flatMap(now -> known.apply(day.minusDays(1)).map(before -> now - before))
                .orElse(0.0);
    return Stream.of(
        daily(new EfficiencyModel.Term(Study.LOG_FLOW, 0.7, -0.6, 0.5), flow, study, level),
        daily(
            new EfficiencyModel.Term("a bend in log flow", 0.2, 0, 0.2),
            flow,
            study,
            level.andThen(x -> Math.hypot(x, 0.5) * 2 - 1)),
        daily(new EfficiencyModel.Term("the day's rise in flow", 0.25, 0, 0.4), flow, study, rise));
  }

  private static AutoTerm daily(
      EfficiencyModel.Term prior, Predictor flow, Study study, Function<LocalDate, Double> ofDay) {
    return new AutoTerm(prior, flow, trial -> ofDay.apply(study.dayOf(trial.time())), ofDay);
  }

  private static AutoTerm other(Predictor predictor, Study study) {
    double[] tried = ofTrials(predictor, study);
    DoubleSummaryStatistics range = Arrays.stream(tried).summaryStatistics();
    double sd =
        Math.sqrt(
            Draws.variance(
                DoubleStream.concat(
                        Arrays.stream(tried),
                        study.days().stream().mapToDouble(day -> predictor.ofDay().apply(day)[0]))
                    .toArray()));
    Function<double[], Double> scaled =
        value ->
            (Math.max(range.getMin() - REACH * sd, Math.min(range.getMax() + REACH * sd, value[0]))
                    - range.getAverage())
                / sd;
    return new AutoTerm(
        new EfficiencyModel.Term(predictor.name() + " (per SD)", 0.2, 0, 0.3),
        predictor,
        predictor.ofTrial().andThen(scaled),
        predictor.ofDay().andThen(scaled));
  }

  private static double[] ofTrials(Predictor predictor, Study study) {
    return study.trials().stream()
        .mapToDouble(trial -> predictor.ofTrial().apply(trial)[0])
        .toArray();
  }
}
