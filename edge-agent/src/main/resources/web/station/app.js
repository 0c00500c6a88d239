/** The crew's page. */

import { render, useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { Choice } from "/shared/controls.js";
import { Upkeep } from "/shared/upkeep.js";
import { BetweenVisits } from "./between-visits.js";
import { Instruments } from "./instruments.js";
import { Logbook } from "./logbook.js";
import { OpenVisit } from "./open-visit.js";
import { Releases } from "./releases.js";
import { Refused, SavedSign } from "./saved.js";
import { Sheet } from "./sheet.js";

/** @import { VNode } from "preact" */
/** @import { Station } from "./types.js" */

/**
 * @param {{logbook: Logbook}} props
 * @returns {VNode}
 */
function App({ logbook }) {
  const { station } = logbook;
  return html`
    <header class="bar pinned">
      <h1>${station?.site?.site ?? "Smoltline"}</h1>
      <${SavedSign} logbook=${logbook} />
    </header>
    <main>
      <${Refused} logbook=${logbook} />
      ${station ? html`<${Traps} logbook=${logbook} station=${station} />` : html`<p>Looking for the station…</p>`}
    </main>
  `;
}

/**
 * @param {{logbook: Logbook, station: Station}} props
 * @returns {VNode}
 */
function Traps({ logbook, station }) {
  const { traps } = station.status;
  const [chosen, choose] = useState(traps[0].name);
  const [upkeep, showUpkeep] = useState(false);
  const trap = traps.find(({ name }) => name === chosen) ?? traps[0];
  const sheet = new Sheet(logbook.entries());
  const visit = sheet.visitsTo(trap.name).find(({ body }) => body.open);
  const shared = { logbook, sheet, station };
  const names = traps.map(({ name }) => [name, name]);
  return html`
    ${traps.length > 1 && html`<${Choice} label="Trap" options=${names} value=${trap.name} onChange=${choose} />`}
    <div class="columns">
      ${
        visit
          ? html`<${OpenVisit} key=${visit.id} ...${shared} visit=${visit} />`
          : html`<${BetweenVisits} key=${trap.name} ...${shared} trap=${trap} />`
      }
    </div>
    <div class="columns">
      <${Instruments} trap=${trap} pulled=${sheet.pulled(trap.name)} logbook=${logbook} />
      <${Releases} ...${shared} />
    </div>
    <button aria-expanded=${String(upkeep)} onClick=${() => showUpkeep(!upkeep)}>
      Logger files, calibrations and services
    </button>
    ${upkeep && html`<${Upkeep} scope=${{}} instruments=${traps.flatMap((each) => each.readings.map(({ reading }) => reading.instrument))} />`}
  `;
}

const logbook = new Logbook();
logbook.onChange = () => render(html`<${App} logbook=${logbook} />`, document.body);
logbook.onChange();
logbook.start();
addEventListener("beforeunload", (event) => {
  if (logbook.outbox.unstored.size > 0) event.preventDefault();
});
