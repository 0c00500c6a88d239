package org.smoltline.edge.trap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.smoltline.Samples;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.edge.probe.Measurement;
import org.smoltline.edge.settings.SettingsFile;
import org.smoltline.records.Parameter;
import org.smoltline.records.Reading;
import org.smoltline.records.Readings;
import org.smoltline.records.Service;

class ProbeRecordsTest {
  private final AtomicLong uptimeMs = new AtomicLong();
  private final StationClock clock = new StationClock("boot", uptimeMs::get, Samples.hour(0), true);
  private final List<Service> services = new ArrayList<>();
  private final List<Readings> stored = new ArrayList<>();
  private final ProbeRecords probe =
      new ProbeRecords(
          "North",
          SettingsFile.parse(
                  "trap = [{ name = 'North', probe = [{ name = 'box', driver = 'ds18b20', place ="
                      + " 'live_box' }] }]")
              .traps()
              .get(0)
              .probes()
              .get(0),
          new Trap.Station(
              null, clock, record -> stored.add((Readings) record.fact()), () -> services));

  @Test
  void aSpikeIsFlaggedAndKeptAtItsOwnTime() {
    read(9, 9.1, 14, 9.1);
    assertThat(stored).hasSize(3);

    probe.close();

    assertThat(stored)
        .extracting(Readings::time)
        .containsExactly(minute(0), minute(1), minute(2), minute(3));
    assertThat(readings())
        .extracting(Reading::value, Reading::doubt)
        .containsExactly(
            tuple(9.0, null), tuple(9.1, null), tuple(14.0, "spike"), tuple(9.1, null));
    assertThat(readings()).allMatch(reading -> reading.place() == Reading.Place.LIVE_BOX);
  }

  @Test
  void anOffsetHoldsFromItsCalibrationUntilTheSensorIsReplacedAndKeepsTheRawValue() {
    services.add(
        new Service(
            "north",
            "Box",
            Service.Kind.CALIBRATION,
            minute(1),
            null,
            Parameter.WATER_TEMPERATURE,
            -0.3,
            null));
    services.add(
        new Service(
            "North",
            "another",
            Service.Kind.CALIBRATION,
            minute(1),
            null,
            Parameter.WATER_TEMPERATURE,
            5.0,
            null));
    services.add(
        new Service("North", "box", Service.Kind.REPLACEMENT, minute(3), null, null, null, null));

    read(9.1, 9.1, 9.2, 9.2);
    probe.failed();

    assertThat(readings())
        .extracting(Reading::value, Reading::raw)
        .containsExactly(tuple(9.1, null), tuple(8.8, 9.1), tuple(8.9, 9.2), tuple(9.2, null));
  }

  private void read(double... values) {
    for (double value : values) {
      probe.took(new Measurement().put(Parameter.WATER_TEMPERATURE, value));
      uptimeMs.addAndGet(60_000);
    }
  }

  private List<Reading> readings() {
    return stored.stream().flatMap(each -> each.values().stream()).toList();
  }

  private static Instant minute(int minute) {
    return Samples.hour(0).plusSeconds(60L * minute);
  }
}
