package org.smoltline.edge.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import com.fasterxml.jackson.dataformat.toml.TomlStreamReadException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Path;
import org.smoltline.input.BadInput;
import org.smoltline.input.Json;
import org.smoltline.table.Encoding;
import org.smoltline.table.TableFile;

/**
 * Reads {@code station.toml}. A setting that is not known is an error, since it is likely a slip.
 */
public final class SettingsFile {
  private static final ObjectMapper TOML =
      TomlMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .build();

  private SettingsFile() {}

  public static Settings read(Path file) throws IOException {
    try (Reader text = Encoding.open(TableFile.of(file))) {
      return TOML.readValue(text, Settings.class);
    } catch (TomlStreamReadException e) {
      throw new BadInput(
          file + " line " + e.getLocation().getLineNr() + ": " + e.getOriginalMessage(), e);
    } catch (JsonProcessingException e) {
      throw new BadInput(file + ": " + Json.explain(e).getMessage(), e);
    }
  }

  public static String template(String firstTrap) throws IOException {
    try (InputStream template =
        requireNonNull(SettingsFile.class.getResourceAsStream("station.toml"))) {
      // A JSON string is also a TOML string.
      return new String(template.readAllBytes(), UTF_8).replace("\"TRAP\"", Json.write(firstTrap));
    }
  }
}
