/** Uploading trap tables, and the reports of past imports. */

import { useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { Failure, submitted } from "/shared/controls.js";
import { clockTime, count, number } from "/shared/format.js";
import { explain, request } from "/shared/http.js";
import { Carried } from "./carried.js";
import { useReply } from "./data.js";
import { DataTable } from "./data-table.js";

/** @import { VNode } from "preact" */
/** @import { ImportReport, Imports, Snapshot } from "./types.js" */

const MAX_BYTES = 256 * 1024 * 1024;

/** @type {Record<string, string>} */
const OUTCOMES = { left_out: "Left out", repaired: "Repaired", doubted: "Doubted", note: "Note" };

/**
 * @param {{snapshot: Snapshot, now: number}} props
 * @returns {VNode}
 */
export function ImportPage({ snapshot, now }) {
  const [upload, setUpload] = useState({ sending: false, error: "" });
  /** @type {{data?: Imports}} */
  const { data } = useReply("/api/imports", `${Math.floor(now / 1000)} ${upload.sending}`);
  const progress = data?.latest.progress;

  const send = submitted((_, form) => {
    const body = new FormData(form);
    const bytes = body
      .getAll("files")
      .reduce((sum, file) => sum + (file instanceof File ? file.size : 0), 0);
    if (bytes > MAX_BYTES) {
      setUpload({
        sending: false,
        error: "The files are over the limit of 256 MiB. Zip them, or split them by year.",
      });
      return;
    }
    setUpload({ sending: true, error: "" });
    request("/api/imports", { method: "POST", body }).then(
      () => setUpload({ sending: false, error: "" }),
      (failure) => setUpload({ sending: false, error: explain(failure) }),
    );
  });

  const failed =
    !upload.sending &&
    data?.latest.error &&
    `${data.latest.files} was not imported. ${data.latest.error}`;
  return html`
    <form class="card" onSubmit=${send}>
      <h2>Import trap tables</h2>
      <p>
        Importing the same tables again changes nothing, and a newer edition adds only what is new
        or changed.
      </p>
      <label
        >CAMP or DataTackle tables, or sheets of checks and trials: a zip, CSV files or a workbook
        <input name="files" type="file" multiple required
      /></label>
      <details>
        <summary>Time zone, dates and site names</summary>
        <div class="stack">
          <label
            >Time zone (blank for the site's own, or else America/Los_Angeles) <input name="zone"
          /></label>
          <label>
            Dates like 01/02/2024
            <select name="dateOrder">
              <option value="">Work it out from the file</option>
              <option value="mdy">Month first</option>
              <option value="dmy">Day first</option>
            </select>
          </label>
          <label
            >Names to count as another site, one NAME=SITE a line <textarea name="aliases" />
          </label>
        </div>
      </details>
      <${Failure} text=${upload.error || failed} />
      ${upload.sending && html`<label>Uploading <progress /></label>`}
      ${
        progress?.total
          ? html`<label
              >Storing ${number(progress.done)} of ${count(progress.total, "record")}
              <progress value=${progress.done} max=${progress.total}
            /></label>`
          : progress && html`<label>Reading: ${count(progress.done, "row")} <progress /></label>`
      }
      <button class="primary" disabled=${upload.sending || Boolean(progress)}>Import</button>
    </form>
    <${Carried} snapshot=${snapshot} />
    ${data?.reports.map((report) => html`<${Report} key=${report.id} report=${report} />`)}
  `;
}

/**
 * @param {{report: ImportReport}} props
 * @returns {VNode}
 */
function Report({ report }) {
  const { totals, stored } = report;
  const kept = [
    count(totals.visits, "visit"),
    count(totals.catchRows, "catch row"),
    `${number(totals.fish)} fish`,
    count(totals.releases, "release"),
    `${number(totals.recaptured)} recaptured`,
  ];
  const records = Object.entries(stored).map(
    ([outcome, records]) => `${number(records)} ${outcome}`,
  );
  const rows = report.findings.map((group) => [
    OUTCOMES[group.kind],
    group.kind === "note" ? "" : number(group.rows),
    group.first,
  ]);
  return html`
    <section class="card">
      <div>
        <h2>${report.files}</h2>
        <p class="faint">${clockTime(report.at)}, by ${report.by}</p>
      </div>
      <p class="value">${kept.join("; ")}</p>
      <p>Records: ${records.join(", ")}.</p>
      <p class="row">
        ${report.sites.map(
          (site) => html`<a href="#passage?${new URLSearchParams({ site })}">${site}</a>`,
        )}
      </p>
      <${DataTable}
        label="Findings"
        headings=${["Outcome", "#Rows", "The first of them"]}
        rows=${rows}
      />
      <a href="/api/imports/${report.id}/findings.csv">Download every finding as CSV</a>
    </section>
  `;
}
