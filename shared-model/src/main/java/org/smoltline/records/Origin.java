package org.smoltline.records;

/** Where a fish was spawned. */
public enum Origin {
  NATURAL,
  HATCHERY,
  MIXED
}
