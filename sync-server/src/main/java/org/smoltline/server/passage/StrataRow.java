package org.smoltline.server.passage;

import org.jspecify.annotations.Nullable;

/** One row of a mark-recapture table, in order of time. An absent value is unknown, not zero. */
public record StrataRow(
    String label,
    @Nullable Integer unmarked,
    @Nullable Integer released,
    @Nullable Long recaptured) {}
