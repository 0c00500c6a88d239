/** The strip that stays at the foot of the screen: the last fish, the next, and any question. */

import { useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { overPermit } from "./care.js";
import { describeFish, withTag } from "./fish-details.js";
import { tagOf } from "./ledger.js";
import { unlikely } from "./rules.js";
import { historyOf } from "./tags.js";
import { overRecaptured } from "./trials.js";

/** @import { VNode } from "preact" */
/** @import { Catch } from "/shared/records.js" */
/** @import { Scans } from "./tags.js" */
/** @import { AtVisit, Fish, Subject } from "./types.js" */

/**
 * @param {AtVisit} at
 * @param {(fish: Catch) => boolean} [which]
 * @returns {Subject<Catch> | undefined} this tablet's last entry that still stands
 */
export function lastOwn({ logbook, visit }, which = () => true) {
  const { fish } = logbook.ledger.sheet(visit.id);
  for (let i = fish.length - 1; i >= 0; i--) {
    if (!fish[i].deleted && fish[i].id.startsWith(logbook.device) && which(fish[i].body))
      return fish[i];
  }
  return undefined;
}

/**
 * @param {{
 *   at: AtVisit,
 *   next: Fish,
 *   scans: Scans,
 *   typed: string,
 *   onUndo: () => void,
 *   onRecord: () => void,
 * }} props
 * @returns {VNode}
 */
export function InHand({ at, next, scans, typed, onUndo, onRecord }) {
  const [kept, keep] = useState("");
  const last = lastOwn(at);
  const question =
    last &&
    last.id !== kept &&
    (unlikely(at.programme, last.body) ?? overRecaptured(at, last.body.release));
  const permit = overPermit(at);
  return html`
    <div class="foot">
      ${
        scans.inHand &&
        html`<${Tag}
          at=${at}
          scans=${scans}
          code=${scans.inHand}
          last=${last}
          onRecord=${onRecord}
        />`
      }
      ${
        question &&
        html`<div class="inline" role="alert">
          <p class="warn">▲ ${question}</p>
          <button onClick=${() => keep(last.id)}>Keep it</button>
        </div>`
      }
      <div class="inline">
        <div>
          <p class="one-line">
            ${
              last ? `Last: ${describeFish(last.body)}` : "Tap a length, or type it and press Enter"
            }
          </p>
          ${
            permit
              ? html`<p class="one-line bad">✖ ${permit}</p>`
              : html`<p class="one-line faint">
                  ${typed ? `Typing: ${typed}` : `Next: ${describeFish(next).replace(/^1 /, "")}`}
                </p>`
          }
        </div>
        <button disabled=${!last} onClick=${onUndo}>Undo</button>
      </div>
    </div>
  `;
}

/**
 * @param {{
 *   at: AtVisit,
 *   scans: Scans,
 *   code: string,
 *   last?: Subject<Catch>,
 *   onRecord: () => void,
 * }} props
 * @returns {VNode}
 */
function Tag({ at, scans, code, last, onRecord }) {
  const { words, release } = historyOf(at, code);
  const single = last && last.body.count === 1 && !tagOf(last.body) ? last : undefined;
  return html`
    <p role="status"><b>Tag ${code}: ${words}.</b> It goes on the next fish.</p>
    <div class="choices">
      <button onClick=${onRecord}>Record unmeasured</button>
      ${
        single &&
        html`<button
          onClick=${() =>
            at.logbook.amend(single, withTag(single.body, code, release), "tag added")}
        >
          Put on the last fish
        </button>`
      }
      <button onClick=${() => scans.dismiss(code)}>Ignore</button>
    </div>
  `;
}
