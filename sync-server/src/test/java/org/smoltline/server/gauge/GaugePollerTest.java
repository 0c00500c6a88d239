package org.smoltline.server.gauge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.smoltline.Samples;
import org.smoltline.server.StoreSuite;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;

/** Against a server on loopback that answers as the two services document. */
@StoreSuite
class GaugePollerTest {
  private final List<String> asked = new CopyOnWriteArrayList<>();
  private final Deque<Object> replies = new ConcurrentLinkedDeque<>();

  @TempDir Path folder;
  private HttpServer service;
  private Store store;
  private Site site;
  private GaugePoller poller;
  private String base;

  @BeforeEach
  void open() throws IOException {
    service = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    service.createContext(
        "/",
        exchange -> {
          asked.add(exchange.getRequestURI().toString());
          Object reply = replies.isEmpty() ? 503 : replies.remove();
          byte[] body = reply.toString().getBytes(UTF_8);
          exchange.sendResponseHeaders(reply instanceof Integer status ? status : 200, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    service.start();
    base = "http://127.0.0.1:" + service.getAddress().getPort();
    store = Store.open(folder, Clock.fixed(Instant.parse("2024-03-20T12:00:00Z"), ZoneOffset.UTC));
    site = store.sites().establish("Creek", ZoneOffset.UTC);
    store.append(
        journal -> {
          journal.add(site, Samples.record("first", Samples.start(-24 * 100)));
          return 1;
        });
    poller =
        new GaugePoller(
            store, new Feeds(URI.create(base + "/ogc"), URI.create(base)), Duration.ofMillis(1));
  }

  @AfterEach
  void close() throws IOException {
    poller.close();
    store.close();
    service.stop(0);
  }

  @Test
  void followsPagesThroughFailuresAndLaterTakesTheApprovedValue() {
    replies.addAll(
        List.of(
            503,
            page(base + "/ogc/more", day("2024-03-19", "\"100\"", "Provisional")),
            429,
            page(
                null,
                day("2023-12-01", "\"1000\"", "Provisional"),
                day("2023-12-02", "null", "Approved"))));
    poll(Gauge.Agency.USGS, "11407000");

    assertThat(asked.get(0))
        .contains("monitoring_location_id=USGS-11407000", "time=2023-11-07/2024-03-20");
    assertThat(days()).containsExactly("2023-12-01 28.31685 true", "2024-03-19 2.831685 true");

    replies.add(page(null, day("2023-12-01", "\"500\"", "Approved")));
    store.keepSetting(
        site.own("gauge"),
        new GaugePoller.State(
            new Gauge(Gauge.Agency.USGS, "11407000"),
            Instant.EPOCH,
            poller.stateOf(site).orElseThrow().heldFrom(),
            null));
    poller.pollDue();

    assertThat(asked.get(4)).contains("time=2023-12-01/");
    assertThat(days()).containsExactly("2023-12-01 14.15842 false");
  }

  @Test
  void readsCdecAndSkipsItsMissingValues() {
    replies.add(
        """
        STATION_ID,DURATION,SENSOR_NUMBER,SENSOR_TYPE,DATE TIME,OBS DATE,VALUE,DATA_FLAG,UNITS
        GRL,D,41,M FLOW,20231110 0000,20231110 0000,1000, ,CFS
        GRL,D,41,M FLOW,20240301 0000,20240301 0000,---, ,CFS
        GRL,D,41,M FLOW,20240302 0000,20240302 0000,-9999, ,CFS
        GRL,D,41,M FLOW,20240303 0000,20240303 0000,100, ,CFS
        """);
    poll(Gauge.Agency.CDEC, "grl");

    assertThat(asked).singleElement().asString().contains("Stations=GRL", "SensorNums=41");
    assertThat(days()).containsExactly("2023-11-10 28.31685 false", "2024-03-03 2.831685 true");
  }

  @Test
  void aFailedPollKeepsWhatIsHeldAndSaysWhy() {
    replies.add(page(null, day("2024-03-19", "\"100\"", "Approved")));
    poll(Gauge.Agency.USGS, "11407000");

    assertThat(poll(Gauge.Agency.USGS, "11407000")).contains("status 503");
    replies.add("<html>Down for maintenance");
    assertThat(poll(Gauge.Agency.USGS, "11407000")).contains("not valid JSON");
    replies.add(page("http://127.0.0.1:1/elsewhere"));
    assertThat(poll(Gauge.Agency.USGS, "11407000")).contains("on another server");
    replies.add(page(null));
    assertThat(poll(Gauge.Agency.USGS, "11407000")).contains("no daily discharge");
    assertThat(days()).containsExactly("2024-03-19 2.831685 false");
  }

  private String poll(Gauge.Agency agency, String station) {
    poller.choose(site, new Gauge(agency, station));
    poller.pollDue();
    return poller.stateOf(site).orElseThrow().error();
  }

  private List<String> days() {
    return store.riverOf(site).gaugeDays().stream()
        .map(day -> day.date() + " " + day.value() + " " + day.provisional())
        .toList();
  }

  private static String page(String next, String... days) {
    return "{\"features\":["
        + String.join(",", days)
        + "],\"links\":["
        + (next == null ? "" : "{\"rel\":\"next\",\"href\":\"" + next + "\"}")
        + "]}";
  }

  private static String day(String date, String value, String status) {
    return "{\"properties\":{\"time\":\"%s\",\"value\":%s,\"unit_of_measure\":\"ft^3/s\",\"approval_status\":\"%s\"}}"
        .formatted(date, value, status);
  }
}
