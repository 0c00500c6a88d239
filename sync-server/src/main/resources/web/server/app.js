/** The server's pages: the login, the menu, and which page is shown. */

import { render, useEffect, useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { Failure, submitted } from "/shared/controls.js";
import { number, secondsSince, span } from "/shared/format.js";
import { explain, quickly, request } from "/shared/http.js";
import { useLive } from "./data.js";
import { ImportPage } from "./import.js";
import { InstrumentsPage } from "./instruments.js";
import { LivePage } from "./live.js";
import { PassagePage } from "./passage.js";
import { ProblemsPage } from "./problems.js";

/** @import { VNode } from "preact" */

const PAGES = [
  { path: "live", title: "Live", Page: LivePage },
  { path: "passage", title: "Passage", Page: PassagePage },
  { path: "instruments", title: "Instruments", Page: InstrumentsPage },
  { path: "import", title: "Import", Page: ImportPage },
  { path: "problems", title: "Problems", Page: ProblemsPage },
];

/**
 * @param {{loggedIn: boolean}} props
 * @returns {VNode}
 */
function App(props) {
  const [loggedIn, setLoggedIn] = useState(props.loggedIn);
  return loggedIn
    ? html`<${Pages} onLoggedOut=${() => setLoggedIn(false)} />`
    : html`<${Login} onLoggedIn=${() => setLoggedIn(true)} />`;
}

/**
 * @param {{onLoggedIn: () => void}} props
 * @returns {VNode}
 */
function Login({ onLoggedIn }) {
  const [error, setError] = useState("");
  const logIn = submitted((fields) =>
    quickly("/api/login", fields).then(onLoggedIn, (failure) => setError(explain(failure))),
  );
  return html`
    <main class="narrow">
      <form class="card" onSubmit=${logIn}>
        <h1>Smoltline</h1>
        <label>Name <input name="name" autocomplete="username" required /></label>
        <label
          >Password <input name="password" type="password" autocomplete="current-password" required
        /></label>
        <${Failure} text=${error} />
        <button class="primary">Log in</button>
      </form>
    </main>
  `;
}

/**
 * @param {{onLoggedOut: () => void}} props
 * @returns {VNode}
 */
function Pages({ onLoggedOut }) {
  const { snapshot, now, stale } = useLive(onLoggedOut);
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const [path, query] = hash.slice(1).split("?");
  const current = PAGES.find((page) => page.path === path) ?? PAGES[0];
  const links = PAGES.map((page) => {
    const badge =
      page.path === "problems" && snapshot?.problems ? ` (${number(snapshot.problems)})` : "";
    return html`<a href="#${page.path}" aria-current=${page === current ? "page" : undefined}
      >${page.title}${badge}</a
    >`;
  });
  const logOut = () => request("/api/login", { method: "DELETE" }).then(onLoggedOut);
  const lost =
    snapshot &&
    stale &&
    `No word from the server for ${span(secondsSince(snapshot.now, now))}. This page is out of date.`;
  return html`
    <header class="bar">
      <h1>Smoltline</h1>
      <nav>${links}</nav>
      <button class="plain end" onClick=${logOut}>Log out</button>
    </header>
    <main>
      <${Failure} text=${lost} />
      ${
        snapshot
          ? html`<${current.Page}
              snapshot=${snapshot}
              now=${now}
              stale=${stale}
              query=${new URLSearchParams(query)}
            />`
          : html`<p>Connecting…</p>`
      }
    </main>
  `;
}

const loggedIn = await request("/api/login").then(
  () => true,
  () => false,
);
render(html`<${App} loggedIn=${loggedIn} />`, document.body);
