/** Daily passage with its interval. A day with no estimate is a break in the line, not a zero. */

import { useEffect, useRef } from "/lib/preact.js";
import { html } from "/shared/html.js";
import uPlot from "/lib/uplot.js";
import { number } from "/shared/format.js";

/** @import { VNode } from "preact" */
/** @import { Day } from "./types.js" */

const HEIGHT = 320;
const DAY_SECONDS = 86_400;

/**
 * @param {{daily: Day[]}} props
 * @returns {VNode}
 */
export function DailyChart({ daily }) {
  const box = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    const element = box.current;
    if (!element) return undefined;
    const chart = new uPlot(options(element), columns(daily), element);
    const resizing = new ResizeObserver(() =>
      chart.setSize({ width: element.clientWidth, height: HEIGHT }),
    );
    resizing.observe(element);
    return () => {
      resizing.disconnect();
      chart.destroy();
    };
    // A reply that changes no day must not undo the reader's zoom.
  }, [JSON.stringify(daily)]);
  return html`<div
    ref=${box}
    class="chart"
    role="img"
    aria-label="Daily passage, with its 95% interval"
  ></div>`;
}

/**
 * @param {Day[]} daily
 * @returns {uPlot.AlignedData}
 */
function columns(daily) {
  const byTime = new Map(daily.map((day) => [Date.parse(day.date) / 1000, day]));
  const first = Math.min(...byTime.keys());
  const length = (Math.max(...byTime.keys()) - first) / DAY_SECONDS + 1;
  const times = Array.from({ length }, (_, i) => first + i * DAY_SECONDS);
  const fields = /** @type {const} */ (["filled", "estimate", "lower", "upper"]);
  return [times, ...fields.map((field) => times.map((time) => byTime.get(time)?.[field] ?? null))];
}

/**
 * @param {HTMLElement} element
 * @returns {uPlot.Options}
 */
function options(element) {
  const style = getComputedStyle(element);
  const [accent, faint, rule] = ["--accent", "--faint", "--rule"].map((name) =>
    style.getPropertyValue(name).trim(),
  );
  const axis = {
    stroke: faint,
    grid: { stroke: rule, width: 1 },
    ticks: { stroke: rule, width: 1 },
  };
  /** @type {uPlot.Series} */
  const fish = {
    value: (_, value) => (value === null ? "–" : number(value)),
    points: { show: false },
  };
  const compact = new Intl.NumberFormat("en-US", {
    notation: "compact",
    maximumSignificantDigits: 3,
  });
  return {
    width: element.clientWidth,
    height: HEIGHT,
    // Days are the site's, and are drawn at midnight UTC wherever the reader is.
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
    scales: { y: { range: (_, __, most) => [0, most * 1.05 || 1] } },
    axes: [
      {
        ...axis,
        space: 70,
        incrs: [1, 2, 7, 14, 30, 60, 90, 180, 365].map((days) => days * DAY_SECONDS),
        values: "{MMM} {D}\n{YYYY}",
      },
      {
        ...axis,
        label: "Fish a day",
        values: (_, ticks) => ticks.map((tick) => compact.format(tick)),
      },
    ],
    series: [
      { label: "Day", value: "{YYYY}-{MM}-{DD}" },
      {
        ...fish,
        label: "Filled in",
        width: 0,
        fill: "#d98a00",
        stroke: "#d98a00",
        paths: uPlot.paths.bars?.(),
      },
      { ...fish, label: "Passage", width: 2, stroke: accent, points: { size: 4, fill: accent } },
      { ...fish, label: "Lower 95%", stroke: "#4a9fc980" },
      { ...fish, label: "Upper 95%", stroke: "#4a9fc980" },
    ],
    bands: [{ series: [4, 3], fill: "#4a9fc940" }],
  };
}
