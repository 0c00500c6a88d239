package org.smoltline.server.passage;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.smoltline.records.Origin;

/**
 * The fish to estimate. Dates are the site's, and both ends count.
 *
 * @param species absent for the only species that has efficiency trials
 * @param origin absent for all origins
 */
public record Selection(
    @Nullable String species,
    @Nullable Origin origin,
    @Nullable LocalDate from,
    @Nullable LocalDate to) {}
