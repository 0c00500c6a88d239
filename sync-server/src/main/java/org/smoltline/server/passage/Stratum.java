package org.smoltline.server.passage;

/**
 * One stratum of a single-trap mark-recapture study (Carlson et al. 1998).
 *
 * @param unmarked the catch u, with whatever was filled in
 * @param unmarkedVariance Var(u), which is zero if all of it was counted
 */
public record Stratum(
    double unmarked, double unmarkedVariance, double released, double recaptured) {

  /** (M + 1) / (m + 1): how many fish pass for each one caught. */
  public double expansion() {
    return (released + 1) / (recaptured + 1);
  }

  /** U = u (M + 1) / (m + 1). */
  public double passage() {
    return unmarked * expansion();
  }

  /** Ryding's variance for an estimated catch (Kiyohara and Volkhardt 2007, Eq. 5). */
  public double variance() {
    double ofCatch = unmarkedVariance * (released * recaptured + 3 * released + 2);
    double ofEfficiency = (released - recaptured) * unmarked * (unmarked + recaptured + 1);
    return (released + 1)
        * (ofCatch + ofEfficiency)
        / (Math.pow(recaptured + 1, 2) * (recaptured + 2));
  }
}
