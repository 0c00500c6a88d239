package org.smoltline.server.admin;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Station;
import org.smoltline.server.store.Stations;
import org.smoltline.server.store.Store;
import org.smoltline.wire.Enrolment;
import org.smoltline.wire.Topic;

/** Joining stations to the server. A token goes to standard output alone, for scripts. */
public final class StationTasks {
  private StationTasks() {}

  /** A new station, at a site that may be new too. */
  public record Add(
      String name, @Nullable String site, @Nullable String trap, @Nullable ZoneId zone, Reach reach)
      implements Task {
    @Override
    public void run(Office office) throws IOException {
      Store store = office.store();
      Topic.checkStation(name);
      Check.that(
          store.stations().find(name).isEmpty(),
          "There is already a station "
              + name
              + ". For a new token, use 'station token "
              + name
              + "'.");
      String siteName = requireNonNullElse(site, name);
      Optional<Site> known = store.sites().find(siteName);
      Check.that(
          zone == null || known.isEmpty() || known.get().zone().equals(zone),
          "The site "
              + Text.quote(siteName)
              + " is in another time zone already. Leave --zone out.");
      // Traps of one name at one site are taken for one trap, so the default must be unique.
      Enrolment enrolment = reach.enrolment(office, name, requireNonNullElse(trap, name));
      Site at =
          known.orElseGet(
              () ->
                  store
                      .sites()
                      .establish(siteName, requireNonNullElse(zone, ZoneId.systemDefault())));
      store.stations().add(name, at, enrolment.trap(), enrolment.password());
      office
          .err()
          .accept(
              "Added "
                  + name
                  + " at "
                  + at.name()
                  + ", whose days are counted in "
                  + at.zone()
                  + ".");
      hand(office, enrolment);
    }
  }

  /** A new token. The old one stops working at once. */
  public record NewToken(String name, Reach reach) implements Task {
    @Override
    public void run(Office office) throws IOException {
      Stations stations = office.store().stations();
      Station station = stations.named(name);
      Enrolment enrolment = reach.enrolment(office, name, station.trap());
      stations.setPassword(name, enrolment.password());
      hand(office, enrolment);
    }
  }

  /** Cuts a station off, as when its Pi is stolen. */
  public record Revoke(String name) implements Task {
    @Override
    public void run(Office office) {
      Stations stations = office.store().stations();
      stations.revoke(stations.named(name).name());
      office
          .err()
          .accept("Revoked " + name + ". Its records stay. 'station token' lets it back in.");
    }
  }

  /** Name, site and when it was last heard, separated by tabs. */
  public record ListAll() implements Task {
    @Override
    public void run(Office office) {
      for (Station station : office.store().stations().all()) {
        Station.Heard heard = station.heard();
        office
            .out()
            .accept(
                station.name()
                    + "\t"
                    + station.site().name()
                    + "\t"
                    + (station.revoked()
                        ? "revoked"
                        : heard == null
                            ? "never heard"
                            : heard.at().truncatedTo(ChronoUnit.SECONDS)));
      }
    }
  }

  private static void hand(Task.Office office, Enrolment enrolment) {
    office
        .err()
        .accept(
            "It will connect to "
                + enrolment.broker()
                + ". The token holds its password. On the Pi, run 'smoltline-edge enrol' and"
                + " paste:");
    office.out().accept(enrolment.toToken());
  }
}
