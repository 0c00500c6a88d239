/** The crew's page: the PIN, and which screen is shown. The address holds the screen. */

import { render, useState } from "/lib/preact.js";
import { Failure, submitted } from "/shared/controls.js";
import { html } from "/shared/html.js";
import { explain, quickly } from "/shared/http.js";
import { Home } from "./home.js";
import { Logbook } from "./logbook.js";
import { Refused, SavedSign } from "./saved.js";
import { Trial } from "./trial.js";
import { VisitScreen } from "./visit.js";

/** @import { VNode } from "preact" */

/**
 * @param {{logbook: Logbook}} props
 * @returns {VNode}
 */
function App({ logbook }) {
  return html`
    <header class="bar pinned">
      <h1>
        <a href="#"
          >${location.hash.length > 1 && "‹ "}${logbook.station?.site?.site ?? "Smoltline"}</a
        >
      </h1>
      <${SavedSign} logbook=${logbook} />
    </header>
    <main>
      <${Refused} logbook=${logbook} />
      ${logbook.link === "locked" ? html`<${Pin} />` : screen(logbook)}
    </main>
  `;
}

/**
 * @param {Logbook} logbook
 * @returns {VNode}
 */
function screen(logbook) {
  const { station, programme, ledger } = logbook;
  if (!station) return html`<p>Looking for the station…</p>`;
  const desk = { logbook, station, programme, zone: station.site?.zone };
  const [id, tab] = location.hash.slice(1).split("/");
  const subject = ledger.subjects.get(id);
  if (!subject || subject.id !== subject.sheet) return html`<${Home} ...${desk} />`;
  if (!ledger.loaded.has(id)) {
    logbook.wanted.add(id);
    return html`<p>Fetching it from the station…</p>`;
  }
  return subject.type === "visit"
    ? html`<${VisitScreen} key=${id} ...${desk} visit=${subject} tab=${tab} />`
    : html`<${Trial} key=${id} ...${desk} trial=${subject} />`;
}

/** @returns {VNode} */
function Pin() {
  const [error, setError] = useState("");
  const enter = submitted((fields) =>
    quickly("/api/pin", fields).catch((failure) => setError(explain(failure))),
  );
  return html`
    <form class="card narrow" onSubmit=${enter}>
      <label
        >The crew's PIN <input name="pin" type="password" inputmode="numeric" required
      /></label>
      <${Failure} text=${error} />
      <button class="primary">Enter</button>
    </form>
  `;
}

const logbook = new Logbook();
logbook.onChange = () => render(html`<${App} logbook=${logbook} />`, document.body);
logbook.onChange();
logbook.start();
addEventListener("hashchange", () => {
  logbook.onChange();
  scrollTo(0, 0);
});
addEventListener("beforeunload", (event) => {
  if (logbook.outbox.unstored.size > 0) event.preventDefault();
});
