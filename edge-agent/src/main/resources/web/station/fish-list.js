/** A visit's fish: their totals, and each entry, to correct. */

import { useState } from "/lib/preact.js";
import { Choice, select } from "/shared/controls.js";
import { html } from "/shared/html.js";
import { CatchTable } from "/shared/trap.js";
import { numberField, textField } from "./fields.js";
import { FishDetails, ORIGINS, describeFish } from "./fish-details.js";
import { History } from "./history.js";
import { searchSpecies } from "./lists.js";
import { runAtDate, unlikely } from "./rules.js";
import { localTime } from "/shared/times.js";

/** @import { VNode } from "preact" */
/** @import { Catch, SpeciesCount } from "/shared/records.js" */
/** @import { AtVisit, Subject } from "./types.js" */

const AT_A_TIME = 10;

/**
 * @param {AtVisit} at
 * @returns {VNode | null}
 */
export function VisitTotals({ logbook, visit }) {
  /** @type {Map<string, SpeciesCount>} */
  const counts = new Map();
  for (const total of logbook.ledger.totalsOf(visit.id)) {
    const species =
      total.origin === "hatchery" && !total.release ? `${total.species}, hatchery` : total.species;
    const row = counts.get(species) ?? { species, unmarked: 0, recaptured: 0 };
    row[total.release ? "recaptured" : "unmarked"] += total.fish;
    counts.set(species, row);
  }
  return counts.size > 0 ? html`<${CatchTable} counts=${[...counts.values()]} />` : null;
}

/**
 * @param {AtVisit} at
 * @returns {VNode}
 */
export function FishList(at) {
  const { fish } = at.logbook.ledger.sheet(at.visit.id);
  const [shown, show] = useState(0);
  const [editing, edit] = useState("");
  const rows = fish
    .slice(Math.max(0, fish.length - shown))
    .reverse()
    .map((each) =>
      each.id === editing
        ? html`<${Correction} key=${each.id} at=${at} fish=${each} onDone=${() => edit("")} />`
        : html`<button key=${each.id} onClick=${() => edit(each.id)}>
            ${
              each.deleted ? "Deleted: " : unlikely(at.programme, each.body) && "▲ "
            }${describeFish(each.body)}
          </button>`,
    );
  /** @param {{currentTarget: HTMLDetailsElement}} event */
  const toggled = (event) => show(event.currentTarget.open ? AT_A_TIME : 0);
  return html`
    <details onToggle=${toggled}>
      <summary>Correct an entry</summary>
      <div class="stack">
        ${rows}
        ${
          fish.length > shown &&
          html`<button class="plain" onClick=${() => show(shown * 4)}>Earlier entries</button>`
        }
      </div>
    </details>
  `;
}

/**
 * @param {{at: AtVisit, fish: Subject<Catch>, onDone: () => void}} props
 * @returns {VNode}
 */
function Correction({ at, fish, onDone }) {
  const [draft, setDraft] = useState(fish.body);
  const [reason, setReason] = useState(/** @type {string | undefined} */ (undefined));
  /** @param {Partial<Catch>} changes */
  const set = (changes) => setDraft((now) => ({ ...now, ...changes }));
  /** @param {Catch | null} body */
  const save = (body) => {
    const suggested = body?.exam?.runBy === "length at date";
    const day = localTime(at.visit.body.time, at.zone).slice(5, 10);
    at.logbook.amend(
      fish,
      suggested ? { ...body, run: runAtDate(at.programme, body, day) } : body,
      reason ?? "corrected",
    );
    onDone();
  };
  const species = [...new Set([draft.species, ...searchSpecies(at, "")])].map((name) => [
    name,
    name,
  ]);
  return html`
    <div class="card">
      ${select("Species", species, draft.species, (species) => set({ species }))}
      <div class="fields">
        ${numberField("Fork length, mm", draft.forkLengthMm, (forkLengthMm) =>
          set({ forkLengthMm }),
        )}
        ${numberField(
          "Number",
          draft.count,
          (count) => count !== undefined && set({ count, basis: undefined }),
          { whole: true },
        )}
      </div>
      <${Choice}
        label="Its origin"
        options=${ORIGINS}
        value=${draft.origin}
        onChange=${(/** @type {string} */ origin) => set({ origin })}
      />
      <${FishDetails} desk=${at} fish=${draft} onChange=${setDraft} />
      ${textField("Reason", reason, setReason)}
      <div class="choices">
        <button class="primary" onClick=${() => save(draft)}>
          ${fish.deleted ? "Restore" : "Save the correction"}
        </button>
        ${!fish.deleted && html`<button onClick=${() => save(null)}>Delete</button>`}
        <button onClick=${onDone}>Cancel</button>
      </div>
      <${History} subject=${fish} zone=${at.zone} />
    </div>
  `;
}
