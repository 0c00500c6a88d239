/** Fish that are counted or estimated, and not measured. The working is stored with the result. */

import { useState } from "/lib/preact.js";
import { Choice, submitted } from "/shared/controls.js";
import { html } from "/shared/html.js";

/** @import { VNode } from "preact" */
/** @import { Fish } from "./types.js" */

/**
 * The count is counted × whole ÷ part. A string is the label of a field, and a number is fixed.
 * @type {Record<string, {title: string, counted: string, part: string | number, whole: string | number}>}
 */
const WAYS = {
  hand: { title: "By hand", counted: "Number of fish", part: 1, whole: 1 },
  volume: {
    title: "By volume",
    counted: "Fish in the sample",
    part: "Volume of the sample",
    whole: "Volume of all, with the sample",
  },
  split: {
    title: "By split",
    counted: "Fish in one share",
    part: 1,
    whole: "Number of equal shares",
  },
  electronic: {
    title: "By counter",
    counted: "Counter's reading",
    part: "Percentage that it registers",
    whole: 100,
  },
};

/**
 * @param {{onCount: (fish: Partial<Fish>) => void}} props
 * @returns {VNode}
 */
export function PlusCount({ onCount }) {
  const [name, choose] = useState("hand");
  const way = WAYS[name];
  const add = submitted((fields, form) => {
    const basis = {
      counted: Number(fields.counted),
      part: Number(fields.part ?? way.part),
      whole: Number(fields.whole ?? way.whole),
    };
    const count = Math.round((basis.counted * basis.whole) / basis.part);
    onCount(name === "hand" ? { count } : { count, countedBy: name, basis });
    form.reset();
  });
  /** @param {"part" | "whole"} field */
  const amount = (field) =>
    typeof way[field] === "string" &&
    html`<label
      >${way[field]} <input name=${field} type="number" min="0.001" step="any" required
    /></label>`;
  const options = Object.entries(WAYS).map(([code, { title }]) => [code, title]);
  return html`
    <form class="stack" key=${name} onSubmit=${add}>
      <${Choice} label="Counted" options=${options} value=${name} onChange=${choose} />
      <label
        >${way.counted} <input name="counted" type="number" min="1" max="9999999" required
      /></label>
      ${amount("part")} ${amount("whole")}
      <button>Add count</button>
    </form>
  `;
}
