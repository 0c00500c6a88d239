package org.smoltline.http;

import io.javalin.http.HttpStatus;
import org.smoltline.input.BadInput;

/** A request that is refused with a status of its own. Other bad input is a 400. */
public final class Refusal extends BadInput {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;

  public Refusal(HttpStatus status, String message) {
    super(message);
    this.status = status;
  }

  HttpStatus status() {
    return status;
  }
}
