package org.smoltline.records;

/** Withdraws the record that it amends. Both stay in the log. */
public record Deletion() implements Fact {}
