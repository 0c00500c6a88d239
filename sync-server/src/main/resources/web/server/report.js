/** The season report, and the office's tables that it draws on. */
import { Choice, Failure, pairs, select } from "/shared/controls.js";
import { html } from "/shared/html.js";
import { useReply } from "./data.js";
import { FishChoice, useFish } from "./fish-choice.js";
import { Inputs } from "./inputs.js";
import { chosenSite } from "./site-choice.js";

/** @import { VNode } from "preact" */
/** @import { Preset } from "./passage-types.js" */
/** @import { PageProps } from "./types.js" */

const TABLES = [
  ["hatchery_releases", "Hatchery releases"],
  ["tag_samples", "Tags and otoliths"],
  ["past_groups", "Past groups"],
  ["spawners", "Spawners"],
  ["broods", "Broods"],
  ["annual_peaks", "Annual peaks"],
];

/**
 * @param {PageProps} props
 * @returns {VNode}
 */
export function ReportPage(props) {
  const { snapshot, query, stale, user } = props;
  const fish = useFish("report", snapshot, query, stale);
  const { site, selection } = fish;
  /** @type {{data?: Preset[]}} */
  const { data: presets = [] } = useReply(
    site && `/api/recipes?${new URLSearchParams({ site })}`,
    0,
  );
  const chosen = chosenSite("report", { ...props, query: selection });
  if (!chosen) return html`<p class="card">There are no records yet.</p>`;

  /** @param {Record<string, string>} changes */
  const change = (changes) => (location.hash = fish.addressWith(changes));
  const table = query.get("view") || TABLES[0][0];
  const address = `/api/report?${selection}`;
  return html`<section class="card">
      <${FishChoice} fish=${fish} snapshot=${snapshot}>
        ${select(
          "Method",
          pairs(presets.map(({ recipe }) => recipe.name)),
          String(selection.get("method")),
          (method) => change({ method }),
        )}
      <//>
      <${Failure} text=${fish.error} />
      ${
        fish.seasons.length > 0
          ? html`<div class="row">
                <button class="primary" onClick=${() => open(address)}>Write the report</button>
                <a href="${address}&format=html">Download it as HTML</a>
                <a href="${address}&format=xlsx">Its tables as XLSX</a>
              </div>
              <p class="small faint">
                It opens in a new tab after a few seconds. Print that tab for a PDF.
              </p>`
          : fish.ready && html`<p>A report needs visits, and this site has none yet.</p>`
      }
    </section>
    <section class="card">
      <${Choice}
        label="What the report needs from the office"
        options=${TABLES}
        value=${table}
        onChange=${(/** @type {string} */ view) => change({ view })}
      />
    </section>
    <div class="stack" key=${site}><${Inputs} chosen=${chosen} name=${table} user=${user} /></div>`;
}
