/** An estimate, with what a biologist needs to judge it. */
import { html } from "/shared/html.js";
import { dateIn, number } from "/shared/format.js";
import { DailyChart, EfficiencyChart, TimingChart } from "./passage-charts.js";
import { tables } from "./passage-tables.js";
import { inWords } from "./recipe-fields.js";
import { DataTable } from "./data-table.js";
/** @import { VNode } from "preact" */
/** @import { Passage } from "./passage-types.js" */

/**
 * @param {{passage: Passage, download?: string}} props
 * @returns {VNode}
 */
export function Result({ passage, download }) {
  const facts = [
    ["Counted catch", number(passage.observedCatch)],
    ["Filled-in catch", number(passage.addedCatch)],
    ["Passage filled in", `${number(100 * passage.filledShare, 1)}%`],
    ["Released", number(passage.released)],
    ["Recaptured", number(passage.recaptured)],
    ["Standard error", number(passage.se)],
  ].map(
    ([name, value]) =>
      html`<div>
        <dt class="faint">${name}</dt>
        <dd class="value">${value}</dd>
      </div>`,
  );
  const trials = passage.trials.map((trial) => ({
    ...trial,
    date: dateIn(trial.time, passage.zone),
  }));
  const { normal, logNormal } = passage;
  return html`
    <section class="card">
      <div>
        <p>
          <output class="figure" aria-label="Passage">${number(passage.estimate)}</output>
          unmarked
          ${[passage.origin, passage.run, passage.stage, passage.species].filter(Boolean).join(" ")}
        </p>
        <p>
          95% interval ${number(passage.lower)} to ${number(passage.upper)}, by the
          ${passage.method} method, ${passage.from} to ${passage.to}
        </p>
      </div>
      <dl class="fields">${facts}</dl>
      <div class="row">
        <h2>Daily passage</h2>
        ${download && html`<a class="end" href=${download}>Download as CSV</a>`}
      </div>
      <${DailyChart} daily=${passage.daily} />
    </section>
    <section class="card">
      <h2>Read this with the estimate</h2>
      <ul>
        ${passage.warnings.map((warning) => html`<li>${warning}</li>`)}
      </ul>
      <p>
        With nothing filled in, it would be ${number(passage.unfilled.stratified)}. The normal
        interval is ${number(normal.lower)} to ${number(normal.upper)}, and the log-normal
        ${number(logNormal.lower)} to ${number(logNormal.upper)}.
      </p>
      ${
        passage.ess &&
        html`<p>
          It is the median of ${number(passage.ess)} effective draws, with R-hat
          ${number(passage.rhat ?? 1, 3)}.
        </p>`
      }
      <h3>Recipe: ${passage.method}</h3>
      <ul>
        ${[...inWords(passage.recipe), ...passage.steps].map((step) => html`<li>${step}</li>`)}
      </ul>
    </section>
    <div class="columns">
      <section class="card">
        <h2>Run timing</h2>
        <${TimingChart} daily=${passage.daily} />
        <p>${passage.timing.map(({ percent, date }) => `${percent}% by ${date}`).join(", ")}</p>
      </section>
      <section class="card">
        <h2>Efficiency</h2>
        <${EfficiencyChart} passage=${{ ...passage, trials }} />
      </section>
    </div>
    ${tables(passage)
      .filter((table) => table.rows.length)
      .map(
        (table) =>
          html`<section class="card">
            <h2>${table.label}</h2>
            <${DataTable} ...${table} />
          </section>`,
      )}
  `;
}
