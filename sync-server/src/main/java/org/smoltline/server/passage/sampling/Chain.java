package org.smoltline.server.passage.sampling;

/** One Markov chain. */
public interface Chain {

  /** Updates every unknown once. Step sizes may change only while it is tuning. */
  void sweep(boolean tuning);

  /** What is wanted from the present state. The last value is the total, which is monitored. */
  double[] draw();
}
