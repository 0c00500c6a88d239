package org.smoltline.server.admin;

import org.smoltline.server.login.Accounts;

/** Adding users and setting their passwords. */
public final class UserTasks {
  private UserTasks() {}

  /** A new user. */
  public record Add(String name, String password) implements Task {
    @Override
    public void run(Office office) {
      new Accounts(office.store()).add(name, password);
      office.err().accept("Added the user " + name + ".");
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
