/** One visit, in its four parts. A closed one can be corrected in the same way as an open one. */

import { clockTime, secondsSince, span } from "/shared/format.js";
import { html } from "/shared/html.js";
import { Arrival } from "./arrival.js";
import { HandlingWarnings } from "./care.js";
import { Closing } from "./closing.js";
import { DataSheet } from "./data-sheet.js";
import { FishScreen } from "./fish.js";

/** @import { VNode } from "preact" */
/** @import { AtVisit } from "./types.js" */

const FORGOTTEN_AFTER_SECONDS = 8 * 3600;
const TABS = [
  { path: "arrival", title: "Trap", Part: Arrival },
  { path: "fish", title: "Fish", Part: FishScreen },
  { path: "close", title: "Close", Part: Closing },
  { path: "sheet", title: "Sheet", Part: DataSheet },
];

/**
 * @param {AtVisit & {tab: string}} props
 * @returns {VNode}
 */
export function VisitScreen({ tab, ...at }) {
  const { logbook, visit, zone } = at;
  const { body } = visit;
  if (visit.deleted) {
    return html`<p class="card">
      This visit was discarded.
      <button onClick=${() => logbook.amend(visit, body, "restored")}>Restore it</button>
    </p>`;
  }
  const current = TABS.find(({ path }) => path === tab) ?? TABS[1];
  const age = secondsSince(body.time, Date.parse(logbook.now()));
  const forgotten = body.open && !body.particulars?.fromPaper && age > FORGOTTEN_AFTER_SECONDS;
  const links = TABS.map(
    (each) =>
      html`<a href="#${visit.id}/${each.path}" aria-current=${each === current ? "page" : undefined}
        >${each.title}</a
      >`,
  );
  return html`
    <div class="row unprinted">
      <nav class="tabs">${links}</nav>
      <p class="faint">${body.trap}, ${clockTime(body.time, zone)}${!body.open && ", closed"}</p>
    </div>
    ${
      forgotten &&
      html`<p class="notice warn unprinted">
        ▲ This visit began ${span(age)} ago. For a new check, close it and open another.
      </p>`
    }
    <${HandlingWarnings} ...${at} trap=${body.trap} visit=${body} />
    <${current.Part} ...${at} />
  `;
}
