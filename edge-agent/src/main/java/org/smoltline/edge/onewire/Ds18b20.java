package org.smoltline.edge.onewire;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.smoltline.edge.probe.Driver;
import org.smoltline.edge.probe.Measurement;
import org.smoltline.edge.probe.Wiring;
import org.smoltline.input.Text;
import org.smoltline.records.Parameter;
import org.smoltline.toml.Section;

/**
 * A DS18B20 thermometer. It is read from {@code w1_slave}, because {@code temperature} hides the
 * all-zero reply of a shorted bus, which passes the CRC and looks like a river at 0 °C.
 */
public final class Ds18b20 implements Driver {
  private static final Pattern REPLY =
      Pattern.compile(
          "((?:\\p{XDigit}{2} ){9}): crc=\\w\\w (YES|NO)\\s.*t=(-?\\d{1,7})\\s*", Pattern.DOTALL);
  private static final int POWER_ON_VALUE = 85_000;
  private static final int HIGHEST = 125_000;
  private static final int ATTEMPTS = 3;

  private final Path devices;
  private final Optional<String> id;

  private Ds18b20(Path devices, Optional<String> id) {
    this.devices = devices;
    this.id = id;
  }

  public static Wiring wiring(Section section) {
    Optional<String> id = section.text("id").map(text -> text.strip().toLowerCase(Locale.ROOT));
    section.check(
        id.orElse("28-000000000000").matches("28-\\p{XDigit}{12}"),
        "id",
        "id must be like 28-0123456789ab; 'doctor' lists them");
    return new Wiring(
        null,
        new Wiring.Seat("1-Wire", id.orElse("")),
        List.of(Text.code(Parameter.WATER_TEMPERATURE)),
        false,
        around -> new Ds18b20(around.oneWire(), id));
  }

  /** The ids of those that are connected. */
  public static List<String> connected(Path devices) throws IOException {
    if (!Files.isDirectory(devices)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(devices)) {
      return all.map(device -> String.valueOf(device.getFileName()))
          .filter(name -> name.startsWith("28-"))
          .sorted()
          .toList();
    }
  }

  static Measurement decode(String text) {
    Matcher reply = REPLY.matcher(text);
    if (!reply.matches() || reply.group(2).equals("NO")) {
      return new Measurement()
          .fault("its reply is empty or fails its CRC; check the cable and the 4.7 kΩ pull-up");
    }
    int thousandths = Integer.parseInt(reply.group(3));
    if (reply.group(1).matches("(00 )+")) {
      return new Measurement()
          .fault("its reply is all zeros; check for a short, or water in the cable");
    }
    if (thousandths == POWER_ON_VALUE || thousandths > HIGHEST) {
      return new Measurement()
          .fault(
              "it reads "
                  + thousandths / 1_000
                  + " °C, which means that it lacks power; check its supply wire");
    }
    return new Measurement().put(Parameter.WATER_TEMPERATURE, thousandths / 1_000.0);
  }

  @Override
  public Optional<Measurement> read() throws IOException {
    Path file = devices.resolve(find()).resolve("w1_slave");
    Measurement measurement = decode(Files.readString(file, StandardCharsets.ISO_8859_1));
    for (int attempt = 1; attempt < ATTEMPTS && !measurement.faults().isEmpty(); attempt++) {
      measurement = decode(Files.readString(file, StandardCharsets.ISO_8859_1));
    }
    return Optional.of(measurement);
  }

  private String find() throws IOException {
    if (!Files.isDirectory(devices)) {
      throw new IOException(
          "1-Wire is off; add dtoverlay=w1-gpio to /boot/firmware/config.txt, and reboot");
    }
    List<String> connected = connected(devices);
    if (id.isEmpty() && connected.size() > 1) {
      throw new IOException(
          "several sensors are connected, so set id to one of " + String.join(", ", connected));
    }
    return connected.stream()
        .filter(each -> id.orElse(each).equals(each))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    id.orElse("the sensor")
                        + " is not connected; check the cable and the 4.7 kΩ pull-up"));
  }
}
