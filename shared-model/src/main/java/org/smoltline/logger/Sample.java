package org.smoltline.logger;

import java.time.Instant;

/** One value of a series. */
public record Sample(Instant time, double value) {}
