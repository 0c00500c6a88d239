/** The alerts that are going on, past ones, and how their messages fared. */
import { Failure } from "/shared/controls.js";
import { clockTime, secondsSince, span } from "/shared/format.js";
import { html } from "/shared/html.js";
import { post, useAction, useReply } from "./data.js";
import { DataTable } from "./data-table.js";
import { mayWrite } from "./roles.js";

/** @import { VNode } from "preact" */
/** @import { Alert, Alerts, PageProps, User } from "./types.js" */

/** @type {Record<string, [tone: string, words: string]>} */
const DELIVERY = {
  sent: ["good", "✓ Sent"],
  waiting: ["warn", "▲ Waiting"],
  failed: ["bad", "✖ Failed"],
};

/**
 * @param {{alerts: Alert[], now: number, user: User}} props
 * @returns {VNode}
 */
export function Ongoing({ alerts, now, user }) {
  const { run, error } = useAction();
  const items = [...alerts]
    .reverse()
    .sort((a, b) => Number(Boolean(a.acknowledged)) - Number(Boolean(b.acknowledged)))
    .map(
      ({ id, title, message, since, acknowledged, escalatedAt }) =>
        html`<div class="notice row ${acknowledged ? "warn" : "bad"}" key=${id}>
          <p class="grow">
            ${acknowledged ? "▲" : "✖"} ${title}.
            <span class="quiet"
              >${message} For ${span(secondsSince(since, now))}.
              ${
                acknowledged ? `Acknowledged by ${acknowledged.by}.` : escalatedAt && "Escalated."
              }</span
            >
          </p>
          ${
            !acknowledged &&
            mayWrite(user) &&
            html`<button onClick=${() => run(post(`/api/alerts/${id}/acknowledge`, {}))}>
              Acknowledge
            </button>`
          }
        </div>`,
    );
  return html`${items}<${Failure} text=${error} />`;
}

/**
 * @param {PageProps} props
 * @returns {VNode}
 */
export function AlertsPage({ snapshot, now, user }) {
  /** @type {{data?: Alerts, error?: string}} */
  const { data, error } = useReply(
    "/api/alerts",
    `${JSON.stringify(snapshot.alerts)} ${Math.floor(now / 5000)}`,
  );
  if (!data) return html`<${Failure} text=${error} />`;
  const past = data.alerts.map(({ title, message, since, clearedAt, acknowledged }) => [
    clockTime(since),
    title,
    message,
    clearedAt ? span(secondsSince(since, Date.parse(clearedAt))) : "Going on",
    acknowledged?.by,
  ]);
  const messages = data.messages.map(({ at, to, title, state, error }) => [
    clockTime(at),
    to,
    title,
    html`<b class=${DELIVERY[state][0]}>${DELIVERY[state][1]}</b> ${error}`,
  ]);
  return html`<${Ongoing} alerts=${snapshot.alerts} now=${now} user=${user} />
    <section class="card">
      <h2>Alerts</h2>
      ${
        past.length > 0
          ? html`<${DataTable}
              label="Alerts"
              headings=${["Since", "Alert", "What was seen", "Lasted", "Acknowledged by"]}
              rows=${past}
            />`
          : html`<p class="good">✓ There have been none.</p>`
      }
    </section>
    <section class="card">
      <h2>Messages</h2>
      ${
        messages.length > 0
          ? html`<${DataTable}
              label="Messages"
              headings=${["Time", "To", "Message", "Outcome"]}
              rows=${messages}
            />`
          : html`<p>None has been sent. An administrator names each site's contacts.</p>`
      }
    </section>`;
}
