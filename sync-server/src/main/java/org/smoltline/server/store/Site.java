package org.smoltline.server.store;

import java.time.ZoneId;

/** A place on a river whose traps' catches are added into one estimate. */
public record Site(int id, String name, ZoneId zone) {}
