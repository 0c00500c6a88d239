/** The screen at the live box. Nothing above the buttons changes height as fish are entered. */

import { useState } from "/lib/preact.js";
import { Choice } from "/shared/controls.js";
import { number } from "/shared/format.js";
import { html } from "/shared/html.js";
import { Take } from "./care.js";
import { FishDetails, ORIGINS, forNextFish, withTag } from "./fish-details.js";
import { FishList, VisitTotals } from "./fish-list.js";
import { InHand, lastOwn } from "./in-hand.js";
import { useKeyboard } from "./keyboard.js";
import { Histogram, LengthPad } from "./length-pad.js";
import { speciesButtons } from "./lists.js";
import { PlusCount } from "./plus-count.js";
import { quotaOf, runAtDate, unlikely } from "./rules.js";
import { beep } from "./sound.js";
import { SpeciesPicker } from "./species.js";
import { historyOf, useScans } from "./tags.js";
import { localTime } from "/shared/times.js";
import { Recaptures } from "./trials.js";

/** @import { VNode } from "preact" */
/** @import { AtVisit, Fish } from "./types.js" */

/**
 * @param {AtVisit} at
 * @returns {VNode}
 */
export function FishScreen(at) {
  const { logbook, programme, visit, zone } = at;
  // After a reload the species must be the one that the crew was measuring.
  const [next, setNext] = useState(() => {
    const last = lastOwn(at, (fish) => !fish.release)?.body;
    return forNextFish(last ?? { species: speciesButtons(at)[0], origin: "natural", count: 1 });
  });
  const scans = useScans(at);

  /** @param {Fish} fish */
  const add = (fish) => {
    const run = fish.run
      ? undefined
      : runAtDate(programme, fish, localTime(visit.body.time, zone).slice(5, 10));
    const whole = run ? { ...fish, run, exam: { ...fish.exam, runBy: "length at date" } } : fish;
    logbook.enter("catch", { visit: visit.id, ...whole }, visit.id);
    beep(unlikely(programme, whole) ? "doubt" : "saved");
  };
  /** @param {Partial<Fish>} found */
  const addNext = (found) => {
    const fish = { ...next, ...found };
    const tag = fish.count === 1 ? scans.inHand : undefined;
    add(tag ? withTag(fish, tag, historyOf(at, tag).release) : fish);
    setNext(forNextFish(next));
  };
  const undo = () => {
    const last = lastOwn(at);
    if (!last) return;
    logbook.amend(last, null, "undone");
    beep("undone");
  };
  /** @param {number} forkLengthMm */
  const measure = (forkLengthMm) => addNext({ forkLengthMm });
  const typed = useKeyboard({ onLength: measure, onTag: scans.add, onUndo: undo });

  const { quota, measured } = quotaOf(at, next.species);
  const met = quota !== undefined && measured >= quota;
  const lengths = logbook.ledger.sheet(visit.id).lengths.get(next.species) ?? new Map();
  return html`
    <div class="bench">
      <section class="card">
        <${SpeciesPicker}
          ...${at}
          value=${next.species}
          onChange=${(/** @type {string} */ species) =>
            setNext({ species, origin: next.origin, count: 1 })}
        />
        <p class="one-line ${met ? "good" : ""}" role="status">
          ${
            quota === undefined
              ? `${number(measured)} measured today`
              : met
                ? `✓ ${measured} measured: tally the rest`
                : `${quota - measured} of ${quota} left to measure`
          }
        </p>
        <div class="choices">
          ${[1, 5, 10].map(
            (count) =>
              html`<button class=${met ? "primary" : ""} onClick=${() => addNext({ count })}>
                +${count}
              </button>`,
          )}
        </div>
        <${LengthPad} key=${next.species} lengths=${lengths} onLength=${measure} />
      </section>
      <section class="card">
        <${Choice}
          label="Origin"
          options=${ORIGINS}
          value=${next.origin}
          onChange=${(/** @type {string} */ origin) => setNext({ ...next, origin })}
        />
        <${Histogram} lengths=${lengths} />
        <${Recaptures} ...${at} onRecapture=${add} />
        <div>
          <details>
            <summary>More about the next fish</summary>
            <${FishDetails} desk=${at} fish=${next} onChange=${setNext} />
          </details>
          <details>
            <summary>Plus count</summary>
            <${PlusCount} onCount=${addNext} />
          </details>
          <${FishList} ...${at} />
        </div>
        <${VisitTotals} ...${at} />
        <${Take} ...${at} />
      </section>
    </div>
    <${InHand}
      at=${at}
      next=${next}
      scans=${scans}
      typed=${typed}
      onUndo=${undo}
      onRecord=${() => addNext({})}
    />
  `;
}
