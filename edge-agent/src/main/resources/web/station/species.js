/** @import { Catch } from "/shared/records.js" */
/** @import { Sheet } from "./sheet.js" */
/** @import { Station, Subject } from "./types.js" */

/** For a station that has neither a history nor a server. Spelled as in CAMP's tables. */
const USUAL = ["Chinook salmon", "Coho salmon", "Steelhead / rainbow trout"];
const MOST_BUTTONS = 10;

/**
 * The site's most caught species, then others seen here lately.
 * @param {Station} station
 * @param {Sheet} sheet
 * @returns {string[]} never empty
 */
export function speciesAt(station, sheet) {
  /** @type {Subject<Catch>[]} */
  const catches = sheet.all("catch");
  const seen = new Set([
    ...(station.site?.species ?? []),
    ...catches.map(({ body }) => body.species),
  ]);
  return [...(seen.size < USUAL.length ? new Set([...seen, ...USUAL]) : seen)].slice(
    0,
    MOST_BUTTONS,
  );
}
