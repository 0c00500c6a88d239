/** On a simulated station, a log in the cone. */
import { useEffect, useState } from "/lib/preact.js";
import { html } from "/shared/html.js";
import { quickly } from "/shared/http.js";

/** @import { VNode } from "preact" */

/**
 * @param {{trap: string}} props
 * @returns {VNode}
 */
export function Simulator({ trap }) {
  const [jammed, setJammed] = useState(/** @type {string[]} */ ([]));
  /** @param {object} [change] */
  const ask = (change) =>
    quickly("/api/simulator", change).then(
      (reply) => setJammed(/** @type {{jammed: string[]}} */ (reply).jammed),
      () => {},
    );
  useEffect(() => void ask(), []);
  const stuck = jammed.includes(trap);
  return html`<section class="card">
    <h2>Simulator</h2>
    <p>
      ${
        stuck
          ? `${trap} is jammed. It shows as stopped once its pulses are overdue, and an alert follows unless a visit is open.`
          : "This station's cones and probes are simulated."
      }
    </p>
    <button onClick=${() => ask({ trap, jammed: !stuck })}>
      ${stuck ? "Clear the jam" : "Jam the cone"}
    </button>
  </section>`;
}
