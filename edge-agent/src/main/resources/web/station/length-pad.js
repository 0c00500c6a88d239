/** One button for each millimetre, and the histogram that the taps build. */

import { useState } from "/lib/preact.js";
import { submitted } from "/shared/controls.js";
import { html } from "/shared/html.js";

/** @import { VNode } from "preact" */

const BUTTONS = 60;
const STEP_MM = 30;
const SHORTEST_MM = 20;
const MOST_BARS = 40;

/**
 * @param {{lengths: Map<number, number>, onLength: (mm: number) => void}} props how many fish there
 *   are of each length
 * @returns {VNode}
 */
export function LengthPad({ lengths, onLength }) {
  const [from, setFrom] = useState(() => {
    const seen = [...lengths.keys()].sort((a, b) => a - b);
    const middle = seen[Math.floor(seen.length / 2)] ?? 0;
    return Math.max(SHORTEST_MM, 10 * Math.round(middle / 10) - BUTTONS / 2);
  });
  const buttons = Array.from({ length: BUTTONS }, (_, i) => from + i).map(
    (mm) =>
      html`<button key=${mm} class=${lengths.get(mm) ? "used" : ""} onClick=${() => onLength(mm)}>
        ${mm}
      </button>`,
  );
  const other = submitted((fields, form) => {
    onLength(Number(fields.length));
    form.reset();
  });
  return html`
    <div class="pad" role="group" aria-label="Fork length in mm">${buttons}</div>
    <div class="choices">
      <button
        disabled=${from <= SHORTEST_MM}
        onClick=${() => setFrom(Math.max(SHORTEST_MM, from - STEP_MM))}
      >
        ‹ Shorter
      </button>
      <button onClick=${() => setFrom(from + STEP_MM)}>Longer ›</button>
    </div>
    <form class="inline" onSubmit=${other}>
      <label
        >Any fork length, mm
        <input name="length" type="number" min="1" max="9999" step="any" required
      /></label>
      <button>Add length</button>
    </form>
  `;
}

/**
 * @param {{lengths: Map<number, number>}} props
 * @returns {VNode}
 */
export function Histogram({ lengths }) {
  const counted = [...lengths].filter(([, n]) => n > 0);
  const least = 10 * Math.floor(Math.min(...counted.map(([mm]) => mm), Infinity) / 10);
  const most = 10 * Math.floor(Math.max(...counted.map(([mm]) => mm), 0) / 10) + 10;
  const width = Math.ceil((most - least) / MOST_BARS);
  /** @type {number[]} */
  const bars = Array(counted.length > 0 ? Math.ceil((most - least) / width) : 0).fill(0);
  counted.forEach(([mm, n]) => (bars[Math.floor((mm - least) / width)] += n));
  const tallest = Math.max(4, ...bars);
  return html`
    <div>
      <svg
        class="histogram"
        viewBox="0 0 ${bars.length || 1} ${tallest}"
        preserveAspectRatio="none"
        role="img"
        aria-label="Histogram of lengths"
      >
        ${bars.map(
          (n, i) => n > 0 && html`<rect x=${i + 0.1} y=${tallest - n} width="0.8" height=${n} />`,
        )}
      </svg>
      <p class="row faint">
        ${
          counted.length > 0
            ? html`<span>${least} mm</span
                ><span class="end">${least + bars.length * width} mm</span>`
            : "No lengths yet"
        }
      </p>
    </div>
  `;
}
