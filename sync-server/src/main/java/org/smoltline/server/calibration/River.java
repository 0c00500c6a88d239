package org.smoltline.server.calibration;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.random.RandomDataGenerator;

/**
 * One season's flow and migrants, hour by hour from midnight. Storms rise fast and recede slowly.
 * The run has one or two skewed peaks, comes in pulses, and moves at night and on rising water.
 */
final class River {
  final int days;

  /** As a multiple of the flow between storms. */
  final double[] flow;

  /** The fish that are expected to pass. */
  final double[] fish;

  River(RandomDataGenerator random) {
    days = random.nextInt(80, 150);
    flow = new double[24 * (days + 2)];
    fish = new double[flow.length];
    double melt = random.nextUniform(0, 1);
    double recession = Math.exp(-1 / (24 * random.nextUniform(2, 6)));
    double runOff = 0;
    double storm = 0;
    for (int hour = 0; hour < flow.length; hour++) {
      runOff += random.nextDouble() < 1.0 / (24 * 14) ? random.nextExponential(2.5) : 0;
      storm = storm * recession + runOff / 16;
      runOff -= runOff / 16;
      flow[hour] = 1 + storm + melt * Math.pow(Math.sin(Math.PI * hour / flow.length), 2);
    }
    migrate(random);
  }

  double meanFlow(int fromHour, int toHour) {
    return Arrays.stream(flow, fromHour, toHour).average().orElseThrow();
  }

  /** Not the estimator's sun, which lengthens the days through the spring. */
  static boolean dark(int hour) {
    return hour % 24 < 6 || hour % 24 >= 19;
  }

  private void migrate(RandomDataGenerator random) {
    DoubleUnaryOperator first = peak(random, random.nextUniform(0.25, 0.55));
    DoubleUnaryOperator second = peak(random, random.nextUniform(0.6, 0.8));
    double secondSize = random.nextBoolean() ? random.nextUniform(0.2, 1) : 0;
    double byDay = random.nextUniform(0.1, 0.7);
    double onFreshets = random.nextUniform(0, 2);
    double shape = random.nextUniform(3, 12);
    double pulse = 1;
    for (int hour = 0; hour < fish.length; hour++) {
      if (hour % 24 == 12) {
        pulse =
            Math.sqrt(pulse)
                * random.nextGamma(shape, 1 / shape)
                * (random.nextDouble() < 0.02 ? 3 : 1);
      }
      double along = (double) hour / fish.length;
      double rise = Math.max(0, flow[hour] / meanFlow(Math.max(0, hour - 72), hour + 1) - 1);
      fish[hour] =
          (first.applyAsDouble(along) + secondSize * second.applyAsDouble(along))
              * pulse
              * (1 + onFreshets * rise)
              * (dark(hour) ? 1 : byDay)
              * random.nextGamma(4, 0.25);
    }
    double scale = new Scenario.Between(2e4, 5e6).draw(random) / Arrays.stream(fish).sum();
    Arrays.setAll(fish, hour -> fish[hour] * scale);
  }

  private static DoubleUnaryOperator peak(RandomDataGenerator random, double at) {
    double before = random.nextUniform(0.04, 0.14);
    double after = random.nextUniform(0.06, 0.2);
    return along ->
        Math.exp(-Math.pow(Math.abs(along - at) / (along < at ? before : after), 1.5) / 2);
  }
}
