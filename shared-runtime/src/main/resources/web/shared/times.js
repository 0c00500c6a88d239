/** Clock times at the site, which need not be the tablet's. */

import { zoned } from "/shared/format.js";

const format = zoned({ month: "2-digit", day: "2-digit" });

/**
 * @param {string} time
 * @param {string | undefined} zone the tablet's, if absent or not known to the browser
 * @returns {string} like 2024-03-01T08:00
 */
export function localTime(time, zone) {
  const at = Object.fromEntries(
    format(zone)
      .formatToParts(new Date(time))
      .map(({ type, value }) => [type, value]),
  );
  return `${at.year.padStart(4, "0")}-${at.month}-${at.day}T${at.hour}:${at.minute}`;
}

/**
 * @param {string} local like 2024-03-01T08:00
 * @param {string | undefined} zone
 * @returns {string} the instant
 */
export function instantOf(local, zone) {
  const wall = Date.parse(`${local}Z`);
  /** @param {number} guess */
  const better = (guess) =>
    guess + wall - Date.parse(`${localTime(new Date(guess).toISOString(), zone)}Z`);
  // The second step settles a time near a change of the clocks.
  return new Date(better(better(wall))).toISOString();
}
