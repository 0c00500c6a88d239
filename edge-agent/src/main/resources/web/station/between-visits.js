/** The form that opens a visit, and what the last one found. */

import { useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { Choice, submitted } from "/shared/controls.js";
import { clockTime } from "/shared/format.js";
import { CatchTable } from "/shared/trap.js";

/** @import { VNode } from "preact" */
/** @import { Visit } from "/shared/records.js" */
/** @import { Logbook } from "./logbook.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Station, Subject, TrapStatus } from "./types.js" */

const FOUND = [
  ["normal", "Fishing normally"],
  ["abnormal", "Fishing badly"],
  ["stopped", "Stopped"],
  ["not_in_service", "Out of the water"],
];
const CONE = [
  ["full", "Full cone"],
  ["half", "Half cone"],
];

/**
 * @param {{logbook: Logbook, sheet: Sheet, station: Station, trap: TrapStatus}} props
 * @returns {VNode}
 */
export function BetweenVisits({ logbook, sheet, station, trap }) {
  /** @type {Subject<Visit> | undefined} */
  const last = sheet.visitsTo(trap.name)[0];
  const [chosenState, setState] = useState("");
  const [cone, setCone] = useState(last?.body.cone?.half ? "half" : "full");
  const sensed = trap.cone === "stopped" ? "stopped" : "normal";
  const trapState = chosenState || (sheet.pulled(trap.name) ? "not_in_service" : sensed);
  const setting = trapState === "not_in_service";

  const open = submitted((fields) => {
    const crew = fields.crew.trim();
    /** @type {Visit} */
    const visit = {
      trap: trap.name,
      time: logbook.now(),
      kind: setting ? "start" : "continue",
      trapState,
      fish: setting ? "not_applicable" : undefined,
      cone: { half: cone === "half" },
      crew: crew || undefined,
      open: !setting,
    };
    logbook.enter("visit", visit, crew);
    setState("");
  });

  return html`
    <form class="card" onSubmit=${open}>
      <h2>New visit to ${trap.name}</h2>
      <${Choice}
        label="The trap was found"
        options=${FOUND}
        value=${trapState}
        onChange=${setState}
      />
      ${!setting && html`<${Choice} label="Since the last visit it fished a" options=${CONE} value=${cone} onChange=${setCone} />`}
      <label
        >Crew <input name="crew" maxlength="200" defaultValue=${last?.body.crew ?? ""}
      /></label>
      <button class="primary">${setting ? "Start trapping now" : "Open visit"}</button>
    </form>
    ${last && html`<${LastVisit} logbook=${logbook} sheet=${sheet} zone=${station.site?.zone} visit=${last} />`}
  `;
}

/**
 * @param {{logbook: Logbook, sheet: Sheet, zone?: string, visit: Subject<Visit>}} props
 * @returns {VNode}
 */
function LastVisit({ logbook, sheet, zone, visit }) {
  const { body } = visit;
  const counts = sheet.countsOf(visit.id);
  const reopen = () =>
    logbook.enter("visit", { ...body, fish: undefined, open: true }, body.crew ?? "", {
      subject: visit,
      reason: "reopened",
    });
  const noCatch = body.fish === "none_caught" ? "No fish were caught." : "No fish were counted.";
  return html`
    <section class="card">
      <h2>Last visit</h2>
      <p>
        ${clockTime(body.time, zone)}. ${body.kind === "start" && "Trapping started."}
        ${body.kind === "end" && "The trap was pulled."}
      </p>
      ${counts.length > 0 ? html`<${CatchTable} counts=${counts} />` : html`<p>${noCatch}</p>`}
      ${body.notes && html`<p>${body.notes}</p>`}
      <button onClick=${reopen}>Reopen to correct it</button>
    </section>
  `;
}
