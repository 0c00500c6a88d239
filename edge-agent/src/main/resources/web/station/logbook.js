/** The tablet's copy of the station's recent entries, and the way new ones get to the station. */

import { Refusal, newId, quickly } from "/shared/http.js";
import { Outbox } from "./outbox.js";

/** @import { Entry, Station, Subject } from "./types.js" */

const REFRESH_MS = 1000;
const PAGE = 2000;

export class Logbook {
  outbox = new Outbox();
  /** @type {Station | undefined} */
  station;
  reachable = false;
  /**
   * What the station's log holds, by id. The number is absent until the entry has been read back.
   * @type {Map<string, {seq?: number, record: Entry}>}
   */
  saved = new Map();
  /** @type {number | undefined} */
  readThrough;
  /** The station's clock, less this tablet's. */
  clockOffsetMs = 0;
  busy = false;
  onChange = () => {};

  start() {
    this.sync();
    setInterval(() => this.sync(), REFRESH_MS);
  }

  /** @returns {string} the station's time, so that visits and revolutions share one clock */
  now() {
    return new Date(Date.now() + this.clockOffsetMs).toISOString();
  }

  /**
   * @param {Entry["type"]} type
   * @param {object} body
   * @param {string} by
   * @param {{subject: Subject<unknown>, reason: string}} [change] makes it a correction
   */
  enter(type, body, by, change) {
    const amends = change && { id: change.subject.version, reason: change.reason };
    this.outbox.add({ id: newId(), type, by: by || "crew", amends, body });
    this.onChange();
    this.sync();
  }

  /** @returns {Entry[]} all that counts, in order, whether or not the station has it yet */
  entries() {
    const last = Number.MAX_SAFE_INTEGER;
    const saved = [...this.saved.values()].sort((a, b) => (a.seq ?? last) - (b.seq ?? last));
    const unsent = this.outbox
      .all()
      .filter(({ entry, refusal }) => !refusal && !this.saved.has(entry.id));
    return [...saved.map(({ record }) => record), ...unsent.map(({ entry }) => entry)];
  }

  /** @returns {number} saved entries that the server has not confirmed */
  notOnServer() {
    const acknowledged = this.station?.acknowledged ?? 0;
    return [...this.saved.values()].filter(({ seq }) => (seq ?? Infinity) > acknowledged).length;
  }

  async sync() {
    if (this.busy) return;
    this.busy = true;
    try {
      do {
        await this.send();
        await this.read();
        this.reachable = true;
      } while (this.outbox.all().some(({ refusal }) => !refusal));
    } catch {
      this.reachable = false;
    } finally {
      this.busy = false;
      this.onChange();
    }
  }

  async send() {
    for (const unsent of this.outbox.all().filter(({ refusal }) => !refusal)) {
      try {
        await quickly("/api/entries", unsent.entry);
        if (!this.saved.has(unsent.entry.id))
          this.saved.set(unsent.entry.id, { record: unsent.entry });
        this.outbox.remove(unsent.entry.id);
      } catch (failure) {
        if (!(failure instanceof Refusal) || ![400, 409, 413].includes(failure.status))
          throw failure;
        this.outbox.put({ ...unsent, refusal: failure.message });
      }
      this.onChange();
    }
  }

  async read() {
    /** @type {Station} */
    let station = await quickly("/api/station");
    if (!station.status.clockTrusted) {
      await quickly("/api/clock", { now: new Date().toISOString() });
      station = await quickly("/api/station");
    }
    this.clockOffsetMs = Date.parse(station.now) - Date.now();
    if (
      this.station &&
      (station.log !== this.station.log || station.records < this.station.records)
    ) {
      this.sendAgain();
    }
    for (let more = true; more;) {
      /** @type {{seq: number, record: Entry}[]} */
      const page = await quickly(`/api/entries?after=${this.readThrough ?? ""}`);
      page.forEach((numbered) => this.saved.set(numbered.record.id, numbered));
      this.readThrough = page[page.length - 1]?.seq ?? this.readThrough;
      more = page.length === PAGE;
    }
    this.station = station;
  }

  /** The station has a new card or was restored. What the server lacks may now be only here. */
  sendAgain() {
    for (const { seq, record } of this.saved.values()) {
      if ((seq ?? Infinity) > (this.station?.acknowledged ?? 0)) this.outbox.add(record);
    }
    this.saved.clear();
    this.readThrough = undefined;
  }
}
