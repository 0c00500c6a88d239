/** How the trap is left, what the visit comes to, and what it still lacks. */

import { Choice } from "/shared/controls.js";
import { count, number } from "/shared/format.js";
import { html } from "/shared/html.js";
import { LEFT } from "/shared/trap.js";
import { LIKELY_RPM, note, sourceOf } from "./arrival.js";
import { changeVisit, fillCone } from "./autofill.js";
import { Take } from "./care.js";
import { numberField, textField } from "./fields.js";
import { VisitTotals } from "./fish-list.js";
import { History } from "./history.js";
import { Photos } from "./photos.js";
import { quotaOf, unlikely } from "./rules.js";

/** @import { VNode } from "preact" */
/** @import { Visit } from "/shared/records.js" */
/** @import { AtVisit } from "./types.js" */

export const NO_FISH = [
  ["none_caught", "The box was empty"],
  ["released_uncounted", "Let go uncounted"],
  ["left_in_box", "Left in the box"],
  ["not_applicable", "It had not been fishing"],
];
const DEBRIS = ["None", "Light", "Medium", "Heavy"].map((name) => [name, name]);
const USE = [
  ["use", "Use it"],
  ["exclude", "Leave it out"],
];

/**
 * @param {AtVisit} at
 * @returns {VNode}
 */
export function Closing(at) {
  const { logbook, visit } = at;
  const { body } = visit;
  const totals = logbook.ledger.totalsOf(visit.id);
  const hasFish = totals.length > 0;
  const said = NO_FISH.some(([code]) => code === body.fish);
  const dead = totals.reduce((sum, total) => sum + total.dead, 0);
  /** @type {(field: keyof Visit) => (value: unknown) => void} */
  const set = (field) => (value) => changeVisit(at, () => ({ [field]: value }));
  /** @param {number | undefined} rpmOnLeaving */
  const setRpm = (rpmOnLeaving) =>
    changeVisit(at, (now) => ({ cone: { ...now.cone, rpmOnLeaving } }), "rpmOnLeaving");
  const discard = () => confirm("Discard this visit?") && logbook.amend(visit, null, "discarded");
  const lacking = missing(at);
  return html`
    <div class="columns">
      <section class="card">
        ${
          !hasFish &&
          html`<${Choice}
            label="With no fish, say why"
            options=${NO_FISH}
            value=${body.fish}
            onChange=${set("fish")}
          />`
        }
        <${Choice}
          label="Debris"
          options=${DEBRIS}
          value=${body.particulars?.debris}
          onChange=${(/** @type {string} */ debris) => note(at, { debris })}
        />
        <${Choice}
          label="The trap is left"
          options=${LEFT}
          value=${body.kind}
          onChange=${set("kind")}
        />
        ${numberField("RPM after cleaning", body.cone.rpmOnLeaving, setRpm, {
          likely: LIKELY_RPM,
          note: sourceOf(at, "rpmOnLeaving"),
        })}
        ${textField("Notes", body.notes, set("notes"), 4000)}
        <${Choice}
          label="In estimates, this catch"
          options=${USE}
          value=${body.excluded ? "exclude" : "use"}
          onChange=${(/** @type {string} */ use) => set("excluded")(use === "exclude")}
        />
        <${Photos} ...${at} />
      </section>
      <section class="card">
        <h2>Summary</h2>
        ${hasFish ? html`<${VisitTotals} ...${at} />` : html`<p>No fish have been entered.</p>`}
        ${
          hasFish &&
          html`<p>
            ${number(totals.reduce((sum, total) => sum + total.measured, 0))} measured,
            ${number(dead)} dead.
          </p>`
        }
        <${Take} ...${at} />
        ${
          lacking.length > 0 &&
          html`<div class="notice warn">
            ▲ Still missing:
            <ul>
              ${lacking.map((words) => html`<li>${words}</li>`)}
            </ul>
          </div>`
        }
        ${
          body.open
            ? html`<button class="primary" disabled=${!hasFish && !said} onClick=${() => close(at)}>
                Close visit
              </button>`
            : html`<a class="button primary" href="#">Done</a>`
        }
        ${!hasFish && html`<button class="plain" onClick=${discard}>Discard this visit</button>`}
        <${History} subject=${visit} zone=${at.zone} />
      </section>
    </div>
  `;
}

/** @param {AtVisit} at */
function close({ logbook, station, visit }) {
  const { body } = visit;
  if (!body.open) return;
  const trap = station.status.traps.find(({ name }) => name === body.trap);
  const timed =
    logbook.link === "found" &&
    trap?.cone === "turning" &&
    body.kind !== "end" &&
    !body.particulars?.fromPaper &&
    body.cone.rpmOnLeaving === undefined;
  const rpmOnLeaving = timed ? trap.rpm : body.cone.rpmOnLeaving;
  const fromInstruments = [
    ...(body.particulars?.fromInstruments ?? []),
    ...(timed && rpmOnLeaving ? ["rpmOnLeaving"] : []),
  ];
  const fish = logbook.ledger.totalsOf(visit.id).length > 0 ? "processed" : body.fish;
  logbook.amend(
    visit,
    {
      ...body,
      fish,
      open: false,
      cone: { ...body.cone, rpmOnLeaving },
      particulars: { ...body.particulars, fromInstruments },
    },
    "closed",
  );
  if (body.kind !== "start") fillCone(logbook, visit.id);
  location.hash = `${visit.id}/sheet`;
}

/**
 * None of these stops the visit from being closed.
 * @param {AtVisit} at
 * @returns {string[]}
 */
function missing(at) {
  const { body, id } = at.visit;
  const { ledger } = at.logbook;
  const fished = !["start", "drive_by"].includes(body.kind);
  const unmeasured = at.programme.measure.flatMap(({ species }) => {
    const { quota = 0, measured } = quotaOf(at, species);
    const spare = ledger
      .totalsOf(id)
      .some((total) => total.species === species && !total.release && total.fish > total.measured);
    return spare && measured < quota
      ? [`${count(quota - measured, "length")} of ${species}, for the day's quota`]
      : [];
  });
  const doubted = ledger
    .sheet(id)
    .fish.filter((fish) => !fish.deleted && unlikely(at.programme, fish.body)).length;
  return [
    !body.crew && "The crew",
    body.water?.water_temperature === undefined && "The water temperature",
    fished && body.cone.revolutions === undefined && "The revolutions",
    fished && body.cone.rpmOnArrival === undefined && "The RPM on arrival",
    fished && !body.particulars?.debris && "The debris",
    ["abnormal", "stopped"].includes(body.trapState ?? "") &&
      !body.particulars?.problem &&
      "Why the trap was not fishing normally",
    doubted > 0 && `A second look at ${count(doubted, "unlikely entry", "unlikely entries")}`,
    ...unmeasured,
  ].filter((words) => typeof words === "string");
}
