/** The tables under an estimate. */
import { clockTime, number } from "/shared/format.js";
/** @import { Passage, Sum } from "./passage-types.js" */

const SUM = ["#Passage", "#Standard error", "#Lower 95%", "#Upper 95%"];

/**
 * @param {Passage} passage
 * @returns {{label: string, headings: string[], rows: unknown[][]}[]}
 */
export function tables({ strata, terms, trials, stages, weekly, overlap, effort, zone }) {
  return [
    {
      label: "Strata",
      headings: [
        "Stratum",
        "#Trials",
        "#Released",
        "#Recaptured",
        "#Efficiency",
        "#Catch",
        "#Passage",
        "#Standard error",
      ],
      rows: strata.map((row, i) => [
        [i + 1, row.label, row.gear].filter(Boolean).join(", "),
        row.trials.length,
        ...whole(row.released, row.recaptured),
        `${number(100 * row.efficiency, 2)}%`,
        ...whole(row.estimatedCatch, row.estimate, row.se),
      ]),
    },
    {
      label: "Terms of logit efficiency",
      headings: ["Term", "#Coefficient", "#Standard error"],
      rows: terms.map((term) => [term.name, number(term.estimate, 4), number(term.se, 4)]),
    },
    {
      label: "Efficiency trials",
      headings: ["Released on", "#Released", "#Recaptured", "Stratum"],
      rows: trials.map((trial) => [
        clockTime(trial.time, zone),
        ...whole(trial.released, trial.recaptured),
        trial.leftOut
          ? `Left out: ${trial.leftOut}`
          : strata.findIndex((row) => row.trials.includes(trial.id)) + 1,
      ]),
    },
    {
      label: "Stages",
      headings: ["Stage", ...SUM],
      rows: stages.map((row) => [row.stage, ...sum(row)]),
    },
    {
      label: "Statistical weeks",
      headings: ["Week", "From", "#Counted", ...SUM],
      rows: weekly.map((row) => [row.week, row.from, number(row.observedCatch), ...sum(row)]),
    },
    {
      label: "The two gears",
      headings: ["Week", "From", "#First", "#Second", "#Z"],
      rows: overlap.map((row) => [
        row.week,
        row.from,
        ...whole(row.first, row.second),
        number(row.z, 2),
      ]),
    },
    {
      label: "Hours",
      headings: ["Trap", "#Fishing", "#Of which measured", "#Stopped", "#Pulled", "#Unknown"],
      rows: effort.map((row) => [
        row.trap,
        ...whole(
          row.fishingHours,
          row.measuredHours,
          row.stoppedHours,
          row.pulledHours,
          row.unknownHours,
        ),
      ]),
    },
  ];
}

/**
 * @param {Sum} row
 * @returns {string[]}
 */
function sum(row) {
  return whole(row.estimate, row.se, row.lower, row.upper);
}

/**
 * @param {number[]} values
 * @returns {string[]}
 */
function whole(...values) {
  return values.map((value) => number(value));
}
