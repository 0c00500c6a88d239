package org.smoltline.server.admin;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;
import org.smoltline.input.Text;
import org.smoltline.server.login.Accounts;
import org.smoltline.server.login.Role;

/** Adding users and setting their passwords. */
public final class UserTasks {
  private UserTasks() {}

  /** A new user. With no role, the first is an administrator and any other a viewer. */
  public record Add(String name, String password, @Nullable Role role) implements Task {
    @Override
    public void run(Office office) {
      Accounts accounts = new Accounts(office.store());
      Role given =
          requireNonNullElse(role, accounts.all().isEmpty() ? Role.ADMINISTRATOR : Role.VIEWER);
      accounts.add(name, password, given);
      office.err().accept("Added the " + Text.code(given) + " " + name + ".");
    }
  }

  /** Another role. */
  public record SetRole(String name, Role role) implements Task {
    @Override
    public void run(Office office) {
      new Accounts(office.store()).setRole(name, role);
    }
  }

  /** A new password, which ends the user's logins. */
  public record SetPassword(String name, String password) implements Task {
    @Override
    public void run(Office office) {
      new Accounts(office.store()).setPassword(name, password);
      office.err().accept("Changed the password of " + name + ".");
    }
  }

  /** A name a line. */
  public record ListAll() implements Task {
    @Override
    public void run(Office office) {
      new Accounts(office.store()).names().forEach(office.out());
    }
  }
}
