/** Fields that save themselves when they are left. */

import { html } from "/shared/html.js";
import { instantOf, localTime } from "/shared/times.js";

/** @import { VNode } from "preact" */

/**
 * It keeps its own text while it has the focus, so that a redraw cannot undo typing.
 * @param {string} label
 * @param {string} value
 * @param {(text: string) => void} onSave
 * @param {Record<string, unknown>} attributes
 * @param {VNode | false} [below]
 * @returns {VNode}
 */
function field(label, value, onSave, attributes, below) {
  /** @param {HTMLInputElement | null} input */
  const show = (input) => {
    if (input && input !== document.activeElement) input.value = value;
  };
  /** @param {{currentTarget: HTMLInputElement}} event */
  const changed = ({ currentTarget }) =>
    currentTarget.reportValidity() && onSave(currentTarget.value.trim());
  return html`<div>
    <label>${label} <input ...${attributes} ref=${show} onChange=${changed} /></label>${below}
  </div>`;
}

/**
 * @param {string} label
 * @param {string | undefined} value
 * @param {(value: string | undefined) => void} onSave
 * @param {number} [maxlength]
 * @returns {VNode}
 */
export function textField(label, value, onSave, maxlength = 200) {
  return field(label, value ?? "", (text) => onSave(text || undefined), { maxlength });
}

/**
 * An unlikely value is saved all the same, and questioned.
 * @param {string} label
 * @param {number | undefined} value
 * @param {(value: number | undefined) => void} onSave
 * @param {{
 *   likely?: [number, number],
 *   whole?: boolean,
 *   signed?: boolean,
 *   note?: string | false,
 * }} [options]
 * @returns {VNode}
 */
export function numberField(label, value, onSave, { likely, whole, signed, note } = {}) {
  const attributes = {
    type: "number",
    step: whole ? 1 : "any",
    min: signed ? undefined : 0,
    max: 1e9,
  };
  const odd = likely && value !== undefined && (value < likely[0] || value > likely[1]);
  const below = odd
    ? html`<p class="warn">▲ Unlikely, but kept. Is it right?</p>`
    : Boolean(note) && html`<p class="faint">${note}</p>`;
  return field(
    label,
    String(value ?? ""),
    (text) => onSave(text ? Number(text) : undefined),
    attributes,
    below,
  );
}

/**
 * @param {string} label
 * @param {string} value an instant
 * @param {string | undefined} zone
 * @param {(value: string) => void} onSave
 * @returns {VNode}
 */
export function timeField(label, value, zone, onSave) {
  const attributes = { type: "datetime-local", min: "1900-01-01T00:00", max: "2199-01-01T00:00" };
  return field(
    label,
    localTime(value, zone),
    (text) => text && onSave(instantOf(text, zone)),
    attributes,
  );
}

/**
 * @param {string[]} names
 * @param {string | undefined} chosen which is offered even if it is not among them
 * @returns {string[][]} options for a select, with a blank first
 */
export function orNone(names, chosen) {
  return [
    ["", "–"],
    ...[...new Set([...names, ...(chosen ? [chosen] : [])])].map((name) => [name, name]),
  ];
}
