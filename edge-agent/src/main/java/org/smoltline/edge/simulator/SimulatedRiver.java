package org.smoltline.edge.simulator;

import java.time.Instant;

/** The state of a made-up river at any time. */
public final class SimulatedRiver {
  private SimulatedRiver() {}

  public static double temperatureC(Instant time) {
    return 9.5 + 1.2 * wave(time, 1) + 1.5 * wave(time, 37);
  }

  /** As a fraction. */
  static double oxygenSaturation(Instant time) {
    return 0.95 + 0.02 * wave(time, 1);
  }

  static double turbidityNtu(Instant time) {
    return 1 + 40 * Math.pow(flow(time), 3) + 0.3 * wave(time, 0.1);
  }

  /** From 0 at low water to 1 at high water. */
  public static double flow(Instant time) {
    return 0.5 + 0.35 * wave(time, 47) + 0.15 * wave(time, 11);
  }

  static double dischargeM3s(Instant time) {
    return 8 * Math.exp(1.8 * flow(time));
  }

  public static double coneRpm(Instant time) {
    return 5.5 + 3.5 * flow(time);
  }

  private static double wave(Instant time, double days) {
    return Math.sin(2 * Math.PI * time.getEpochSecond() / (days * 86_400));
  }
}
