/** Every trap now. The server puts trouble first. */

import { html } from "/shared/html.js";
import { clockTime, count, secondsSince, span } from "/shared/format.js";
import { CatchTable, Cone, Faults, Readings } from "/shared/trap.js";

/** @import { VNode } from "preact" */
/** @import { LiveTrap, Snapshot } from "./types.js" */

/** A few records are always on their way. */
const BACKLOG_WORTH_SAYING = 50;

/** @type {Record<string, string>} */
const NO_FISH = {
  none_caught: "No fish were caught.",
  left_in_box: "The fish were left in the box.",
  released_uncounted: "The fish were let go uncounted.",
};

/**
 * @param {{snapshot: Snapshot, now: number, stale: boolean}} props
 * @returns {VNode}
 */
export function LivePage({ snapshot, now, stale }) {
  if (snapshot.traps.length === 0) {
    return html`
      <section class="card">
        <h2>No stations yet</h2>
        <p>
          On the server, run <code>smoltline-server station add NAME --site SITE</code>, and give
          the Pi its token.
        </p>
      </section>
    `;
  }
  return html`<div class="columns fill">
    ${snapshot.traps.map((trap) => html`<${TrapCard} trap=${trap} now=${now} stale=${stale} />`)}
  </div>`;
}

/**
 * @param {{trap: LiveTrap, now: number, stale: boolean}} props
 * @returns {VNode}
 */
function TrapCard({ trap, now, stale }) {
  const cone = stale ? "unknown" : trap.cone;
  const doubtful = cone === "unknown" || cone === "slow" || trap.faults.length > 0;
  const readings = trap.readings.map(({ reading, at }) => ({
    reading,
    ageSeconds: secondsSince(at, now),
  }));
  const seconds = trap.coneSince && !stale ? secondsSince(trap.coneSince, now) : undefined;
  return html`
    <section class="card ${cone === "stopped" ? "is-bad" : doubtful ? "is-warn" : ""}">
      <h2>${trap.site}: ${trap.trap}</h2>
      <${Cone} state=${cone} rpm=${trap.rpm} seconds=${seconds} />
      ${!stale && html`<${Link} trap=${trap} now=${now} />`}
      <${Faults} faults=${trap.faults} />
      <${Readings} readings=${readings} />
      <${LastVisit} trap=${trap} now=${now} />
      <a href="#passage?${new URLSearchParams({ site: trap.site })}">Passage at ${trap.site}</a>
    </section>
  `;
}

/**
 * @param {{trap: LiveTrap, now: number}} props
 * @returns {VNode}
 */
function Link({ trap, now }) {
  if (!trap.heardAt)
    return html`<p class="notice warn">▲ Station ${trap.station} has never connected.</p>`;
  const heard = `heard ${span(secondsSince(trap.heardAt, now))} ago`;
  if (trap.link !== "online")
    return html`<p class="notice warn">
      ▲ Station ${trap.station} is ${trap.link}, last ${heard}.
    </p>`;
  const backlog =
    trap.backlog > BACKLOG_WORTH_SAYING
      ? `, with ${count(trap.backlog, "record")} still to come`
      : "";
  return html`<p><span class="good">● Online</span>, ${heard}${backlog}</p>`;
}

/**
 * @param {{trap: LiveTrap, now: number}} props
 * @returns {VNode}
 */
function LastVisit({ trap, now }) {
  if (!trap.lastVisit) return html`<p>No visit yet.</p>`;
  const { visit, fish, photos } = trap.lastVisit;
  const noFish = NO_FISH[visit.fish ?? ""];
  return html`
    <div>
      <h3>
        ${visit.open ? "Visit in progress, opened" : "Last visit"}
        ${span(secondsSince(visit.time, now))} ago
      </h3>
      <p class="faint">${clockTime(visit.time, trap.zone)}${visit.crew && `, ${visit.crew}`}</p>
      ${visit.notes && html`<p>${visit.notes}</p>`}
      <p class="row">
        ${photos.map((id, i) => html`<a href="/api/photos/${id}" target="_blank">Photo ${i + 1}</a>`)}
      </p>
    </div>
    ${fish.length > 0 ? html`<${CatchTable} counts=${fish} />` : noFish && html`<p>${noFish}</p>`}
  `;
}
