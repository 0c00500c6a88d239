package org.smoltline.input;

import static java.util.Objects.requireNonNull;

/** Input that cannot be used. The message is for the user: what happened, where, and what to do. */
public class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInput(String message) {
    super(message);
  }

  public BadInput(String message, Throwable cause) {
    super(message, cause);
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
