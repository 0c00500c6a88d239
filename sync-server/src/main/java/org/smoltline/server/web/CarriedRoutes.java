package org.smoltline.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.smoltline.http.Http;
import org.smoltline.input.BadInput;
import org.smoltline.input.Check;
import org.smoltline.input.Text;
import org.smoltline.server.store.Station;
import org.smoltline.server.store.Store;
import org.smoltline.wire.CarriedFile;

/** Takes the file of records that a tablet has carried from a station with no uplink. */
public final class CarriedRoutes {
  private final Store store;

  public CarriedRoutes(Store store) {
    this.store = store;
  }

  public void addTo(RoutesConfig routes) {
    routes.post("/api/carried", this::take);
  }

  private void take(Context request) throws IOException {
    Path folder = Upload.newFolder(store.folder());
    try {
      Upload upload = Upload.receive(request, folder);
      Check.that(upload.files().size() == 1, "Choose one file at a time.");
      Path file = upload.files().get(0);
      CarriedFile.Header header = CarriedFile.check(file);
      Station station = stationOf(header, upload.field("station"));
      AtomicLong added = new AtomicLong();
      CarriedFile.read(
          file,
          (after, records) ->
              added.addAndGet(
                  store.append(
                      journal -> journal.takeCarried(station, header.log(), after, records))));
      Http.reply(
          request,
          Map.of(
              "station",
              station.name(),
              "added",
              added.get(),
              "known",
              header.records() - added.get()));
    } finally {
      Upload.delete(folder);
    }
  }

  private Station stationOf(CarriedFile.Header header, Optional<String> chosen) {
    String name =
        Optional.ofNullable(header.station())
            .or(() -> chosen)
            .orElseThrow(
                () ->
                    new BadInput(
                        "The file is from a station that was never enrolled. Say which station it"
                            + " is."));
    Check.that(
        chosen.orElse(name).equals(name),
        "The file is from station " + name + ", not " + chosen.orElse(name) + ".");
    return store
        .stations()
        .find(name)
        .orElseThrow(
            () ->
                new BadInput(
                    "There is no station "
                        + Text.quote(name)
                        + " on this server. Add it with 'station add'."));
  }
}
