/** All that can be said of a fish beyond its species and length. */

import { Choice, select } from "/shared/controls.js";
import { number } from "/shared/format.js";
import { html } from "/shared/html.js";
import { numberField, orNone, textField } from "./fields.js";
import { tagOf } from "./ledger.js";
import { list } from "./lists.js";
import { MarkFields, describeMark } from "./marks.js";
import { parseTag } from "./tags.js";
import { describeRelease, releasesAt } from "./trials.js";

/** @import { VNode } from "preact" */
/** @import { Exam } from "/shared/records.js" */
/** @import { Desk, Fish, OpenRelease } from "./types.js" */

export const ORIGINS = [
  ["natural", "Natural"],
  ["hatchery", "Hatchery"],
  ["", "Unknown"],
];
const CLIPS = [
  ["", "–"],
  ["true", "Clipped"],
  ["false", "Intact"],
];
const ALIVE = [
  ["alive", "Alive"],
  ["dead", "Dead"],
];

/**
 * What carries over from one fish to the next. All else, such as a death, is of that fish alone.
 * @param {Fish} fish
 * @returns {Fish}
 */
export function forNextFish({ species, origin, stage, run, exam }) {
  const chosen = exam?.runBy === "judgement";
  const carried =
    chosen || exam?.clipped !== undefined
      ? { clipped: exam?.clipped, runBy: chosen ? exam.runBy : undefined }
      : undefined;
  return { species, origin, stage, run: chosen ? run : undefined, exam: carried, count: 1 };
}

/**
 * @template {Fish} T
 * @param {T} fish
 * @param {string | undefined} code
 * @param {OpenRelease} [release] which the tag shows it to be from
 * @returns {T}
 */
export function withTag(fish, code, release) {
  const others = (fish.marks ?? []).filter((mark) => !tagOf({ marks: [mark] }));
  const marks = code ? [...others, { type: "PIT tag", code }] : others;
  return {
    ...fish,
    marks,
    ...(release && {
      release: release.id,
      species: release.release.species,
      origin: release.release.origin,
    }),
  };
}

/**
 * @param {Fish} fish
 * @returns {string}
 */
export function describeFish({
  count,
  species,
  origin,
  forkLengthMm,
  run,
  stage,
  exam = {},
  marks = [],
  release,
  dead,
  countedBy,
}) {
  return [
    `${number(count)} ${species}`,
    forkLengthMm !== undefined && `${forkLengthMm} mm`,
    dead && "DEAD",
    release && "recapture",
    origin === "natural" ? "" : (origin ?? "origin unknown"),
    stage,
    run && `${run} run`,
    exam.weightG !== undefined && `${exam.weightG} g`,
    exam.smoltIndex !== undefined && `smolt index ${exam.smoltIndex}`,
    exam.clipped && "clipped",
    ...marks.map(describeMark),
    exam.condition,
    exam.samples && `samples: ${exam.samples}`,
    countedBy && `by ${countedBy}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/**
 * @param {{desk: Desk, fish: Fish, onChange: (change: (fish: Fish) => Fish) => void}} props
 * @returns {VNode}
 */
export function FishDetails({ desk, fish, onChange }) {
  const { exam = {} } = fish;
  /** @param {Partial<Fish>} changes */
  const set = (changes) => onChange((now) => ({ ...now, ...changes }));
  /** @param {Exam} changes */
  const examine = (changes) => onChange((now) => ({ ...now, exam: { ...now.exam, ...changes } }));
  /** @param {string} run */
  const judge = (run) =>
    onChange((now) => ({
      ...now,
      run: run || undefined,
      exam: { ...now.exam, runBy: run ? "judgement" : undefined },
    }));
  const releases = releasesAt(desk)
    .filter(({ id }, i) => i < 20 || id === fish.release)
    .map(({ id, release }) => [id, describeRelease(release, desk.zone)]);
  return html`
    <div class="stack">
      <${Choice}
        label="It is"
        options=${ALIVE}
        value=${fish.dead ? "dead" : "alive"}
        onChange=${(/** @type {string} */ state) => set({ dead: state === "dead" })}
      />
      <div class="fields">
        ${numberField("Weight, g", exam.weightG, (weightG) => examine({ weightG }))}
        ${numberField("Total length, mm", fish.totalLengthMm, (totalLengthMm) =>
          set({ totalLengthMm }),
        )}
        ${select("Stage", orNone(list(desk, "stages"), fish.stage), fish.stage ?? "", (stage) =>
          set({ stage: stage || undefined }),
        )}
        ${numberField("Smolt index", exam.smoltIndex, (smoltIndex) => examine({ smoltIndex }), {
          whole: true,
          likely: [1, 5],
        })}
        ${select("Run", orNone(list(desk, "runs"), fish.run), fish.run ?? "", judge)}
        ${select("Adipose fin", CLIPS, String(exam.clipped ?? ""), (clip) =>
          examine({ clipped: clip ? clip === "true" : undefined }),
        )}
        ${select(
          "Condition",
          orNone(list(desk, "conditions"), exam.condition),
          exam.condition ?? "",
          (condition) => examine({ condition: condition || undefined }),
        )}
        ${textField("Samples taken", exam.samples, (samples) => examine({ samples }))}
      </div>
      ${textField("PIT tag", tagOf(fish), (code) =>
        onChange((now) => withTag(now, code && (parseTag(code) ?? code))),
      )}
      ${select("Recapture of", [["", "–"], ...releases], fish.release ?? "", (release) =>
        set({ release: release || undefined }),
      )}
      <${MarkFields}
        desk=${desk}
        marks=${fish.marks}
        onChange=${(/** @type {Fish["marks"]} */ marks) => set({ marks })}
      />
    </div>
  `;
}
