/** An estimate, with what a biologist needs to judge it. */

import { html } from "/shared/html.js";
import { Table } from "/shared/controls.js";
import { clockTime, number } from "/shared/format.js";
import { DailyChart } from "./daily-chart.js";

/** @import { VNode } from "preact" */
/** @import { Passage } from "./types.js" */

/**
 * @param {{passage: Passage, download: string}} props
 * @returns {VNode}
 */
export function Result({ passage, download }) {
  const facts = [
    ["Counted catch", passage.observedCatch],
    ["Filled-in catch", passage.addedCatch],
    ["Released", passage.released],
    ["Recaptured", passage.recaptured],
    ["Standard error", passage.se],
  ].map(
    ([name, value]) =>
      html`<div>
        <dt class="faint">${name}</dt>
        <dd class="value">${number(Number(value))}</dd>
      </div>`,
  );
  return html`
    <section class="card">
      <div>
        <p>
          <output class="figure" aria-label="Passage">${number(passage.estimate)}</output> unmarked
          ${passage.origin} ${passage.species}
        </p>
        <p>
          95% interval ${number(passage.lower)} to ${number(passage.upper)}, by the
          ${passage.method} method, ${passage.from} to ${passage.to}
        </p>
      </div>
      <dl class="fields">${facts}</dl>
      <div class="row">
        <h2>Daily passage</h2>
        <a class="end" href=${download}>Download as CSV</a>
      </div>
      <${DailyChart} daily=${passage.daily} />
    </section>
    <section class="card">
      <h2>Read this with the estimate</h2>
      <ul>
        ${passage.warnings.map((warning) => html`<li>${warning}</li>`)}
      </ul>
      <p>
        With nothing filled in, it would be ${number(passage.unfilled.stratified)} by stratum, or
        ${number(passage.unfilled.pooled)} with all trials pooled.
      </p>
    </section>
    ${tables(passage).map(
      (table) =>
        html`<section class="card">
          <h2>${table.label}</h2>
          <${Table} ...${table} />
        </section>`,
    )}
  `;
}

/**
 * @param {Passage} passage
 * @returns {{label: string, headings: string[], rows: unknown[][]}[]}
 */
function tables({ strata, trials, effort, zone }) {
  return [
    {
      label: "Strata",
      headings: [
        "Stratum",
        "#Trials",
        "#Released",
        "#Recaptured",
        "#Efficiency",
        "#Catch",
        "#Passage",
        "#Standard error",
      ],
      rows: strata.map((row, i) => [
        i + 1,
        row.trials.length,
        number(row.released),
        number(row.recaptured),
        `${number(100 * row.efficiency, 2)}%`,
        ...[row.estimatedCatch, row.estimate, row.se].map((value) => number(value)),
      ]),
    },
    {
      label: "Efficiency trials",
      headings: ["Released on", "#Released", "#Recaptured", "Stratum"],
      rows: trials.map((trial) => [
        clockTime(trial.time, zone),
        number(trial.released),
        number(trial.recaptured),
        trial.leftOut
          ? `Left out: ${trial.leftOut}`
          : strata.findIndex((row) => row.trials.includes(trial.id)) + 1,
      ]),
    },
    {
      label: "Hours",
      headings: ["Trap", "#Fishing", "#Of which measured", "#Stopped", "#Pulled", "#Unknown"],
      rows: effort.map((row) => [
        row.trap,
        ...[
          row.fishingHours,
          row.measuredHours,
          row.stoppedHours,
          row.pulledHours,
          row.unknownHours,
        ].map((hours) => number(hours)),
      ]),
    },
  ];
}
