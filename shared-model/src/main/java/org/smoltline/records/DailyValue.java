package org.smoltline.records;

import java.time.LocalDate;

/**
 * A day's mean of something in the river, in its stored unit.
 *
 * @param provisional its agency may yet revise it
 */
public record DailyValue(LocalDate date, Parameter parameter, double value, boolean provisional) {}
