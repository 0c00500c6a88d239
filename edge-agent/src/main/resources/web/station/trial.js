/** One marked group, from holding it to letting it go. */

import { useEffect, useState } from "/lib/preact.js";
import { Choice, select } from "/shared/controls.js";
import { count, number } from "/shared/format.js";
import { html } from "/shared/html.js";
import { numberField, textField, timeField } from "./fields.js";
import { ORIGINS } from "./fish-details.js";
import { History } from "./history.js";
import { useKeyboard } from "./keyboard.js";
import { Histogram, LengthPad } from "./length-pad.js";
import { MarkFields, describeMark, visible } from "./marks.js";
import { same } from "./rules.js";
import { beep } from "./sound.js";
import { SpeciesPicker } from "./species.js";
import { describeRelease, openBetween, overRecaptured, recapturedOf } from "./trials.js";

/** @import { VNode } from "preact" */
/** @import { Release } from "/shared/records.js" */
/** @import { Desk, Subject } from "./types.js" */
/** @typedef {Desk & {trial: Subject<Release>}} AtTrial */

const PURPOSES = [
  ["efficiency_trial", "Trap efficiency"],
  ["live_box_retention", "Live-box retention"],
  ["hatchery_release", "Hatchery release"],
  ["survival_study", "Survival study"],
];
const USE = [
  ["use", "Use it"],
  ["exclude", "Leave it out"],
];

/**
 * @param {AtTrial} at
 * @param {Partial<Release>} changes
 */
function change({ logbook, trial }, changes) {
  logbook.amend(
    trial,
    { ...trial.body, ...changes },
    trial.body.holding?.waiting ? "entered" : "corrected",
  );
}

/**
 * @param {AtTrial} at
 * @returns {VNode}
 */
export function Trial(at) {
  const { logbook, trial, zone } = at;
  const { body } = trial;
  if (trial.deleted) {
    return html`<p class="card">
      This group was withdrawn.
      <button onClick=${() => logbook.amend(trial, body, "restored")}>Restore it</button>
    </p>`;
  }
  const holding = () => trial.body.holding ?? { held: trial.body.count, deaths: 0, waiting: false };
  const { held, deaths, waiting } = holding();
  /** @type {(field: "held" | "deaths") => (n: number | undefined) => void} */
  const setNumber = (field) => (n) => {
    const now = { ...holding(), [field]: n ?? 0 };
    change(at, { holding: now, count: Math.max(0, now.held - now.deaths) });
  };
  /** @type {(field: keyof Release) => (value: any) => void} */
  const set = (field) => (value) => change(at, { [field]: value });
  const release = () =>
    holding().waiting &&
    change(at, { time: logbook.now(), holding: { ...holding(), waiting: false } });
  const withdraw = () =>
    confirm("Withdraw this group? Any recaptures will then be in no trial.") &&
    logbook.amend(trial, null, "withdrawn");
  const warnings = [
    deaths > held && "More have died than were held.",
    !body.marks?.length && "No mark has been recorded.",
    ...markClashes(at),
    overRecaptured(at, trial.id),
  ].filter(Boolean);
  return html`
    <div class="bench">
      <${Measuring} ...${at} />
      <section class="card">
        <h2>
          ${
            waiting
              ? "Held for a trial"
              : `Released: ${number(recapturedOf(at, trial.id))} of ${number(body.count)} back`
          }
        </h2>
        <div class="fields">
          ${numberField("Fish held", held || undefined, setNumber("held"), { whole: true })}
          ${numberField("Died before release", deaths || undefined, setNumber("deaths"), {
            whole: true,
          })}
        </div>
        <${MarkFields} desk=${at} marks=${body.marks} onChange=${set("marks")} />
        <${Choice}
          label="Origin"
          options=${ORIGINS}
          value=${body.origin}
          onChange=${set("origin")}
        />
        ${textField("Release site", body.place, set("place"))}
        ${select("Purpose", PURPOSES, body.purpose, set("purpose"))}
        ${!waiting && timeField("Released", body.time, zone, set("time"))}
        ${
          !waiting &&
          html`<${Choice}
            label="In estimates"
            options=${USE}
            value=${body.excluded ? "exclude" : "use"}
            onChange=${(/** @type {string} */ use) => set("excluded")(use === "exclude")}
          />`
        }
        ${warnings.map((words) => html`<p class="notice warn">▲ ${words}</p>`)}
        ${
          waiting &&
          html`<button class="primary" disabled=${body.count === 0} onClick=${release}>
            Release ${number(body.count)} fish now
          </button>`
        }
        <a class="button" href="#">Done</a>
        <button class="plain" onClick=${withdraw}>Withdraw this group</button>
        <${History} subject=${trial} zone=${zone} />
      </section>
    </div>
  `;
}

/**
 * The group's species, lengths and PIT tags.
 * @param {AtTrial} at
 * @returns {VNode}
 */
function Measuring(at) {
  const { trial, station, logbook } = at;
  const measured = () => trial.body.forkLengthsMm ?? [];
  /** @param {number} mm */
  const onLength = (mm) => {
    change(at, { forkLengthsMm: [...measured(), mm] });
    beep("saved");
  };
  const onUndo = () => change(at, { forkLengthsMm: measured().slice(0, -1) });
  /** @param {string} code */
  const onTag = (code) => {
    const marks = trial.body.marks ?? [];
    if (/^(3E7|000)\./.test(code) || marks.some((mark) => mark.code === code)) return;
    change(at, { marks: [...marks, { type: "PIT tag", code }] });
    beep("tag");
  };
  useKeyboard({ onLength, onTag, onUndo });
  // The station's reader may be in use at the live box, so its scans are taken only when asked.
  const [since, takeScans] = useState(Infinity);
  useEffect(
    () =>
      station.tags
        .filter(({ time }) => Date.parse(time) > since)
        .forEach(({ code }) => onTag(code)),
    [station.tags[station.tags.length - 1]?.time],
  );
  const lengths = new Map(
    measured().map((mm) => [mm, measured().filter((each) => each === mm).length]),
  );
  const tags = (trial.body.marks?.length ?? 0) - visible(trial.body.marks).length;
  return html`
    <section class="card">
      <${SpeciesPicker}
        ...${at}
        value=${trial.body.species}
        onChange=${(/** @type {string} */ species) => change(at, { species })}
      />
      <div class="inline">
        <p class="one-line">${count(measured().length, "length")}, ${count(tags, "PIT tag")}</p>
        <button disabled=${measured().length === 0} onClick=${onUndo}>Undo length</button>
      </div>
      <${LengthPad} lengths=${lengths} onLength=${onLength} />
      <${Histogram} lengths=${lengths} />
      <button
        aria-pressed=${String(since < Infinity)}
        onClick=${() => takeScans(since < Infinity ? Infinity : Date.parse(logbook.now()))}
      >
        Add tags that the station's reader scans
      </button>
    </section>
  `;
}

/**
 * @param {AtTrial} at
 * @returns {string[]}
 */
function markClashes(at) {
  const { id, body } = at.trial;
  /** @param {Release} release */
  const look = (release) => visible(release.marks).map(describeMark).sort().join(" and ");
  return openBetween(at, body.holding?.waiting ? at.logbook.now() : body.time)
    .filter(
      (other) =>
        other.id !== id &&
        look(body) &&
        same(other.release.species, body.species) &&
        same(look(other.release), look(body)),
    )
    .map(
      (other) =>
        "This mark is still in use, so recaptures could not be told apart: " +
        `${describeRelease(other.release, at.zone)}.`,
    );
}
