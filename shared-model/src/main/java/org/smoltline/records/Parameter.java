package org.smoltline.records;

/** What is measured in the water, each in its one stored unit. */
public enum Parameter {
  /** °C. */
  WATER_TEMPERATURE,
  /** mg/L. */
  DISSOLVED_OXYGEN,
  /** NTU. */
  TURBIDITY,
  /** m³/s. */
  DISCHARGE,
  /** m/s. */
  VELOCITY,
  /** m. */
  SECCHI_DEPTH,
  /** m. */
  GAUGE_HEIGHT
}
