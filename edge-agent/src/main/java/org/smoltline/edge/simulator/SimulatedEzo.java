package org.smoltline.edge.simulator;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.smoltline.edge.serial.SerialLine;
import org.smoltline.edge.settings.Settings;

/** An EZO-DO or EZO-RTD circuit as it leaves the factory, at the level of bytes on its wire. */
public final class SimulatedEzo implements SerialLine {
  private final Settings.Driver kind;
  private final InstantSource clock;
  private final StringBuilder command = new StringBuilder();
  private final BlockingQueue<String> output = new LinkedBlockingQueue<>();
  private double compensationC = 20;

  public SimulatedEzo(Settings.Driver kind, InstantSource clock) {
    this.kind = kind;
    this.clock = clock;
    output.add("*RS\r*RE\r" + value());
  }

  @Override
  public void write(byte[] bytes) {
    for (byte b : bytes) {
      if (b == '\r') {
        output.add(reply(command.toString().toUpperCase(Locale.ROOT)));
        command.setLength(0);
      } else {
        command.append((char) b);
      }
    }
  }

  @Override
  public byte[] read() throws IOException {
    try {
      return requireNonNullElse(output.poll(100, TimeUnit.MILLISECONDS), "").getBytes(US_ASCII);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  @Override
  public void close() {}

  private String reply(String request) {
    if (request.equals("I")) {
      return (kind == Settings.Driver.EZO_DO ? "?i,D.O.,1.98" : "?i,RTD,2.01") + "\r*OK\r";
    }
    if (request.equals("R")) {
      return value() + "*OK\r";
    }
    if (request.matches("T,-?[\\d.]+")) {
      compensationC = Double.parseDouble(request.substring(2));
      return "*OK\r";
    }
    return request.matches("C,0|\\*OK,1|O,(MG|%),[01]|P,[\\d.]+|S,[0C]") ? "*OK\r" : "*ER\r";
  }

  /** The probe senses saturation, so the wrong temperature gives the wrong concentration. */
  private String value() {
    Instant now = clock.instant();
    double temperatureC = SimulatedRiver.temperatureC(now);
    if (kind == Settings.Driver.EZO_RTD) {
      return String.format(Locale.ROOT, "%.3f\r", temperatureC);
    }
    double saturation = SimulatedRiver.oxygenMgL(now) / SimulatedRiver.saturationMgL(temperatureC);
    return String.format(
        Locale.ROOT, "%.2f\r", saturation * SimulatedRiver.saturationMgL(compensationC));
  }
}
