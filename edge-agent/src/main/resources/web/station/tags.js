/** PIT tags: from the station's readers, or typed by a scanner that acts as a keyboard. */

import { useEffect, useState } from "/lib/preact.js";
import { clockTime } from "/shared/format.js";
import { beep } from "./sound.js";
import { releasesAt } from "./trials.js";

/** @import { AtVisit, Desk, OpenRelease } from "./types.js" */
/** @typedef {{inHand?: string, add: (code: string) => void, dismiss: (code: string) => void}} Scans */

/** A scan just before a reload, or before the screen was opened, is still of the fish in hand. */
const STILL_IN_HAND_MS = 30_000;

/**
 * @param {string} text
 * @returns {string | undefined} in dotted hex
 */
export function parseTag(text) {
  if (/^[\da-f]{3}\.[\da-f]{10}$/i.test(text)) return text.toUpperCase();
  const decimal = /^(\d{3,4})[._]?(\d{12})$/.exec(text);
  /** @type {(digits: string, length: number) => string} */
  const hex = (digits, length) => Number(digits).toString(16).toUpperCase().padStart(length, "0");
  return decimal ? `${hex(decimal[1], 3)}.${hex(decimal[2], 10)}` : undefined;
}

/**
 * A scan is in hand until it is on a fish of this visit, whichever tablet put it there.
 * @param {AtVisit} at
 * @returns {Scans}
 */
export function useScans({ logbook, station, visit }) {
  const [since] = useState(() => Date.parse(logbook.now()) - STILL_IN_HAND_MS);
  const [typed, setTyped] = useState(/** @type {string[]} */ ([]));
  const [dismissed, setDismissed] = useState(/** @type {Record<string, number>} */ ({}));
  const live = visit.body.open && !visit.body.particulars?.fromPaper;
  const read = station.tags.filter(
    ({ trap, time, code }) =>
      live && trap === visit.body.trap && Date.parse(time) > (dismissed[code] ?? since),
  );
  const totals = logbook.ledger.totalsOf(visit.id);
  // The latest, since an earlier one that was passed over is not the fish that is now in hand.
  const inHand = [...read.map(({ code }) => code), ...typed]
    .slice(-1)
    .find((code) => !totals.some(({ tags }) => tags.includes(code)));
  useEffect(() => {
    if (inHand) beep("tag");
  }, [inHand]);
  useEffect(() => setTyped([]), [station.tags[station.tags.length - 1]?.time]);
  return {
    inHand,
    add: (code) => /^(3E7|000)\./.test(code) || setTyped([code]),
    dismiss: (code) => {
      setTyped([]);
      const now = Date.parse(logbook.now());
      setDismissed({
        ...dismissed,
        ...Object.fromEntries([code, ...read.map((each) => each.code)].map((each) => [each, now])),
      });
    },
  };
}

/**
 * @param {Desk} desk
 * @param {string} code
 * @returns {{words: string, release?: OpenRelease}}
 */
export function historyOf(desk, code) {
  const { ledger } = desk.logbook;
  const release = releasesAt(desk).find((each) =>
    each.release.marks?.some((mark) => mark.code === code),
  );
  if (release)
    return {
      words: `a recapture, released ${clockTime(release.release.time, desk.zone)}`,
      release,
    };
  const earlier = ledger
    .visits()
    .find(({ id }) => ledger.totalsOf(id).some(({ tags }) => tags.includes(code)));
  if (earlier)
    return { words: `a recapture, last seen ${clockTime(earlier.body.time, desk.zone)}` };
  return {
    words: desk.station.site?.elsewhere?.tags.includes(code)
      ? "a recapture, seen at another station"
      : "not seen before",
  };
}
