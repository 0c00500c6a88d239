/** The buttons that count fish. Each tap is one record. */

import { useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { Choice, submitted } from "/shared/controls.js";
import { number } from "/shared/format.js";
import { describe } from "./releases.js";
import { speciesAt } from "./species.js";

/** @import { VNode } from "preact" */
/** @import { Catch } from "/shared/records.js" */
/** @import { Props } from "./open-visit.js" */

const ORIGINS = [
  ["natural", "Natural"],
  ["hatchery", "Hatchery"],
];

/**
 * @param {Props} props
 * @returns {VNode}
 */
export function Tally({ logbook, sheet, station, visit }) {
  // The list is fixed when the visit opens, so that no button moves while fish are counted.
  const [known, setKnown] = useState(() => speciesAt(station, sheet));
  const [species, setSpecies] = useState(known[0]);
  const [origin, setOrigin] = useState("natural");

  /** @param {Omit<Catch, "visit">} fish */
  const add = (fish) => logbook.enter("catch", { visit: visit.id, ...fish }, visit.body.crew ?? "");
  /** @param {number} count */
  const tally = (count) => add({ species, origin, count });
  const addCount = submitted((fields, form) => {
    tally(Number(fields.count));
    form.reset();
  });
  const addSpecies = submitted((fields, form) => {
    const typed = fields.species.trim();
    const name = known.find((other) => other.toLowerCase() === typed.toLowerCase()) ?? typed;
    setKnown([...new Set([...known, name])]);
    setSpecies(name);
    form.reset();
  });

  const soFar = sheet
    .catchOf(visit.id)
    .filter(({ body }) => !body.release && body.species === species && body.origin === origin)
    .reduce((sum, { body }) => sum + body.count, 0);
  const recaptures = sheet
    .openReleases(station.site?.releases ?? [], logbook.now())
    .map(
      ({ id, release }) => html`
        <button
          onClick=${() => add({ species: release.species, origin: release.origin, count: 1, release: id })}
        >
          Recapture: ${describe(release, station.site?.zone)}
        </button>
      `,
    );

  return html`
    <section class="card">
      <${Choice}
        label="Species"
        options=${known.map((name) => [name, name])}
        value=${species}
        onChange=${setSpecies}
      />
      <${Choice} label="Origin" options=${ORIGINS} value=${origin} onChange=${setOrigin} />
      <p><span class="figure">${number(soFar)}</span> ${origin} ${species}</p>
      <div class="choices">
        <button class="primary tally" onClick=${() => tally(1)}>+1</button>
        <button onClick=${() => tally(5)}>+5</button>
        <button onClick=${() => tally(10)}>+10</button>
      </div>
      <form class="inline" onSubmit=${addCount}>
        <label
          >Plus count <input name="count" type="number" min="1" max="9999999" required
        /></label>
        <button>Add count</button>
      </form>
      ${recaptures}
      <form class="inline" onSubmit=${addSpecies}>
        <label
          >Another species <input name="species" maxlength="200" pattern=".*\\S.*" required
        /></label>
        <button>Choose</button>
      </form>
    </section>
  `;
}
