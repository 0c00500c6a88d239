package org.smoltline.server.gauge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Json;
import org.smoltline.input.Text;
import org.smoltline.program.Program;
import org.smoltline.records.DailyValue;
import org.smoltline.records.Parameter;
import org.smoltline.records.Units;
import org.smoltline.server.passage.season.Dates;
import org.smoltline.table.Column;
import org.smoltline.table.Table;
import org.smoltline.table.TableFile;

/** The addresses of the two services, and how each gives daily mean discharge. */
public record Feeds(URI usgs, URI cdec) {
  public static final String USGS = "https://api.waterdata.usgs.gov/ogcapi/v0";
  public static final String CDEC = "https://cdec.water.ca.gov";

  private static final int MOST_PAGES = 200;
  private static final int CDEC_YEARS_A_PAGE = 5;

  /** CDEC marks no value as approved, but seldom changes one after this long. */
  private static final int CDEC_SETTLES_DAYS = 120;

  private static final Column TIME = Column.of("date", "DATE TIME");
  private static final Column VALUE = Column.of("value", "VALUE");
  private static final Column UNITS = Column.of("unit", "UNITS");

  public Feeds {
    for (URI address : List.of(usgs, cdec)) {
      Check.that(
          address.getHost() != null && String.valueOf(address.getScheme()).matches("https?"),
          address + " is not an http or https address");
    }
  }

  /** A day with no value, as under ice, is left out. */
  List<DailyValue> daily(Gauge gauge, Dates dates, Fetcher fetcher) {
    return gauge.agency() == Gauge.Agency.USGS
        ? usgs(gauge.station(), dates, fetcher)
        : cdec(gauge.station(), dates, fetcher);
  }

  private List<DailyValue> usgs(String station, Dates dates, Fetcher fetcher) {
    List<DailyValue> days = new ArrayList<>();
    URI page =
        URI.create(
            usgs
                + "/collections/daily/items?f=json&parameter_code=00060&statistic_id=00003"
                + "&limit=2000&monitoring_location_id=USGS-"
                + station
                + "&time="
                + dates.from()
                + "/"
                + dates.to());
    for (int pages = 0; page != null; pages++) {
      Check.that(pages < MOST_PAGES, "The reply has over " + MOST_PAGES + " pages.");
      JsonNode reply = Json.object(fetcher.get(page));
      Check.that(reply.path("features").isArray(), "The reply holds no list of values.");
      for (JsonNode feature : reply.path("features")) {
        JsonNode day = feature.path("properties");
        value(
                Program.date(day.path("time").asText()),
                day.path("value").asText(),
                day.path("unit_of_measure").asText(),
                !day.path("approval_status").asText().equals("Approved"))
            .ifPresent(days::add);
      }
      page = next(reply);
    }
    return days;
  }

  private @Nullable URI next(JsonNode reply) {
    for (JsonNode link : reply.path("links")) {
      if (link.path("rel").asText().equals("next")) {
        String address = link.path("href").asText();
        Check.that(
            address.startsWith(usgs.resolve("/").toString()),
            "The reply's next page is on another server, and is not followed.");
        return URI.create(address);
      }
    }
    return null;
  }

  private List<DailyValue> cdec(String station, Dates dates, Fetcher fetcher) {
    List<DailyValue> days = new ArrayList<>();
    for (LocalDate from = dates.from();
        dates.hold(from);
        from = from.plusYears(CDEC_YEARS_A_PAGE)) {
      LocalDate to =
          Collections.min(List.of(dates.to(), from.plusYears(CDEC_YEARS_A_PAGE).minusDays(1)));
      // Sensor 41 is the mean daily flow.
      byte[] reply =
          fetcher
              .get(
                  URI.create(
                      cdec
                          + "/dynamicapp/req/CSVDataServlet?SensorNums=41&dur_code=D&Stations="
                          + station
                          + "&Start="
                          + from
                          + "&End="
                          + to))
              .getBytes(UTF_8);
      Table.open(new TableFile("The reply", () -> new ByteArrayInputStream(reply)), TIME)
          .orElseThrow(() -> new BadInput("The reply is not a table of values."))
          .forEach(
              row -> {
                LocalDate day =
                    Program.date(
                        String.valueOf(row.text(TIME))
                            .replaceFirst("(\\d{4})(\\d\\d)(\\d\\d).*", "$1-$2-$3"));
                value(
                        day,
                        String.valueOf(row.text(VALUE)),
                        String.valueOf(row.text(UNITS)),
                        day.plusDays(CDEC_SETTLES_DAYS).isAfter(dates.to()))
                    .ifPresent(days::add);
              });
    }
    return days;
  }

  /** Both write a missing value as text, or as a large negative number. */
  private static Optional<DailyValue> value(
      LocalDate day, String text, String unit, boolean provisional) {
    if (!text.matches("\\d{1,9}(\\.\\d+)?")) {
      return Optional.empty();
    }
    double m3s =
        Units.toStored(Parameter.DISCHARGE, unit)
            .orElseThrow(
                () ->
                    new BadInput(
                        "The reply's unit " + Text.quote(unit) + " is not one of discharge."))
            .applyAsDouble(Double.parseDouble(text));
    return Optional.of(new DailyValue(day, Parameter.DISCHARGE, m3s, provisional));
  }
}
