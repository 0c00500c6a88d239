/** Between visits: the trap now, a new visit, past ones, trials and upkeep. */

import { useState } from "/lib/preact.js";
import { Choice } from "/shared/controls.js";
import { clockTime, number } from "/shared/format.js";
import { html } from "/shared/html.js";
import { Upkeep } from "/shared/upkeep.js";
import { Take } from "./care.js";
import { Instruments } from "./instruments.js";
import { NewVisit } from "./new-visit.js";
import { Simulator } from "./simulator.js";
import { Trials } from "./trials.js";

/** @import { VNode } from "preact" */
/** @import { Desk } from "./types.js" */

const VISITS_AT_A_TIME = 4;

/**
 * @param {Desk} desk
 * @returns {VNode}
 */
export function Home(desk) {
  const { logbook, station } = desk;
  const { traps } = station.status;
  const [chosen, choose] = useState(traps[0].name);
  const [upkeep, showUpkeep] = useState(false);
  const trap = traps.find(({ name }) => name === chosen) ?? traps[0];
  const instruments = traps.flatMap((each) =>
    each.readings.map(({ reading }) => reading.instrument),
  );
  return html`
    ${
      traps.length > 1 &&
      html`<${Choice}
        label="Trap"
        options=${traps.map(({ name }) => [name, name])}
        value=${trap.name}
        onChange=${choose}
      />`
    }
    <div class="columns">
      <${NewVisit} key=${trap.name} ...${desk} trap=${trap} />
      <${Instruments}
        trap=${trap}
        pulled=${logbook.ledger.pulled(trap.name)}
        logbook=${logbook}
        units=${desk.programme.units}
      />
      ${station.simulated && html`<${Simulator} trap=${trap.name} />`}
      <${PastVisits} ...${desk} trap=${trap.name} />
      <${Trials} ...${desk} />
    </div>
    <div class="choices">
      <button aria-expanded=${String(upkeep)} onClick=${() => showUpkeep(!upkeep)}>
        Logger files, calibrations and services
      </button>
      <a class="button" href="/api/carry" download>Save records to carry to the server</a>
    </div>
    ${upkeep && html`<${Upkeep} scope=${{}} instruments=${instruments} />`}
  `;
}

/**
 * @param {Desk & {trap: string}} props
 * @returns {VNode}
 */
function PastVisits({ trap, ...desk }) {
  const { ledger } = desk.logbook;
  const [shown, show] = useState(VISITS_AT_A_TIME);
  const visits = ledger.visits(trap);
  const links = visits.slice(0, shown).map(({ id, body }) => {
    const fish = ledger.totalsOf(id).reduce((sum, total) => sum + total.fish, 0);
    const what = body.open
      ? ", still open"
      : { start: ", trapping started", end: ", pulled" }[body.kind];
    return html`<a class="button" href="#${id}/${body.open ? "fish" : "close"}"
      >${clockTime(body.time, desk.zone)}: ${number(fish)} fish${what}</a
    >`;
  });
  return html`
    <section class="card">
      <h2>Visits</h2>
      ${links.length > 0 ? links : html`<p>None yet.</p>`}
      ${
        visits.length > shown &&
        html`<button class="plain" onClick=${() => show(shown * 4)}>Earlier visits</button>`
      }
      <${Take} ...${desk} />
    </section>
  `;
}
