package org.smoltline.server.login;

/** Who is asking. */
public record User(String name, Role role) {}
