/** Where the crew's entries have got to: this tablet, the station, or the server. */

import { html } from "/shared/html.js";
import { count } from "/shared/format.js";

/** @import { VNode } from "preact" */
/** @import { Logbook } from "./logbook.js" */

/**
 * One line high whatever it says, so that the buttons below never move under a finger.
 * @param {{logbook: Logbook}} props
 * @returns {VNode}
 */
export function SavedSign({ logbook }) {
  const [tone, words] = sign(logbook);
  return html`<p role="status" class="sign ${tone}">${words}</p>`;
}

/**
 * @param {Logbook} logbook
 * @returns {[tone: string, words: string]}
 */
function sign(logbook) {
  const unsent = logbook.outbox.all();
  const refused = unsent.filter(({ refusal }) => refusal).length;
  const waiting = logbook.notOnServer();
  if (refused > 0) return ["bad", `✖ ${count(refused, "entry", "entries")} refused`];
  if (!logbook.reachable) {
    return [
      "bad",
      unsent.length > 0 ? `✖ No station: ${unsent.length} on this tablet only` : "✖ No station",
    ];
  }
  if (unsent.length > 0) return ["faint", "… Saving"];
  return waiting > 0
    ? ["good", `✓ Saved, ${waiting} not yet on the server`]
    : ["good", "✓✓ Saved and on the server"];
}

/**
 * @param {{logbook: Logbook}} props
 * @returns {VNode[]}
 */
export function Refused({ logbook }) {
  /** @param {string} id */
  const discard = (id) => {
    if (confirm("Discard this entry for good?")) logbook.outbox.remove(id);
    logbook.onChange();
  };
  return logbook.outbox
    .all()
    .filter(({ refusal }) => refusal)
    .map(
      ({ entry, refusal }) => html`
        <section class="card is-bad" role="alert">
          <p class="bad">
            ✖ The station refused this ${entry.type}, so it is not counted: ${refusal}
          </p>
          <pre>${JSON.stringify(entry.body, null, 2)}</pre>
          <button onClick=${() => discard(entry.id)}>
            I have entered it again: discard this copy
          </button>
        </section>
      `,
    );
}
