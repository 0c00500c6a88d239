package org.smoltline.edge.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.smoltline.input.Text;
import org.smoltline.toml.Section;

/** What each of a row of numbers is, as the setting {@code values} lists them. */
public record ValueOrder(List<Channel> channels) {
  private static final String SKIP = "skip";
  private static final String ERROR_CODE = "error_code";
  private static final List<Double> USUAL_ERROR_VALUES =
      List.of(-9_999.0, -99_999.0, -999.0, 9_999_999.0, -9_999_999.0, -7_999.0, -1_023.0);

  /** An item is a parameter, perhaps with a unit after a space; or skip; or error_code. */
  public static ValueOrder read(Section section) {
    List<String> items =
        section.required(
            "values",
            section.list(
                "values", String.class, "[\"turbidity\", \"skip\", \"water_temperature °F\"]"));
    List<Double> errorValues = Channel.errorValues(section, USUAL_ERROR_VALUES);
    List<String> choices =
        Stream.concat(Measurement.CHANNELS.stream(), Stream.of(SKIP, ERROR_CODE)).toList();
    List<Channel> channels = new ArrayList<>();
    for (String item : items) {
      String[] words = item.strip().split(" +", 2);
      String name = section.among("values", words[0], choices);
      section.check(
          !measures(name) || channels.stream().noneMatch(other -> other.name().equals(name)),
          "values",
          name + " is there twice; make one of them skip");
      channels.add(
          measures(name)
              ? Channel.of(
                  section, "values", name, Stream.of(words).skip(1).findFirst(), errorValues)
              : new Channel(name, value -> value, List.of()));
    }
    section.check(
        channels.stream().anyMatch(channel -> measures(channel.name())),
        "values",
        "values names nothing to read");
    return new ValueOrder(channels);
  }

  /** A text that is no number is given as NaN. */
  public Measurement measure(List<Double> numbers) {
    if (numbers.size() < channels.size()) {
      return new Measurement()
          .fault(
              "it gives "
                  + Text.count(numbers.size(), "value")
                  + ", and the setting 'values' lists "
                  + channels.size());
    }
    Measurement measurement = new Measurement();
    for (int i = 0; i < channels.size(); i++) {
      Channel channel = channels.get(i);
      if (channel.name().equals(ERROR_CODE) && numbers.get(i) != 0) {
        return new Measurement()
            .fault("it reports error code " + numbers.get(i) + "; see its manual");
      }
      if (measures(channel.name())) {
        channel.put(measurement, numbers.get(i), 1, 0);
      }
    }
    return measurement;
  }

  public List<String> names() {
    return channels.stream().map(Channel::name).filter(ValueOrder::measures).toList();
  }

  private static boolean measures(String name) {
    return !name.equals(SKIP) && !name.equals(ERROR_CODE);
  }
}
