/** The marked groups of the whole site: which are out, and how many have come back. */

import { clockTime, number } from "/shared/format.js";
import { html } from "/shared/html.js";
import { speciesButtons } from "./lists.js";
import { describeMark, visible } from "./marks.js";

/** @import { VNode } from "preact" */
/** @import { Release } from "/shared/records.js" */
/** @import { AtVisit, Desk, Fish, OpenRelease } from "./types.js" */

const OPEN_FOR_MS = 14 * 86_400_000;

/**
 * @param {Release} release
 * @param {string | undefined} zone
 * @returns {string}
 */
export function describeRelease(release, zone) {
  const marks = visible(release.marks).map(describeMark);
  const tagged = marks.length < (release.marks?.length ?? 0) ? ["PIT tags"] : [];
  return [...marks, ...tagged, release.species, clockTime(release.time, zone)].join(", ");
}

/**
 * This station's groups that have been let go, and the recent ones of the site's other stations.
 * @param {Desk} desk
 * @returns {OpenRelease[]} latest first
 */
export function releasesAt({ logbook: { ledger }, station }) {
  const own = ledger.releases().map(({ id, body }) => ({ id, release: body }));
  return [...own, ...(station.site?.releases ?? []).filter(({ id }) => !ledger.subjects.has(id))]
    .filter(({ release }) => !release.holding?.waiting)
    .sort((a, b) => Date.parse(b.release.time) - Date.parse(a.release.time));
}

/**
 * @param {Desk} desk
 * @param {string} from
 * @param {string} [until]
 * @returns {OpenRelease[]} those that could be recaptured at some time between the two
 */
export function openBetween(desk, from, until = from) {
  return releasesAt(desk).filter(
    ({ release }) =>
      Date.parse(release.time) <= Date.parse(until) &&
      Date.parse(from) - Date.parse(release.time) < OPEN_FOR_MS,
  );
}

/**
 * @param {Desk} desk
 * @param {string} id
 * @returns {number} at all the site's stations
 */
export function recapturedOf({ logbook: { ledger }, station }, id) {
  const here = ledger
    .visits()
    .flatMap((visit) => ledger.totalsOf(visit.id))
    .filter(({ release }) => release === id);
  return here.reduce(
    (sum, total) => sum + total.fish,
    station.site?.elsewhere?.recaptured[id] ?? 0,
  );
}

/**
 * @param {Desk} desk
 * @param {string | undefined} id
 * @returns {string | undefined}
 */
export function overRecaptured(desk, id) {
  const group = id && releasesAt(desk).find((each) => each.id === id);
  if (!group) return undefined;
  const recaptured = recapturedOf(desk, group.id);
  return recaptured > group.release.count
    ? `That makes ${recaptured} recaptures of only ${group.release.count} released.`
    : undefined;
}

/**
 * @param {AtVisit & {onRecapture: (fish: Fish) => void}} props
 * @returns {VNode[]}
 */
export function Recaptures({ onRecapture, ...at }) {
  const { time, open, particulars } = at.visit.body;
  return openBetween(at, time, open && !particulars?.fromPaper ? at.logbook.now() : time).map(
    ({ id, release }) => html`
      <button
        key=${id}
        onClick=${() =>
          onRecapture({ species: release.species, origin: release.origin, count: 1, release: id })}
      >
        Recapture: ${describeRelease(release, at.zone)}
        <span class="one-line faint"
          >${number(recapturedOf(at, id))} of ${number(release.count)} so far</span
        >
      </button>
    `,
  );
}

/**
 * @param {Desk} desk
 * @returns {VNode}
 */
export function Trials(desk) {
  const { logbook, zone } = desk;
  const hold = () => {
    /** @type {Release} */
    const group = {
      time: logbook.now(),
      species: speciesButtons(desk)[0],
      origin: "natural",
      count: 0,
      purpose: "efficiency_trial",
      holding: { held: 0, deaths: 0, waiting: true },
    };
    location.hash = logbook.enter("release", group);
    logbook.onChange();
  };
  /** @param {OpenRelease} group */
  const line = ({ id, release }) => {
    const state = release.holding?.waiting
      ? `${number(release.holding.held)} held`
      : `${number(recapturedOf(desk, id))} of ${number(release.count)} back`;
    const words = `${state}: ${describeRelease(release, zone)}`;
    return logbook.ledger.subjects.has(id)
      ? html`<a class="button" href="#${id}">${words}</a>`
      : html`<p>${words}, from another station</p>`;
  };
  const own = logbook.ledger.releases().map(({ id, body }) => ({ id, release: body }));
  const current = [
    ...own.filter(({ release }) => release.holding?.waiting),
    ...openBetween(desk, logbook.now()),
  ];
  const others = own.filter(({ id }) => !current.some((each) => each.id === id));
  return html`
    <section class="card">
      <h2>Marked fish</h2>
      ${
        current.length > 0
          ? current.map(line)
          : html`<p>None are held, or were released in the last 14 days.</p>`
      }
      <button onClick=${hold}>Hold fish for a trial</button>
      ${
        others.length > 0 &&
        html`<details>
          <summary>Other trials</summary>
          <div class="stack">${others.map(line)}</div>
        </details>`
      }
    </section>
  `;
}
