/** What the entries add up to, once corrections and deletions are applied. */

/** @import { Catch, Release, SpeciesCount, Visit } from "/shared/records.js" */
/** @import { Entry, OpenRelease, Subject } from "./types.js" */

const RELEASE_OPEN_MS = 14 * 86_400_000;

export class Sheet {
  /** @type {Map<string, Subject<unknown> & {type: Entry["type"]}>} */
  subjects = new Map();

  /** @param {Entry[]} entries in order */
  constructor(entries) {
    /** @type {Map<string, string>} */
    const subjectOf = new Map();
    for (const entry of entries) {
      const id = entry.amends ? (subjectOf.get(entry.amends.id) ?? entry.amends.id) : entry.id;
      subjectOf.set(entry.id, id);
      this.subjects.set(id, { id, version: entry.id, type: entry.type, body: entry.body });
    }
  }

  /**
   * @template T
   * @param {Entry["type"]} type
   * @returns {Subject<T>[]}
   */
  all(type) {
    return /** @type {Subject<T>[]} */ (
      [...this.subjects.values()].filter((subject) => subject.type === type)
    );
  }

  /**
   * @param {string} trap
   * @returns {Subject<Visit>[]} latest first
   */
  visitsTo(trap) {
    /** @type {Subject<Visit>[]} */
    const visits = this.all("visit");
    return visits
      .filter(({ body }) => body.trap === trap)
      .sort((a, b) => Date.parse(b.body.time) - Date.parse(a.body.time));
  }

  /**
   * @param {string} trap
   * @returns {boolean}
   */
  pulled(trap) {
    const setting = this.visitsTo(trap).find(
      ({ body }) => !["service", "drive_by"].includes(body.kind),
    );
    return setting?.body.kind === "end";
  }

  /**
   * @param {string} visit
   * @returns {Subject<Catch>[]} in the order entered
   */
  catchOf(visit) {
    /** @type {Subject<Catch>[]} */
    const catches = this.all("catch");
    return catches.filter(({ body }) => body.visit === visit);
  }

  /**
   * @param {string} visit
   * @returns {SpeciesCount[]}
   */
  countsOf(visit) {
    /** @type {Map<string, SpeciesCount>} */
    const counts = new Map();
    for (const { body } of this.catchOf(visit)) {
      const species = body.origin === "hatchery" ? `${body.species}, hatchery` : body.species;
      const row = counts.get(species) ?? { species, unmarked: 0, recaptured: 0 };
      row[body.release ? "recaptured" : "unmarked"] += body.count;
      counts.set(species, row);
    }
    return [...counts.values()];
  }

  /**
   * This station's own releases, and those that the server says other stations made.
   * @param {OpenRelease[]} fromServer
   * @param {string} now
   * @returns {OpenRelease[]} latest first
   */
  openReleases(fromServer, now) {
    /** @type {Subject<Release>[]} */
    const own = this.all("release");
    return [
      ...own.map(({ id, body }) => ({ id, release: body })),
      ...fromServer.filter(({ id }) => !this.subjects.has(id)),
    ]
      .filter(({ release }) => Date.parse(now) - Date.parse(release.time) < RELEASE_OPEN_MS)
      .sort((a, b) => Date.parse(b.release.time) - Date.parse(a.release.time));
  }
}
