package org.smoltline.edge.trap;

import com.pi4j.io.gpio.digital.DigitalInput;
import java.io.IOException;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.settings.Settings;

/** Where pulses and bytes come from: the Pi's pins and ports, or the simulator. */
public interface Hardware extends AutoCloseable {

  DigitalInput coneSwitch(Settings.Cone cone);

  SerialLine open(Settings.Probe probe, int baud) throws IOException;

  @Override
  void close();
}
