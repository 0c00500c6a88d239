/** The usual species as buttons, and any other by a search. */

import { useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { searchSpecies, speciesButtons } from "./lists.js";
import { same } from "./rules.js";

/** @import { VNode } from "preact" */
/** @import { Desk } from "./types.js" */

const MOST_MATCHES = 8;

/**
 * @param {Desk & {value: string, onChange: (species: string) => void}} props
 * @returns {VNode}
 */
export function SpeciesPicker({ value, onChange, ...desk }) {
  // Fixed when the screen opens, so that no button moves while fish are counted.
  const [usual, setUsual] = useState(() => [...new Set([...speciesButtons(desk), value])]);
  const [typed, type] = useState(/** @type {string | undefined} */ (undefined));
  /** @param {string} species */
  const choose = (species) => {
    setUsual([...new Set([...usual, species])]);
    type(undefined);
    onChange(species);
  };
  /** @type {(species: string, words?: string) => VNode} */
  const button = (species, words = species) =>
    html`<button aria-pressed=${String(species === value)} onClick=${() => choose(species)}>
      ${words}
    </button>`;
  if (typed === undefined) {
    return html`<div class="choices species" role="group" aria-label="Species">
      ${usual.map((name) => button(name))}<button onClick=${() => type("")}>Other…</button>
    </div>`;
  }
  const name = typed.trim();
  const matches = name ? searchSpecies(desk, name).slice(0, MOST_MATCHES) : [];
  /** @param {{currentTarget: HTMLInputElement}} event */
  const changed = (event) => type(event.currentTarget.value);
  return html`
    <label>Find a species <input maxlength="200" ref=${focus} onInput=${changed} /></label>
    <div class="choices">
      ${matches.map((each) => button(each))}
      ${name && !matches.some((each) => same(each, name)) && button(name, `Add "${name}"`)}
      <button class="plain" onClick=${() => type(undefined)}>Cancel</button>
    </div>
  `;
}

/** @param {HTMLInputElement | null} input */
function focus(input) {
  input?.focus();
}
