package org.smoltline.program;

/** A rate with room for bursts: a token bucket. */
public final class Allowance {
  private final double perSecond;
  private final double burst;
  private double left;
  private long atNanos = System.nanoTime();

  public Allowance(double perSecond, double burst) {
    this.perSecond = perSecond;
    this.burst = burst;
    left = burst;
  }

  /** Takes nothing, and gives false, if there is not that much. */
  public synchronized boolean take(double amount) {
    long now = System.nanoTime();
    left = Math.min(burst, left + (now - atNanos) / 1e9 * perSecond);
    atNanos = now;
    boolean enough = left >= amount;
    left -= enough ? amount : 0;
    return enough;
  }

  public synchronized void giveBack(double amount) {
    left = Math.min(burst, left + amount);
  }
}
