package org.smoltline.edge.trap;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import java.nio.file.Path;
import org.smoltline.edge.cone.ConeCounter;
import org.smoltline.edge.serial.Ports;
import org.smoltline.edge.settings.Settings;
import org.smoltline.program.Worker;

/** Where pulses and bytes come from: the Pi's pins and ports, or the simulator. */
public interface Hardware extends AutoCloseable {

  DigitalInput coneSwitch(Settings.Switch cone);

  DigitalOutput alarm(Settings.Alarm alarm);

  Ports ports();

  /** Has a cone's pin looked at, again and again. */
  default AutoCloseable keepPolling(String trap, ConeCounter counter) {
    Worker worker = new Worker("cone-" + trap);
    worker.repeat(counter::pollInterval, counter::poll);
    return worker;
  }

  /** The folder in which Linux lists 1-Wire devices. */
  Path oneWire();

  @Override
  void close();
}
