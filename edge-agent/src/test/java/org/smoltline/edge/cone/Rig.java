package org.smoltline.edge.cone;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProvider;
import java.lang.reflect.Proxy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.smoltline.edge.clock.StationClock;
import org.smoltline.records.ConeChange;
import org.smoltline.records.ConeInterval;
import org.smoltline.records.FieldRecord;
import org.smoltline.toml.Section;

/** A cone with a magnet and a bouncing switch, on Pi4J's mock provider and a clock of its own. */
final class Rig implements AutoCloseable {
  private static final int STEP_MS = 20;

  /** Of a revolution. */
  private static final double MAGNET_WIDTH = 0.02;

  final List<FieldRecord> records = new ArrayList<>();
  final ConeCounter counter;
  int passes;
  private final AtomicLong uptimeMs = new AtomicLong();
  private final Gpio gpio = new Gpio(() -> List.of(MockDigitalInputProvider.newInstance()));
  private final MockDigitalInput pin =
      ((MockDigitalInput) gpio.switchOn(17)).mockState(DigitalState.HIGH);
  private final int magnets;
  private double angle = 0.5;

  Rig(String settings, boolean deadListener) {
    ConeSettings cone = Section.read("cone", settings, ConeSettings::read);
    magnets = cone.pulsesPerRevolution();
    DigitalInput deaf =
        (DigitalInput)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {DigitalInput.class},
                (proxy, method, arguments) ->
                    method.getName().equals("addListener") ? proxy : method.invoke(pin, arguments));
    counter =
        new ConeCounter(
            "North",
            cone,
            () -> deadListener ? deaf : pin,
            new StationClock("boot", uptimeMs::get, Instant.EPOCH, true),
            records::add);
    counter.poll();
  }

  double seconds() {
    return uptimeMs.get() / 1_000.0;
  }

  void turn(double rpm, double seconds) {
    for (long end = uptimeMs.get() + Math.round(seconds * 1_000); uptimeMs.get() < end; ) {
      double before = angle;
      angle += rpm * magnets * STEP_MS / 60_000;
      passes += (int) (Math.floor(angle) - Math.floor(before));
      step(angle % 1 < MAGNET_WIDTH * magnets);
    }
  }

  /** Turns until the magnet is at the switch. */
  void turnToTheMagnet(double rpm) {
    for (int before = passes; passes == before; ) {
      turn(rpm, STEP_MS / 1_000.0);
    }
  }

  void hold(boolean closed, double seconds) {
    for (long end = uptimeMs.get() + Math.round(seconds * 1_000); uptimeMs.get() < end; ) {
      step(closed);
    }
  }

  void sleep(double seconds) {
    uptimeMs.addAndGet(Math.round(seconds * 1_000));
  }

  double counted() {
    return facts(ConeInterval.class).stream().mapToDouble(ConeInterval::revolutions).sum();
  }

  /** The start and end of each, in seconds. */
  List<double[]> episodes(ConeChange.Motion motion) {
    List<ConeChange> changes = facts(ConeChange.class);
    return IntStream.range(1, changes.size())
        .filter(i -> changes.get(i).from() == motion)
        .mapToObj(
            i ->
                new double[] {
                  changes.get(i - 1).time().toEpochMilli() / 1_000.0,
                  changes.get(i).time().toEpochMilli() / 1_000.0
                })
        .toList();
  }

  <T> List<T> facts(Class<T> type) {
    return records.stream()
        .map(FieldRecord::fact)
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  @Override
  public void close() {
    gpio.close();
  }

  private void step(boolean closed) {
    DigitalState level = closed ? DigitalState.LOW : DigitalState.HIGH;
    long end = uptimeMs.get() + STEP_MS;
    if (pin.state() != level) {
      for (DigitalState bounce : List.of(level, DigitalState.getInverseState(level), level)) {
        pin.mockState(bounce);
        uptimeMs.incrementAndGet();
      }
    }
    uptimeMs.set(end);
    counter.poll();
  }
}
