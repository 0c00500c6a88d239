/** Where the crew's entries have got to: this tablet, the station, or the server. */

import { count } from "/shared/format.js";
import { html } from "/shared/html.js";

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
function sign({ outbox, link, unconfirmed, lastEntry, station }) {
  const { waiting, refused, unstored } = outbox;
  if (refused.size > 0) return ["bad", `✖ ${count(refused.size, "entry", "entries")} refused`];
  if (link === "sought") return ["faint", "… Connecting"];
  if (link !== "found") {
    if (unstored.size > 0) return ["bad", "✖ No station or storage: do not reload"];
    const why = link === "locked" ? "PIN needed" : "No station";
    return ["bad", waiting.size > 0 ? `✖ ${why}: ${waiting.size} on this tablet only` : `✖ ${why}`];
  }
  if (waiting.size > 0) return ["faint", "… Saving"];
  return unconfirmed.size > 0 || lastEntry > (station?.acknowledged ?? 0)
    ? ["good", "✓ Saved, not yet on the server"]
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
  return [...logbook.outbox.refused.values()].map(
    ({ record, refusal }) => html`
      <section class="card is-bad" role="alert">
        <p class="bad">
          ✖ The station refused this ${record.type}, so it is not counted: ${refusal}
        </p>
        <pre>${JSON.stringify(record.body, null, 2)}</pre>
        <button onClick=${() => discard(record.id)}>
          I have entered it again: discard this copy
        </button>
      </section>
    `,
  );
}
