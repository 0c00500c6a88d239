/** A trap's cone, readings and catch, shown the same way to the crew and to supervisors. */

import { html } from "/shared/html.js";
import { Table } from "/shared/controls.js";
import { number, span } from "/shared/format.js";

/** @import { VNode } from "preact" */
/** @import { Reading, SpeciesCount } from "/shared/records.js" */

/** @type {Record<string, [tone: string, words: string]>} */
const CONE = {
  turning: ["good", "↻ Turning"],
  slow: ["warn", "▼ Slow"],
  stopped: ["bad", "■ Stopped"],
  pulled: ["faint", "↑ Pulled"],
  unknown: ["warn", "? Cone unknown"],
};

/** @type {Record<string, [name: string, unit: string]>} */
export const PARAMETERS = {
  water_temperature: ["Temperature", "°C"],
  dissolved_oxygen: ["Oxygen", "mg/L"],
  turbidity: ["Turbidity", "NTU"],
  oxygen_saturation: ["Oxygen saturation", "%"],
  conductivity: ["Conductivity", "µS/cm"],
  ph: ["pH", ""],
  discharge: ["Discharge", "m³/s"],
  velocity: ["Velocity", "m/s"],
  gauge_height: ["Gauge height", "m"],
  water_depth: ["Depth", "m"],
  secchi_depth: ["Secchi depth", "m"],
  air_temperature: ["Air temperature", "°C"],
};

/**
 * @param {{state: string, rpm?: number, seconds?: number}} props
 * @returns {VNode}
 */
export function Cone({ state, rpm, seconds }) {
  const [tone, words] = CONE[state] ?? CONE.unknown;
  const rate =
    ["turning", "slow"].includes(state) && rpm !== undefined ? `, ${number(rpm, 1)} RPM` : "";
  return html`
    <div class="row">
      <span class="figure ${tone}">${words}${rate}</span>
      ${seconds !== undefined && html`<span class="faint">for ${span(seconds)}</span>`}
    </div>
  `;
}

/**
 * @param {{readings: {reading: Reading, ageSeconds: number}[]}} props
 * @returns {VNode | null}
 */
export function Readings({ readings }) {
  const items = readings.map(({ reading, ageSeconds }) => {
    const [name, unit] = PARAMETERS[reading.parameter] ?? [reading.parameter, ""];
    const doubted = reading.quality === "suspect" || reading.quality === "fail";
    return html`
      <div title=${reading.instrument}>
        <dt class="faint">${name}${reading.place === "live_box" ? ", live box" : ""}</dt>
        <dd class="value ${doubted ? "warn" : ""}">
          ${number(reading.value, unit.startsWith("m/") || unit === "m" ? 2 : 1)} ${unit}
        </dd>
        ${doubted && html`<dd class="warn">▲ ${reading.quality === "fail" ? "Failed" : "Suspect"}: ${reading.doubt}</dd>`}
        <dd class="faint">
          ${span(ageSeconds)} ago${reading.raw !== undefined && `; raw ${number(reading.raw, 2)}`}
        </dd>
      </div>
    `;
  });
  return items.length > 0 ? html`<dl class="fields">${items}</dl>` : null;
}

/**
 * @param {{faults: string[]}} props
 * @returns {VNode[]}
 */
export function Faults({ faults }) {
  return faults.map((fault) => html`<p class="notice warn">▲ ${fault}</p>`);
}

/**
 * @param {{counts: SpeciesCount[]}} props
 * @returns {VNode}
 */
export function CatchTable({ counts }) {
  const rows = counts.map((row) => [row.species, number(row.unmarked), number(row.recaptured)]);
  return html`<${Table}
    label="Catch"
    headings=${["Species", "#Unmarked", "#Recaptured"]}
    rows=${rows}
  />`;
}
