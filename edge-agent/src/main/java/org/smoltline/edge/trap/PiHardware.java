package org.smoltline.edge.trap;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import java.io.IOException;
import org.smoltline.edge.cone.Gpio;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.serial.SerialPortLine;
import org.smoltline.edge.settings.Settings;

/** A Raspberry Pi's pins, through gpiod, and its serial ports. */
public final class PiHardware implements Hardware {
  private final Gpio gpio = new Gpio(GpioDDigitalInputProvider::newInstance);

  @Override
  public DigitalInput coneSwitch(Settings.Cone cone) {
    return gpio.switchOn(cone.pin());
  }

  @Override
  public SerialLine open(Settings.Probe probe, int baud) throws IOException {
    return SerialPortLine.open(probe.port(), baud);
  }

  @Override
  public void close() {
    gpio.close();
  }
}
