package org.smoltline.input;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;

/** The one JSON dialect: ISO times, lower-case codes, no nulls, and unknown fields tolerated. */
public final class Json {
  private static final int DEEPEST = 20;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .build())
          .addModule(new JavaTimeModule())
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(
                  JsonInclude.Include.NON_NULL, JsonInclude.Include.NON_NULL))
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .build();

  private Json() {}

  public static String write(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("Cannot write " + value.getClass(), e);
    }
  }

  public static <T> T read(String json, Class<T> type) {
    try {
      return Check.present("the JSON value", MAPPER.readValue(json, type));
    } catch (JsonProcessingException e) {
      throw explain(e);
    }
  }

  public static <T> T read(JsonNode json, Class<T> type) {
    try {
      return Check.present("the JSON value", MAPPER.treeToValue(json, type));
    } catch (JsonProcessingException e) {
      throw explain(e);
    }
  }

  /** Refuses a field that it does not know, which would otherwise be confirmed and not stored. */
  public static <T> T readStrictly(JsonNode json, Class<T> type) {
    try {
      return Check.present(
          "the JSON value",
          MAPPER
              .reader()
              .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
              .treeToValue(json, type));
    } catch (JsonProcessingException e) {
      throw explain(e);
    }
  }

  public static ObjectNode object(String json) {
    if (read(json, JsonNode.class) instanceof ObjectNode object) {
      return object;
    }
    throw new BadInput("expected a JSON object");
  }

  /** Rewords a Jackson failure in terms of the user's fields, with no Java names. */
  public static BadInput explain(JsonProcessingException failure) {
    if (failure.getCause() instanceof com.fasterxml.jackson.core.JsonParseException syntax) {
      return explain(syntax);
    }
    if (!(failure instanceof JsonMappingException mapping)) {
      String cause =
          failure.getOriginalMessage().replaceFirst("(?s)( \\(|: was|: exp|, from).*", "");
      return new BadInput("not valid JSON: " + Text.shorten(cause, 200), failure);
    }
    String field =
        mapping.getPath().stream()
            .map(JsonMappingException.Reference::getFieldName)
            .filter(Objects::nonNull)
            .collect(Collectors.joining("."));
    return new BadInput(describe(mapping, Text.shorten(field, 100)), failure);
  }

  private static String describe(JsonMappingException failure, String field) {
    if (failure.getCause() instanceof BadInput cause) {
      return (field.isEmpty() ? "" : field + ": ") + cause.getMessage();
    }
    if (failure instanceof UnrecognizedPropertyException unknown) {
      return field
          + " is not known; the choices are "
          + unknown.getKnownPropertyIds().stream().map(String::valueOf).sorted().toList();
    }
    if (failure instanceof InvalidFormatException format) {
      Object[] choices = format.getTargetType().getEnumConstants();
      String value = field + " cannot be " + Text.quote(String.valueOf(format.getValue()));
      return choices == null
          ? value
          : value
              + "; the choices are "
              + Arrays.stream(choices).map(choice -> Text.code((Enum<?>) choice)).toList();
    }
    if (failure.getOriginalMessage().startsWith("Missing required")) {
      return field + " is missing";
    }
    return field.isEmpty() ? "expected a JSON object" : field + " has the wrong kind of value";
  }
}
