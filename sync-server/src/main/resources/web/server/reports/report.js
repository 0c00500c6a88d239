/** The season report, and the office's tables that it draws on. */
import { useState } from "/lib/preact.js";
import { Choice, Failure } from "/shared/controls.js";
import { html } from "/shared/html.js";
import { useReply } from "../frame/data.js";
import { FishChoice, useFish } from "../estimates/fish-choice.js";
import { Inputs } from "./inputs.js";
import { chosenSite } from "../frame/site-choice.js";
import { DocumentFiles } from "./document-files.js";
import { methodChoice } from "../estimates/method-words.js";
import { ReportChoicesForm } from "./report-choices.js";
import { mayWrite } from "../frame/roles.js";

/** @import { VNode } from "preact" */
/** @import { Preset } from "api/server" */
/** @import { PageProps } from "../types.js" */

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
  const [saves, setSaves] = useState(0);
  /** @type {{data?: Preset[]}} */
  const { data: presets = [] } = useReply(
    site ? `/api/recipes?${new URLSearchParams({ site })}` : undefined,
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
        ${methodChoice(presets, selection, (method) => change({ method }))}
      <//>
      <${Failure} text=${fish.error} />
      ${
        fish.seasons.length > 0
          ? html`<${DocumentFiles} key=${address + saves} address=${address} noun="report" />`
          : fish.ready && html`<p>A report needs visits, and this site has none yet.</p>`
      }
    </section>
    ${
      mayWrite(user) &&
      fish.ready &&
      html`<${ReportChoicesForm}
        key=${site}
        chosen=${chosen}
        caught=${fish.names.species.filter((name) => name !== selection.get("species"))}
        onSaved=${() => setSaves(saves + 1)}
      />`
    }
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
