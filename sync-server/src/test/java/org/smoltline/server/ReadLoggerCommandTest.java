package org.smoltline.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Needs;

class ReadLoggerCommandTest {
  @TempDir Path folder;

  @Test
  void printsTimeParameterValueAndUnit() throws IOException {
    Cli run =
        Cli.run(
            "read-logger",
            file("Date Time,Temp (°F),DO (mg/L),Battery (V)\n7/20/24 1:30 PM,47.3,11.10,3.4\n"),
            "--zone",
            "America/Los_Angeles");

    assertThat(run.out().lines())
        .containsExactly(
            "time,parameter,value,unit",
            "2024-07-20T13:30:00-07:00,water_temperature,8.5,°C",
            "2024-07-20T13:30:00-07:00,dissolved_oxygen,11.1,mg/L");
    assertThat(run.err()).contains("Not read: Battery (V)");
  }

  @Test
  void aQuestionNamesTheOptionThatAnswersIt() throws IOException {
    Path file = file("time,temp °C\n01/02/2024 10:00,8\n");

    Cli run = Cli.run("read-logger", file, "--zone", "UTC");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains("2024-01-02 (mdy) or 2024-02-01 (dmy)", "--date-order mdy or dmy");
    assertThat(Cli.run("read-logger", file, "--date-order", "dmy").err())
        .contains("Say so with --zone");
  }

  @Test
  void twoGaugesInOneFileAreToldApart() {
    Cli run = Cli.run("read-logger", Needs.shared("data/loggers/usgs_dv.json"));

    assertThat(run.out().lines())
        .startsWith("time,parameter,value,unit,series")
        .anyMatch(line -> line.contains("13.19565,m³/s,USGS 01491000"))
        .anyMatch(line -> line.contains("5.068716,m³/s,USGS 01645000"));
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("logger.csv"), text);
  }
}
