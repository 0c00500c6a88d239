package org.smoltline.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.smoltline.http.Http;
import org.smoltline.input.Check;
import org.smoltline.server.alert.AlertLog;
import org.smoltline.server.alert.AlertSettings;
import org.smoltline.server.alert.Contact;
import org.smoltline.server.alert.Courier;
import org.smoltline.server.alert.MailServer;
import org.smoltline.server.alert.Notice;
import org.smoltline.server.alert.Outbox;
import org.smoltline.server.store.Site;
import org.smoltline.server.store.Store;

/** Alerts and their messages, and the settings of both. */
public record AlertRoutes(Store store, AlertLog alerts, Outbox outbox, Courier courier) {
  private static final int MOST_LISTED = 200;

  public void addTo(RoutesConfig routes) {
    routes.get(
        "/api/alerts",
        request ->
            Http.reply(
                request,
                Map.of(
                    "alerts", alerts.latest(MOST_LISTED), "messages", outbox.latest(MOST_LISTED))));
    routes.post(
        "/api/alerts/{id}/acknowledge",
        request ->
            Http.reply(
                request,
                alerts.acknowledge(
                    Http.wholeNumber("id", request.pathParam("id")), LoginRoutes.user(request))));
    routes.get("/api/admin/alerts", this::show);
    routes.post("/api/admin/alerts", this::change);
    routes.post("/api/admin/alerts/test", this::test);
    routes.get("/api/admin/mail", this::showMail);
    routes.post("/api/admin/mail", this::changeMail);
  }

  private void show(Context request) {
    Http.reply(request, AlertSettings.of(store, site(request)));
  }

  private void change(Context request) throws IOException {
    Http.body(request, AlertSettings.class).keep(store, site(request));
    show(request);
  }

  private void test(Context request) throws IOException {
    Optional<String> error =
        courier.send(Http.body(request, Contact.class), Notice.test(site(request)));
    Check.that(error.isEmpty(), "The test was not sent: " + error.orElse(""));
    Http.reply(request, Map.of());
  }

  private void showMail(Context request) {
    Courier.Settings settings = courier.settings();
    Http.reply(
        request,
        new Courier.Settings(
            settings.mail() == null ? null : settings.mail().withPassword(null),
            settings.pagesUrl()));
  }

  /** A password that is left out is kept, but never for another host or user. */
  private void changeMail(Context request) throws IOException {
    Courier.Settings given = Http.body(request, Courier.Settings.class);
    MailServer mail = given.mail();
    MailServer old = courier.settings().mail();
    if (mail != null
        && old != null
        && mail.password() == null
        && mail.host().equals(old.host())
        && Objects.equals(mail.user(), old.user())) {
      mail = mail.withPassword(old.password());
    }
    courier.keep(new Courier.Settings(mail, given.pagesUrl()));
    showMail(request);
  }

  private Site site(Context request) {
    return new EstimateQuery(store, request).site();
  }
}
