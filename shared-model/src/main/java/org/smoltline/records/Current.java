package org.smoltline.records;

/**
 * A subject as it now stands.
 *
 * @param id of its first record
 * @param version the id of the record in force, which a correction names
 */
public record Current<T extends Fact>(String id, String version, T fact) {}
