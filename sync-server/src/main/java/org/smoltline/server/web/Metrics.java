package org.smoltline.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.config.RoutesConfig;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;
import org.smoltline.records.Reading;
import org.smoltline.server.live.Links;
import org.smoltline.server.live.LiveTrap;

/** The live board for Prometheus. What is not known now has no sample, rather than its last. */
public final class Metrics {
  private final Overview overview;

  public Metrics(Overview overview) {
    this.overview = overview;
  }

  public void addTo(RoutesConfig routes) {
    routes.get(
        "/metrics",
        request ->
            request
                .contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(scrape(overview.now()).getBytes(UTF_8)));
  }

  private static String scrape(Overview.View view) {
    PrometheusMeterRegistry registry =
        new PrometheusMeterRegistry(io.micrometer.prometheusmetrics.PrometheusConfig.DEFAULT);
    try {
      new io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics().bindTo(registry);
      gauge(registry, "records.unapplied", Tags.empty(), view.problems());
      view.traps().forEach(trap -> add(registry, trap, view.now()));
      for (Overview.SiteView site : view.sites()) {
        gauge(
            registry,
            "alerts.ongoing",
            Tags.of("site", site.name()),
            view.alerts().stream().filter(alert -> alert.site().equals(site.name())).count());
      }
      return registry.scrape();
    } finally {
      registry.close();
    }
  }

  private static void add(PrometheusMeterRegistry registry, LiveTrap trap, Instant now) {
    Tags station = Tags.of("site", trap.site(), "station", trap.station());
    Tags own = station.and("trap", trap.trap());
    boolean online = trap.link() == Links.State.ONLINE;
    gauge(registry, "station.online", station, online ? 1 : 0);
    gauge(registry, "station.backlog.records", station, online ? trap.backlog() : null);
    gauge(
        registry,
        "station.disk.used.percent",
        station,
        trap.machine() == null ? null : trap.machine().diskUsedPercent());
    gauge(registry, "cone.rpm", own, trap.rpm());
    gauge(
        registry,
        "check.age.seconds",
        own,
        trap.lastCheck() == null ? null : Duration.between(trap.lastCheck(), now).toSeconds());
    for (LiveTrap.Cone state : LiveTrap.Cone.values()) {
      gauge(
          registry, "cone.state", own.and("state", Text.code(state)), trap.cone() == state ? 1 : 0);
    }
    for (LiveTrap.Value value : trap.readings()) {
      Reading reading = value.reading();
      Tags channel =
          own.and(
              "instrument",
              reading.instrument(),
              "place",
              Text.code(reading.place()),
              "parameter",
              Text.code(reading.parameter()));
      gauge(
          registry,
          "reading",
          channel,
          online && reading.quality() != Reading.Quality.FAIL ? reading.value() : null);
      gauge(
          registry, "reading.age.seconds", channel, Duration.between(value.at(), now).toSeconds());
    }
  }

  private static void gauge(
      PrometheusMeterRegistry registry, String name, Tags tags, @Nullable Number value) {
    if (value != null && registry.find("smoltline." + name).tags(tags).gauge() == null) {
      io.micrometer.core.instrument.Gauge.builder("smoltline." + name, () -> value)
          .tags(tags)
          .register(registry);
    }
  }
}
