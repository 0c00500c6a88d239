/** Estimates that were saved with their data, and whether those data still stand. */
import { useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { Failure, Table, submitted } from "/shared/controls.js";
import { clockTime, number } from "/shared/format.js";
import { request } from "/shared/http.js";
import { post, useAction, useReply } from "./data.js";
import { Result } from "./passage-result.js";
/** @import { VNode } from "preact" */
/** @import { Passage, Saved } from "./passage-types.js" */

/**
 * @param {{selection: URLSearchParams, onSaved: () => void}} props
 * @returns {VNode}
 */
export function SaveForm({ selection, onSaved }) {
  const { run, error, busy } = useAction();
  return html`<form
    class="card"
    onSubmit=${submitted((fields) =>
      run(post(`/api/estimates?${selection}`, fields).then(onSaved)),
    )}
  >
    <div class="inline">
      <label>Save this estimate with its data, as <input name="title" required /></label>
      <button disabled=${busy}>Save estimate</button>
    </div>
    <${Failure} text=${error} />
  </form>`;
}

/**
 * @param {{site: string, revision: string}} props
 * @returns {VNode}
 */
export function SavedEstimates({ site, revision }) {
  /** @type {{data?: Saved[], error?: string}} */
  const saved = useReply(`/api/estimates?${new URLSearchParams({ site })}`, revision);
  const [shown, setShown] = useState(
    /** @type {{note: string, passage: Passage} | undefined} */ (undefined),
  );
  const { run, error } = useAction();
  /** @param {Saved} each */
  const open = ({ id, title }) =>
    run(
      request(`/api/estimates/${id}`).then((passage) =>
        setShown({ note: `${title}, as it was saved.`, passage: /** @type {Passage} */ (passage) }),
      ),
    );
  /** @param {Saved} each */
  const rerun = ({ id, title }) =>
    run(
      request(`/api/estimates/${id}/rerun`).then((reply) => {
        const { same, passage } = /** @type {{same: boolean, passage: Passage}} */ (reply);
        setShown({
          passage,
          note: `${title}, rerun on its saved data: ${
            same
              ? "the same to the last digit."
              : "it differs, so this release has changed the method."
          }`,
        });
      }),
    );
  const rows = saved.data?.map((each) => [
    each.title,
    `${each.recipe.name}, ${each.selection.from} to ${each.selection.to}`,
    `${clockTime(each.at)}, ${each.by}`,
    number(each.estimate),
    standing(each),
    html`<div class="row">
      <button onClick=${() => open(each)}>Open</button
      ><button onClick=${() => rerun(each)}>Rerun</button>
    </div>`,
  ]);
  return html`<${Failure} text=${saved.error ?? error} />
    <section class="card">
      <h2>Saved estimates</h2>
      ${
        rows?.length
          ? html`<${Table}
              label="Saved estimates"
              headings=${["Title", "Recipe", "Saved", "#Passage", "Its records", ""]}
              rows=${rows}
            />`
          : html`<p>
              ${
                rows
                  ? "None yet. Save one from below its result."
                  : "Checking them against the records…"
              }
            </p>`
      }
    </section>
    ${
      shown &&
      html`<p class="notice" role="status">${shown.note}</p>
        <${Result} passage=${shown.passage} />`
    }`;
}

/**
 * @param {Saved} saved
 * @returns {VNode}
 */
function standing({ stale, estimateNow }) {
  const now =
    estimateNow === undefined
      ? "they now support no estimate"
      : `they now give ${number(estimateNow)}`;
  return stale
    ? html`<b class="warn">▲ Stale: ${now}</b>`
    : html`<span class="good">✔ Unchanged</span>`;
}
