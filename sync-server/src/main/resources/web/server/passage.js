/** The choice of fish and dates. It lives in the address, so that a link gives the same estimate. */

import { html } from "/shared/html.js";
import { Failure, select } from "/shared/controls.js";
import { useReply } from "./data.js";
import { Result } from "./passage-result.js";

/** @import { VNode } from "preact" */
/** @import { Passage, Season, Snapshot } from "./types.js" */

const ORIGINS = [
  ["natural", "Natural"],
  ["hatchery", "Hatchery"],
  ["all", "All"],
];

/**
 * @param {{snapshot: Snapshot, query: URLSearchParams, stale: boolean}} props
 * @returns {VNode}
 */
export function PassagePage({ snapshot, query, stale }) {
  const fished = snapshot.traps.filter((trap) => trap.lastVisit).map((trap) => trap.site);
  const site = query.get("site") ?? fished.sort()[0] ?? snapshot.sites[0]?.name;
  const revision = `${snapshot.sites.find(({ name }) => name === site)?.revision} ${stale}`;
  /** @type {{data?: {seasons: Season[]}, error?: string}} */
  const choices = useReply(site && `/api/seasons?${new URLSearchParams({ site })}`, revision);
  const seasons = choices.data?.seasons ?? [];

  // Until dates are chosen, the page follows the latest season as it grows.
  const from = query.get("from") ?? seasons[0]?.from ?? "";
  const to = query.get("to") ?? seasons[0]?.to ?? "";
  const trialled = seasons
    .filter((season) => season.to >= from && (!to || season.from <= to))
    .flatMap((season) => season.species);
  const species = query.get("species") ?? trialled[0] ?? "";
  const origin = query.get("origin") ?? "natural";
  const selection = new URLSearchParams({
    site,
    species,
    origin: origin === "all" ? "" : origin,
    from,
    to,
  });
  /** @type {{data?: Passage, error?: string}} */
  const passage = useReply(choices.data && `/api/passage?${selection}`, revision);

  if (!site) {
    return html`<p class="card">
      There are no records yet. Add a station, or <a href="#import">import tables</a>.
    </p>`;
  }
  /** @param {Record<string, string>} changes */
  const change = (changes) => go({ ...Object.fromEntries(query), site, ...changes });
  /** @param {string} dates */
  const chooseSeason = (dates) =>
    dates && change({ from: dates.split(" to ")[0], to: dates.split(" to ")[1] });
  const named = seasons.map((season) => `${season.from} to ${season.to}`);
  const season = named.find((dates) => dates === `${from} to ${to}`) ?? "";
  const seasonOptions = [...(season ? [] : [["", "Other dates"]]), ...pairs(named)];
  const error = choices.error ?? passage.error;

  return html`
    <section class="card">
      <div class="fields">
        ${select("Site", pairs(snapshot.sites.map(({ name }) => name)), site, (site) => go({ site }))}
        ${select("Species", pairs([...new Set([species, ...trialled])]), species, (species) => change({ species }))}
        ${select("Origin", ORIGINS, origin, (origin) => change({ origin }))}
      </div>
      <div class="fields">
        ${select("Season", seasonOptions, season, chooseSeason)}
        ${date("From", from, (from) => change({ from, to }))}
        ${date("To", to, (to) => change({ from, to }))}
      </div>
    </section>
    <${Failure} text=${error} />
    ${
      passage.data
        ? html`<${Result} passage=${passage.data} download="/api/passage.csv?${selection}" />`
        : !error && html`<p>Estimating…</p>`
    }
  `;
}

/** @param {Record<string, string>} selection */
function go(selection) {
  location.hash = `passage?${new URLSearchParams(selection)}`;
}

/**
 * @param {string[]} names
 * @returns {string[][]}
 */
function pairs(names) {
  return names.map((name) => [name, name]);
}

/**
 * The field keeps its own text while it has the focus, so that a redraw cannot undo typing.
 * @param {string} label
 * @param {string} value
 * @param {(value: string) => void} onChange
 * @returns {VNode}
 */
function date(label, value, onChange) {
  /** @param {HTMLInputElement | null} input */
  const show = (input) => {
    if (input && input !== document.activeElement) input.value = value;
  };
  /** @param {{currentTarget: HTMLInputElement}} event */
  const changed = ({ currentTarget }) =>
    currentTarget.validity.valid && onChange(currentTarget.value);
  return html`<label
    >${label} <input type="date" min="1800-01-01" max="2199-12-31" ref=${show} onChange=${changed}
  /></label>`;
}
