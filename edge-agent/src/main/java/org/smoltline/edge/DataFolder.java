package org.smoltline.edge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.smoltline.database.Database;
import org.smoltline.database.PrivateFiles;
import org.smoltline.edge.settings.Settings;
import org.smoltline.edge.settings.SettingsFile;
import org.smoltline.edge.uplink.EnrolmentFile;
import picocli.CommandLine.Option;

/** The folder that holds everything of one station. */
final class DataFolder {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      defaultValue = "${env:SMOLTLINE_STATION_DATA:-station-data}",
      description = "The station's folder. Default: ${DEFAULT-VALUE}")
  Path path;

  Path settings() {
    return path.resolve("station.toml");
  }

  EnrolmentFile enrolment() {
    return new EnrolmentFile(path.resolve("enrolment.token"));
  }

  Database openDatabase() throws IOException {
    return Database.open(path, "station");
  }

  /** The settings, from a new commented file if there is none yet. */
  Settings readOrCreateSettings(String firstTrap) throws IOException {
    PrivateFiles.createFolder(path);
    if (!Files.exists(settings())) {
      PrivateFiles.write(settings(), SettingsFile.template(firstTrap).getBytes(UTF_8));
    }
    return SettingsFile.read(settings());
  }

  Settings readOrCreateSettings() throws IOException {
    return readOrCreateSettings("Trap 1");
  }
}
