/** What the instruments can put on a visit's sheet. */

import { quickly } from "/shared/http.js";

/** @import { Stop, Visit } from "/shared/records.js" */
/** @import { Logbook } from "./logbook.js" */
/** @import { Subject, TrapStatus } from "./types.js" */

const FRESH_SECONDS = 15 * 60;
const ON_THE_SHEET = [
  "water_temperature",
  "dissolved_oxygen",
  "turbidity",
  "discharge",
  "velocity",
  "gauge_height",
];

/**
 * The river's recent readings that are not in doubt, and the cone's rate.
 * @param {TrapStatus} trap
 * @param {boolean} outOfTheWater
 * @returns {{water: Record<string, number>, rpm?: number, fields: string[]}}
 */
export function readNow(trap, outOfTheWater) {
  const sound = trap.readings.filter(
    ({ reading, ageSeconds }) =>
      reading.place === "river" &&
      reading.quality === "good" &&
      ageSeconds < FRESH_SECONDS &&
      ON_THE_SHEET.includes(reading.parameter),
  );
  const water = Object.fromEntries(
    sound
      .reverse()
      .map(({ reading }) => [reading.parameter, Math.round(reading.value * 100) / 100]),
  );
  const rpm = outOfTheWater ? undefined : trap.rpm;
  return {
    water,
    rpm,
    fields: [...Object.keys(water), ...(rpm === undefined ? [] : ["rpmOnArrival"])],
  };
}

/**
 * Adds the revolutions and stops since the visit before, where the crew has typed none.
 * @param {Logbook} logbook
 * @param {string} id
 */
export async function fillCone(logbook, id) {
  /** @type {Subject<Visit> | undefined} */
  const visit = logbook.ledger.subjects.get(id);
  if (!visit) return;
  const { trap, time } = visit.body;
  const before = logbook.ledger
    .visits(trap)
    .find(({ body }) => Date.parse(body.time) < Date.parse(time));
  if (!before) return;
  /** @type {{revolutions?: number, stops: Stop[]}} */
  const seen = await quickly(
    `/api/cone?${new URLSearchParams({ trap, from: before.body.time, until: time })}`,
  ).catch(() => ({ stops: [] }));
  const { cone, particulars = {} } = visit.body;
  const revolutions = cone.revolutions === undefined && seen.revolutions !== undefined;
  const stops = !particulars.stops?.length && seen.stops.length > 0;
  if (visit.deleted || !(revolutions || stops)) return;
  const fromInstruments = [
    ...(particulars.fromInstruments ?? []),
    ...(revolutions ? ["revolutions"] : []),
    ...(stops ? ["stops"] : []),
  ];
  const filled = {
    ...visit.body,
    cone: { ...cone, revolutions: cone.revolutions ?? seen.revolutions },
    particulars: { ...particulars, stops: stops ? seen.stops : particulars.stops, fromInstruments },
  };
  logbook.amend(visit, filled, "filled in from the counter");
}

/**
 * Changes some of a visit. A value that is typed over is no longer the instruments'.
 * @param {{logbook: Logbook, visit: Subject<Visit>}} at
 * @param {(body: Visit) => Partial<Visit>} change
 * @param {string} [typed] the field's name
 */
export function changeVisit({ logbook, visit }, change, typed) {
  const body = { ...visit.body, ...change(visit.body) };
  const fromInstruments = body.particulars?.fromInstruments?.filter((name) => name !== typed);
  logbook.amend(
    visit,
    { ...body, particulars: { ...body.particulars, fromInstruments } },
    visit.body.open ? "entered" : "corrected",
  );
}
