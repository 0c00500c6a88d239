/** A site's crews, lists, quotas, permit, units and length-at-date table. */
import { useState } from "/lib/preact.js";
import { Failure, submitted } from "/shared/controls.js";
import { count } from "/shared/format.js";
import { html } from "/shared/html.js";
import { post, postFile, remove, useAction, useReply } from "../frame/data.js";
import { DataTable } from "../frame/data-table.js";
import { PermitFields } from "./permit.js";
import { Draft, Fields, Rows } from "../frame/forms.js";

/** @import { VNode } from "preact" */
/** @import { Programme, SiteSetup as Setup } from "api/server" */
/** @import { ChosenSite } from "../frame/site-choice.js" */

const LISTS = ["Crews", "Species", "Stages", "Runs", "Marks", "Conditions"].map((name) => [
  `lists.${name.toLowerCase()}`,
  name,
  "lines",
]);
const UNITS = [
  [
    "units",
    "Units of the river",
    [
      ["", "As each station's own"],
      ["metric", "°C, m and m³/s"],
      ["us", "°F, feet and cfs"],
    ],
  ],
];
const MEASURE = [
  ["species", "Species measured"],
  ["quota", "Lengths a day", "number"],
  ["leastMm", "Likely from, mm", "number"],
  ["mostMm", "Likely to, mm", "number"],
];
/**
 * @param {{chosen: ChosenSite}} props
 * @returns {VNode}
 */
export function ProgrammeSettings({ chosen }) {
  const { run, error, done } = useAction();
  const [units, setUnits] = useState(/** @type {string | undefined} */ (undefined));
  /** @type {{data?: Setup, error?: string}} */
  const reply = useReply(`/api/setup?${chosen.with()}`, done);
  if (!reply.data) return html`<${Failure} text=${reply.error} />`;
  const { programme, stationPermit, stationLists, species } = reply.data;
  const {
    lengthAtDate: table,
    permit = stationPermit ?? stationLists.permit ?? { from: "", limits: [] },
    ...rest
  } = programme;
  /** @param {Required<Programme>} draft */
  const save = (draft) => {
    const blank = Object.values(draft.permit)
      .flat()
      .every((value) => value === undefined || value === "");
    return post(`/api/admin/setup?${chosen.with()}`, {
      programme: {
        ...draft,
        permit: blank ? undefined : { ...draft.permit, from: draft.permit.from || undefined },
      },
    });
  };
  /** @param {Required<Programme>} draft */
  const form = (draft) =>
    html`<p>
        These are in force, from the office or else from a station's own settings. Stations take
        what you save when they next connect, and keep their own where a part is blank. Put one item
        on each line.
      </p>
      <${Fields} draft=${draft} fields=${LISTS} />
      <div onChange=${() => setUnits(draft.units)}>
        <${Fields} draft=${draft} fields=${UNITS} />
      </div>
      <h3>Measuring</h3>
      <${Rows} rows=${draft.measure} fields=${MEASURE} noun="a quota" />
      <h3>Permit</h3>
      ${
        !programme.permit &&
        stationPermit &&
        html`<p class="notice">
          These limits are in force from a station's own settings. Saving makes them the site's.
        </p>`
      }
      <${PermitFields}
        permit=${draft.permit}
        units=${units ?? draft.units}
        lists=${draft.lists}
        species=${species}
      />`;
  const upload = submitted(({ species, tie }, form) =>
    run(postFile(`/api/admin/length-at-date?${chosen.with({ species, tie })}`, form)),
  );
  const start = {
    ...rest,
    permit: { ...stationLists.permit, ...permit },
    lists: { ...stationLists.lists, ...rest.lists },
    measure: rest.measure.length > 0 ? rest.measure : stationLists.measure,
  };
  return html`<${Draft}
      title="Programme"
      action="Save the programme"
      start=${start}
      save=${save}
      render=${form}
    />
    <form class="card" onSubmit=${upload}>
      <h2>Length at date</h2>
      ${
        table &&
        html`<details>
          <summary>${table.species}: ${count(table.bands.length, "band")}</summary>
          <${DataTable}
            label="Length at date"
            headings=${["date", "run", "#min", "#max"]}
            rows=${table.bands.map(({ day, run, leastMm, mostMm }) => [day, run, leastMm, mostMm])}
          />
          <button
            type="button"
            onClick=${() => run(remove(`/api/admin/length-at-date?${chosen.with()}`))}
          >
            Remove the table
          </button>
        </details>`
      }
      <div class="fields form">
        <label
          >The table's species <input name="species" required defaultValue=${table?.species}
        /></label>
        <label
          >A fish on an edge is
          <select name="tie">
            <option value="larger">of the larger band</option>
            <option value="smaller">of the smaller band</option>
          </select></label
        >
        <label>CSV: date, run, min, max <input name="file" type="file" required /></label>
      </div>
      <${Failure} text=${error} />
      <button>Upload the table</button>
    </form>`;
}
