package org.smoltline.server.broker;

import static java.util.Objects.requireNonNullElse;

import java.security.Principal;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import javax.security.auth.Subject;
import org.apache.activemq.artemis.core.security.CheckType;
import org.apache.activemq.artemis.core.security.Role;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;
import org.apache.activemq.artemis.spi.core.security.ActiveMQSecurityManager5;
import org.apache.activemq.artemis.spi.core.security.jaas.UserPrincipal;
import org.jspecify.annotations.Nullable;
import org.smoltline.server.login.Secrets;
import org.smoltline.wire.Topic;

/** A station may publish on its two upward topics and subscribe to its downward ones. */
final class Access implements ActiveMQSecurityManager5 {
  /** No station can have this name. */
  static final String SERVER = "_server";

  private final BiPredicate<String, String> stationPassword;
  private final String serverPassword;

  Access(BiPredicate<String, String> stationPassword, String serverPassword) {
    this.stationPassword = stationPassword;
    this.serverPassword = serverPassword;
  }

  @Override
  public @Nullable Subject authenticate(
      @Nullable String user,
      @Nullable String password,
      @Nullable RemotingConnection connection,
      @Nullable String domain) {
    if (user == null || password == null || connection == null) {
      return null;
    }
    // Connecting under another's client id would cut that one off.
    String client = requireNonNullElse(connection.getClientID(), "");
    boolean accepted =
        (client.equals(user) || client.startsWith(user + ":"))
            && (user.equals(SERVER)
                ? Secrets.same(password, serverPassword)
                : stationPassword.test(user, password));
    return accepted ? new Subject(true, Set.of(new UserPrincipal(user)), Set.of(), Set.of()) : null;
  }

  @Override
  public boolean authorize(
      @Nullable Subject subject, Set<Role> roles, CheckType check, String address) {
    if (subject == null) {
      return false;
    }
    String user = subject.getPrincipals().stream().map(Principal::getName).findFirst().orElse("");
    List<Topic> allowed =
        switch (check) {
          case SEND -> List.of(Topic.RECORDS, Topic.STATUS);
          case CONSUME,
              CREATE_DURABLE_QUEUE,
              CREATE_NON_DURABLE_QUEUE,
              DELETE_DURABLE_QUEUE,
              DELETE_NON_DURABLE_QUEUE ->
              List.of(Topic.ACK, Topic.SITE, Topic.SETUP);
          case CREATE_ADDRESS -> List.of(Topic.values());
          default -> List.of();
        };
    // Artemis writes topic a/b as a.b, and a subscription to it as a.b::queue.
    String topic = address.split("::", 2)[0];
    return user.equals(SERVER)
        || allowed.stream().anyMatch(own -> own.of(user).replace('/', '.').equals(topic));
  }

  @Override
  public boolean validateUser(String user, String password) {
    return false;
  }

  @Override
  public boolean validateUserAndRole(
      String user, String password, Set<Role> roles, CheckType check) {
    return false;
  }
}
