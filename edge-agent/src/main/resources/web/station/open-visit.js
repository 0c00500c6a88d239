/** A visit in progress: the tally, what it adds up to, and closing it. */

import { useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { Choice, submitted } from "/shared/controls.js";
import { clockTime, number, secondsSince, span } from "/shared/format.js";
import { CatchTable } from "/shared/trap.js";
import { Tally } from "./tally.js";

/** @import { VNode } from "preact" */
/** @import { Visit } from "/shared/records.js" */
/** @import { Logbook } from "./logbook.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Station, Subject } from "./types.js" */
/** @typedef {{logbook: Logbook, sheet: Sheet, station: Station, visit: Subject<Visit>}} Props */

const FORGOTTEN_AFTER_SECONDS = 8 * 3600;
const LEFT = [
  ["continue", "Fishing"],
  ["end", "Pulled"],
];
const NO_FISH = [
  ["none_caught", "The box was empty"],
  ["released_uncounted", "Let go uncounted"],
  ["left_in_box", "Left in the box"],
];

/**
 * @param {Props} props
 * @returns {VNode}
 */
export function OpenVisit(props) {
  const { logbook, sheet, station, visit } = props;
  const last = sheet.catchOf(visit.id).pop();
  const age = secondsSince(visit.body.time, Date.parse(logbook.now()));
  const by = visit.body.crew ?? "";
  const undo = () =>
    logbook.enter("deletion", {}, by, { subject: last ?? visit, reason: "undone" });
  const discard = () => confirm("Discard this visit?") && undo();
  return html`
    <${Tally} ...${props} />
    <section class="card">
      <h2>Visit to ${visit.body.trap}, ${clockTime(visit.body.time, station.site?.zone)}</h2>
      ${
        age > FORGOTTEN_AFTER_SECONDS &&
        html`<p class="notice warn">
          ▲ This visit began ${span(age)} ago. For a new check, close it first.
        </p>`
      }
      ${
        last
          ? html`
              <button onClick=${undo}>
                Undo ${number(last.body.count)}
                ${last.body.species}${last.body.release && ", recaptured"}
              </button>
              <${CatchTable} counts=${sheet.countsOf(visit.id)} />
            `
          : html`<p>
              No fish yet. <button class="plain" onClick=${discard}>Discard this visit</button>
            </p>`
      }
      <${Close} ...${props} hasFish=${Boolean(last)} />
    </section>
  `;
}

/**
 * With no fish, the crew must say whether that is a true zero.
 * @param {Props & {hasFish: boolean}} props
 * @returns {VNode}
 */
function Close({ logbook, visit, hasFish }) {
  const { body } = visit;
  const [left, setLeft] = useState(body.kind === "end" ? "end" : "continue");
  const [noFish, setNoFish] = useState("");
  const close = submitted((fields) => {
    const fishing = body.trapState === "stopped" ? "restart" : "continue";
    /** @type {Visit} */
    const closed = {
      ...body,
      kind: left === "end" ? "end" : body.kind === "start" ? "start" : fishing,
      fish: hasFish ? "processed" : noFish,
      notes: fields.notes.trim() || undefined,
      open: false,
    };
    logbook.enter("visit", closed, body.crew ?? "", { subject: visit, reason: "closed" });
  });
  return html`
    <form class="stack" onSubmit=${close}>
      ${!hasFish && html`<${Choice} label="To close with no fish, say why" options=${NO_FISH} value=${noFish} onChange=${setNoFish} />`}
      <${Choice} label="The trap is left" options=${LEFT} value=${left} onChange=${setLeft} />
      <label
        >Notes <textarea name="notes" maxlength="4000" rows="1" defaultValue=${body.notes ?? ""} />
      </label>
      <button class="primary" disabled=${!hasFish && !noFish}>Close visit</button>
    </form>
  `;
}
