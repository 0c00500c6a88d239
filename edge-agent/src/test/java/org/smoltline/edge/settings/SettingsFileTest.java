package org.smoltline.edge.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.smoltline.input.BadInput;
import org.smoltline.records.Reading;

class SettingsFileTest {
  @TempDir Path folder;

  @Test
  void everySettingInTheTemplateWorksOnceUncommented() throws IOException {
    Settings settings =
        read(SettingsFile.template("Río \"1\"").replaceAll("(?m)^# (\\[|\\w+ = )", "$1"));

    assertThat(settings.traps())
        .containsExactly(
            new Settings.Trap(
                "Río \"1\"",
                new Settings.Cone(17, 1),
                List.of(
                    new Settings.Probe(
                        "oxygen",
                        Settings.Driver.EZO_DO,
                        "/dev/serial/by-id/...",
                        Reading.Place.RIVER,
                        101.3,
                        10.0))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[[trap]];name = North|line 2",
        "status_second = 5;[[trap]];name = \"a\"|status_second is not known",
        "[[trap]];name = \"a\";[trap.cone];pin = 99|pin must be from 0 to 27",
        "[[trap]];name = \"a\";[[trap]];name = \"A\"|is used twice",
        "[[trap]];name = \"a\";[[trap.probe]];name = \"b\";port = \"c\";driver = \"ysi\"|the"
            + " choices are [ezo_do, ezo_rtd]",
        "trust_clock = true|there is no [[trap]]"
      })
  void namesASlip(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace(';', '\n')))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("station.toml")
        .hasMessageContaining(message);
  }

  private Settings read(String text) throws IOException {
    return SettingsFile.read(Files.writeString(folder.resolve("station.toml"), text));
  }
}
