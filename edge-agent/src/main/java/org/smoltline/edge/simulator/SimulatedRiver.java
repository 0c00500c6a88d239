package org.smoltline.edge.simulator;

import java.time.Instant;

/** The state of a made-up river at any time. */
public final class SimulatedRiver {
  private SimulatedRiver() {}

  public static double temperatureC(Instant time) {
    return 9.5 + 1.2 * wave(time, 1) + 1.5 * wave(time, 37);
  }

  public static double oxygenMgL(Instant time) {
    return saturationMgL(temperatureC(time)) * (0.95 + 0.02 * wave(time, 1));
  }

  /** From 0 at low water to 1 at high water. */
  public static double flow(Instant time) {
    return 0.5 + 0.35 * wave(time, 47) + 0.15 * wave(time, 11);
  }

  public static double coneRpm(Instant time) {
    return 5.5 + 3.5 * flow(time);
  }

  /** Fresh water at sea level, by Weiss (1970). */
  static double saturationMgL(double temperatureC) {
    double t = (temperatureC + 273.15) / 100;
    return 1.4276 * Math.exp(-173.4292 + 249.6339 / t + 143.3483 * Math.log(t) - 21.8492 * t);
  }

  private static double wave(Instant time, double days) {
    return Math.sin(2 * Math.PI * time.getEpochSecond() / (days * 86_400));
  }
}
