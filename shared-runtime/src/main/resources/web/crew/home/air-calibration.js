/** Leads the crew through calibrating an oxygen probe in wet air. */

import { useEffect, useState } from "/lib/preact.js";
import { Failure } from "/shared/controls.js";
import { number } from "/shared/format.js";
import { html } from "/shared/html.js";
import { explain, newId, quickly } from "/shared/http.js";

/** @import { VNode } from "preact" */
/** @import { Logbook } from "../logbook/logbook.js" */
/** @import { StatusTrap as TrapStatus } from "api/server" */
/** @import { AirCalibration as Progress, ProbeInAir } from "api/station" */
/** @typedef {Omit<ProbeInAir, "inBottle">} InAir */

const PATH = "/api/air-calibration";
const LOOK_EVERY_MS = 2000;

/**
 * @param {{traps: TrapStatus[], logbook: Logbook, onSaved: () => void}} props
 * @returns {VNode | null}
 */
export function AirCalibration({ traps, logbook, onSaved }) {
  const [probe, setProbe] = useState(/** @type {InAir | undefined} */ (undefined));
  const [saved, setSaved] = useState("");
  const buttons = traps.flatMap(({ name: trap, readings }) =>
    readings
      .filter(({ reading }) => reading.parameter === "dissolved_oxygen")
      .map(
        ({ reading: { instrument } }) =>
          html`<button onClick=${() => setProbe({ trap, instrument, since: logbook.now() })}>
            Calibrate ${instrument} at ${trap}
          </button>`,
      ),
  );
  if (buttons.length === 0 && !probe) return null;
  /** @param {string} words */
  const finish = (words) => {
    setProbe(undefined);
    setSaved(words);
    onSaved();
  };
  return html`<section class="card">
    <h2>Oxygen in air</h2>
    ${
      probe
        ? html`<${Steps} probe=${probe} logbook=${logbook} onFinish=${finish} />`
        : html`${saved && html`<p class="notice good" role="status">✓ ${saved}</p>`}
            <div class="choices">${buttons}</div>`
    }
  </section>`;
}

/**
 * @param {{probe: InAir, logbook: Logbook, onFinish: (words: string) => void}} props
 * @returns {VNode}
 */
function Steps({ probe, logbook, onFinish }) {
  const [id] = useState(newId);
  const [inBottle, setInBottle] = useState("");
  const [{ progress, error }, setState] = useState(
    /** @type {{progress?: Progress, error?: string}} */ ({}),
  );
  /** @param {unknown} failure */
  const failed = (failure) => setState({ error: explain(failure) });
  useEffect(() => {
    if (!inBottle) return undefined;
    const look = () =>
      quickly(PATH, { ...probe, inBottle }).then((progress) => setState({ progress }), failed);
    look();
    const timer = setInterval(look, LOOK_EVERY_MS);
    return () => clearInterval(timer);
  }, [inBottle]);
  const save = () =>
    quickly(PATH, { ...probe, inBottle, id }).then(
      (/** @type {Progress} */ { slopes }) =>
        onFinish(
          `The slope of ${probe.instrument} is now ${slopes.dissolved_oxygen}. Put it back in the water.`,
        ),
      failed,
    );
  const { rawMgL, trueMgL = 0, temperatureC = 0, waitingFor } = progress ?? {};
  return html`
    <ol>
      <li>
        Take the probe "${probe.instrument}" out of the water. Rinse it, and dab the drops off its
        tip.
      </li>
      <li>
        Put it in a bottle with a wet sponge that does not touch the tip. Leave the lid loose.
      </li>
      <li>
        Stand the bottle in the river, in the shade, so that it takes the water's temperature.
      </li>
    </ol>
    ${
      rawMgL !== undefined &&
      html`<p>
        It reads <b>${number(rawMgL, 2)} mg/L</b>, uncalibrated. Wet air at
        ${number(temperatureC, 1)} °C, at this site's elevation, is
        <b>${number(trueMgL, 2)} mg/L</b>.
      </p>`
    }
    ${waitingFor && html`<p class="notice" role="status">${waitingFor}</p>`}
    <${Failure} text=${error} />
    <div class="choices">
      ${
        inBottle
          ? html`<button
              class="primary"
              disabled=${!progress || Boolean(waitingFor)}
              onClick=${save}
            >
              Save the calibration
            </button>`
          : html`<button class="primary" onClick=${() => setInBottle(logbook.now())}>
              It is in the bottle
            </button>`
      }
      <button onClick=${() => onFinish("")}>Cancel</button>
    </div>
  `;
}
