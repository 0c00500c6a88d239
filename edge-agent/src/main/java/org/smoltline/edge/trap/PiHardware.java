package org.smoltline.edge.trap;

import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalInputProvider;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import java.nio.file.Path;
import java.util.List;
import org.smoltline.edge.cone.Gpio;
import org.smoltline.edge.serial.Ports;
import org.smoltline.edge.serial.SerialPortLine;
import org.smoltline.edge.settings.Settings;

/** A Raspberry Pi's pins, through gpiod, and its serial ports. */
public final class PiHardware implements Hardware {
  public static final Path LASTING_NAMES = Path.of("/dev/serial/by-id");

  private final Gpio gpio =
      new Gpio(
          () ->
              List.of(
                  GpioDDigitalInputProvider.newInstance(),
                  GpioDDigitalOutputProvider.newInstance()));
  private final Ports ports = new Ports(SerialPortLine::open, LASTING_NAMES);

  @Override
  public DigitalInput coneSwitch(Settings.Switch cone) {
    return gpio.switchOn(cone.pin());
  }

  @Override
  public DigitalOutput alarm(Settings.Alarm alarm) {
    return gpio.outputOn(alarm.pin(), alarm.activeLow());
  }

  @Override
  public Ports ports() {
    return ports;
  }

  @Override
  public Path oneWire() {
    return Path.of("/sys/bus/w1/devices");
  }

  @Override
  public void close() {
    ports.close();
    gpio.close();
  }
}
