package org.smoltline.edge.crew;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.smoltline.Samples;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.Particulars;

class ConeSinceTest {
  private final List<ConeInterval> measured =
      List.of(
          Samples.cone(0, 6, ConeInterval.State.TURNING),
          Samples.cone(6, 7, ConeInterval.State.STOPPED),
          Samples.cone(7, 8, ConeInterval.State.STOPPED),
          Samples.cone(8, 24, ConeInterval.State.TURNING));

  @Test
  void givesTheRevolutionsAndEachStopWhole() { // 22 hours at 5 RPM
    assertThat(ConeSince.of(measured, Samples.hour(0), Samples.hour(24)))
        .isEqualTo(
            new ConeSince(
                6_600.0, List.of(new Particulars.Stop(Samples.hour(6), Samples.hour(8)))));
  }

  @Test
  void givesNoTotalIfTheStationWasOffForPartOfTheTime() {
    assertThat(ConeSince.of(measured, Samples.hour(0), Samples.hour(26)).revolutions()).isNull();
  }
}
