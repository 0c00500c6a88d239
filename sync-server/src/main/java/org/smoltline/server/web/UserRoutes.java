package org.smoltline.server.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.smoltline.http.Http;
import org.smoltline.input.Check;
import org.smoltline.server.login.Accounts;
import org.smoltline.server.login.ReadTokens;
import org.smoltline.server.login.Role;
import org.smoltline.server.store.Store;

/** Users and read-only tokens. */
public record UserRoutes(Store store) {
  private static final String USERS = "/api/admin/users";
  private static final String TOKENS = "/api/admin/tokens";

  record Change(String name, @Nullable Role role, @Nullable String password) {
    Change {
      Check.name("name", name);
    }
  }

  public void addTo(RoutesConfig routes) {
    routes.get(USERS, this::list);
    routes.post(USERS, this::add);
    routes.post(USERS + "/change", this::change);
    routes.delete(USERS, this::remove);
    routes.post(
        TOKENS,
        request ->
            Http.reply(
                request,
                Map.of(
                    "token",
                    new ReadTokens(store)
                        .add(Http.body(request, Change.class).name(), LoginRoutes.user(request)))));
    routes.delete(TOKENS, this::removeToken);
  }

  private void list(Context request) {
    Http.reply(
        request, Map.of("users", new Accounts(store).all(), "tokens", new ReadTokens(store).all()));
  }

  private void add(Context request) throws IOException {
    Change user = Http.body(request, Change.class);
    new Accounts(store)
        .add(user.name, Check.present("password", user.password), Check.present("role", user.role));
    list(request);
  }

  private void change(Context request) throws IOException {
    Change user = Http.body(request, Change.class);
    if (user.password != null) {
      new Accounts(store).setPassword(user.name, user.password);
    }
    if (user.role != null) {
      new Accounts(store).setRole(user.name, user.role);
    }
    list(request);
  }

  private void remove(Context request) {
    new Accounts(store).remove(Http.required(request, "name"));
    list(request);
  }

  private void removeToken(Context request) {
    new ReadTokens(store).remove(Http.required(request, "name"));
    list(request);
  }
}
