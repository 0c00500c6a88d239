/** Efficiency trials: the marked groups that are out, and the form that releases another. */

import { html } from "/shared/html.js";
import { submitted } from "/shared/controls.js";
import { clockTime, number } from "/shared/format.js";
import { speciesAt } from "./species.js";

/** @import { VNode } from "preact" */
/** @import { Release } from "/shared/records.js" */
/** @import { Logbook } from "./logbook.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Station } from "./types.js" */

/**
 * @param {Release} release
 * @param {string} [zone]
 * @returns {string}
 */
export function describe(release, zone) {
  const marks = (release.marks ?? []).map((mark) =>
    [mark.colour, mark.type, mark.position].filter(Boolean).join(" "),
  );
  return [...marks, release.species, clockTime(release.time, zone)].join(", ");
}

/**
 * @param {{logbook: Logbook, sheet: Sheet, station: Station}} props
 * @returns {VNode}
 */
export function Releases({ logbook, sheet, station }) {
  const release = submitted((fields, form) => {
    /** @type {Release} */
    const group = {
      time: fields.time ? new Date(fields.time).toISOString() : logbook.now(),
      species: fields.species.trim(),
      count: Number(fields.count),
      purpose: "efficiency_trial",
      marks: [{ type: fields.mark.trim() }],
    };
    logbook.enter("release", group, "");
    form.reset();
    form.closest("details")?.removeAttribute("open");
  });

  const open = sheet
    .openReleases(station.site?.releases ?? [], logbook.now())
    .map(({ id, release }) => {
      const subject = sheet.subjects.get(id);
      const withdraw = () =>
        subject &&
        confirm("Withdraw this release? Its recaptures will then be in no trial.") &&
        logbook.enter("deletion", {}, "", { subject, reason: "entered by mistake" });
      return html`
        <div class="inline">
          <p><b>${number(release.count)} released.</b> ${describe(release, station.site?.zone)}</p>
          ${subject && html`<button class="plain" onClick=${withdraw}>Withdraw</button>`}
        </div>
      `;
    });

  return html`
    <section class="card">
      <h2>Marked fish</h2>
      ${open.length > 0 ? open : html`<p>None released in the last 14 days.</p>`}
      <details>
        <summary>Release marked fish</summary>
        <form class="stack" onSubmit=${release}>
          <label
            >Species released
            <input name="species" list="species" maxlength="200" pattern=".*\\S.*" required
          /></label>
          <datalist id="species">
            ${speciesAt(station, sheet).map((name) => html`<option value=${name} />`)}
          </datalist>
          <label
            >Number let go alive <input name="count" type="number" min="1" max="9999999" required
          /></label>
          <label>Mark <input name="mark" maxlength="200" pattern=".*\\S.*" required /></label>
          <label
            >When, by this tablet's clock (blank for now) <input name="time" type="datetime-local"
          /></label>
          <button class="primary">Record the release</button>
        </form>
      </details>
    </section>
  `;
}
