/** The way entries get to the station, and other tablets' entries get here. */

import { Refusal, newId, quickly } from "/shared/http.js";
import { Ledger } from "./ledger.js";
import { Outbox, attempt } from "./outbox.js";

/** @import { Entry, Filed, Programme, Season, Station, Subject } from "./types.js" */

const REFRESH_MS = 500;
const PAGE = 2000;

export class Logbook {
  outbox = new Outbox();
  /** @type {Programme} */
  programme = { lists: {}, measure: [] };
  ledger = new Ledger({
    through: 0,
    lastEntry: 0,
    programme: this.programme,
    visits: [],
    releases: [],
    totals: {},
  });
  /** @type {Station | undefined} */
  station;
  /** @type {"sought" | "found" | "lost" | "locked"} */
  link = "sought";
  /**
   * What the station has and the server may not, by id.
   * @type {Map<string, Filed>}
   */
  unconfirmed = new Map();
  /**
   * The sheets that a screen needs in full.
   * @type {Set<string>}
   */
  wanted = new Set();
  /** @type {number | undefined} */
  readThrough;
  /** The number of the last entry that was made before this page was opened. */
  lastEntry = 0;
  /** The station's clock, less this tablet's. */
  clockOffsetMs = 0;
  /** Starts each of this tablet's ids, so that Undo can leave other tablets' fish alone. */
  device = newId().slice(0, 8);
  sending = false;
  reading = false;
  onChange = () => {};

  start() {
    attempt(() =>
      localStorage.setItem(
        "smoltline.device",
        (this.device = localStorage.getItem("smoltline.device") ?? this.device),
      ),
    );
    const sync = () => Promise.all([this.read(), this.send()]);
    sync();
    setInterval(sync, REFRESH_MS);
  }

  /** @returns {string} the station's time, so that visits and revolutions share one clock */
  now() {
    return new Date(Date.now() + this.clockOffsetMs).toISOString();
  }

  /**
   * @param {Entry["type"]} type
   * @param {object} body
   * @param {string} [visit] whose sheet it goes on; absent for a new visit or release
   * @param {string} [id]
   * @returns {string} its id
   */
  enter(type, body, visit, id = this.device + newId()) {
    if (!visit) this.ledger.loaded.add(id);
    this.file({
      record: { id, type, by: this.crewOf(visit, body), body },
      subject: id,
      sheet: visit ?? id,
    });
    return id;
  }

  /**
   * @template {object} T
   * @param {Subject<T>} subject
   * @param {T | null} body null deletes it
   * @param {string} reason
   */
  amend(subject, body, reason) {
    const amends = { id: subject.versions[subject.versions.length - 1].record.id, reason };
    const record = {
      id: this.device + newId(),
      type: body ? subject.type : "deletion",
      by: this.crewOf(subject.sheet, {}),
      amends,
      body: body ?? {},
    };
    this.file({ record, subject: subject.id, sheet: subject.sheet });
  }

  /**
   * @param {string | undefined} visit
   * @param {{crew?: string}} body
   * @returns {string}
   */
  crewOf(visit, body) {
    return (visit ? this.ledger.subjects.get(visit)?.body.crew : body.crew) || "crew";
  }

  /** @param {Filed} filed */
  file(filed) {
    // Through JSON, so that it is here just as it will be on the station. A blank is not recorded.
    this.ledger.put(
      this.outbox.add(
        JSON.parse(JSON.stringify(filed, (_, value) => (value === "" ? undefined : value))),
      ),
    );
    this.send();
    this.onChange();
  }

  async send() {
    if (this.sending) return;
    this.sending = true;
    try {
      for (let filed = this.outbox.next(); filed; filed = this.outbox.next()) {
        await this.post(filed);
        this.onChange();
      }
    } catch (failure) {
      this.failed(failure);
    } finally {
      this.sending = false;
    }
  }

  /** @param {Filed} filed */
  async post(filed) {
    const { id } = filed.record;
    try {
      await quickly("/api/entries", filed.record);
      const numbered = this.ledger.subjects
        .get(filed.subject)
        ?.versions.find(({ record, seq }) => record.id === id && seq);
      if (filed.record.type !== "photo_part" && !numbered) this.unconfirmed.set(id, filed);
      this.outbox.remove(id);
    } catch (failure) {
      if (!(failure instanceof Refusal) || ![400, 409, 413].includes(failure.status)) throw failure;
      this.outbox.refuse(filed, failure.message);
      this.ledger.put({ ...filed, refusal: failure.message });
    }
  }

  async read() {
    if (this.reading) return;
    this.reading = true;
    try {
      const station = await this.readStation();
      const changed =
        this.station &&
        (station.log !== this.station.log || station.records < this.station.records);
      if (this.readThrough === undefined || changed) await this.readSeason(Boolean(changed));
      else if (station.setup !== this.station?.setup)
        this.programme = await quickly("/api/programme");
      for (const filed of this.outbox.adopt()) this.ledger.put(filed);
      const news = await fetchEntries(this.readThrough ?? 0, "");
      const touched = [
        ...this.wanted,
        ...[...news, ...this.outbox.waiting.values()].map(({ sheet }) => sheet),
      ];
      for (const sheet of new Set(touched)) {
        if (this.ledger.loaded.has(sheet)) continue;
        this.take(await fetchEntries(0, sheet));
        this.ledger.complete(sheet);
      }
      this.take(news);
      this.readThrough = news[news.length - 1]?.seq ?? this.readThrough;
      this.unconfirmed.forEach(
        ({ seq }, id) => seq && seq <= station.acknowledged && this.unconfirmed.delete(id),
      );
      this.station = station;
      this.link = "found";
    } catch (failure) {
      this.failed(failure);
    } finally {
      this.reading = false;
      this.onChange();
    }
  }

  /** @returns {Promise<Station>} */
  async readStation() {
    /** @type {Station} */
    let station = await quickly("/api/station");
    if (!station.status.clockTrusted) {
      await quickly("/api/clock", { now: new Date().toISOString() });
      station = await quickly("/api/station");
    }
    this.clockOffsetMs = Date.parse(station.now) - Date.now();
    return station;
  }

  /** @param {boolean} replaced the station has a new card, or was restored from a backup */
  async readSeason(replaced) {
    /** @type {Season} */
    const season = await quickly("/api/season");
    // What the server lacks may now be only here.
    if (replaced) this.unconfirmed.forEach((filed) => this.outbox.add(filed));
    this.ledger = new Ledger(season);
    [...this.unconfirmed.values(), ...this.outbox.waiting.values()].forEach((filed) =>
      this.ledger.put({ ...filed, seq: undefined }),
    );
    if (replaced) this.unconfirmed.clear();
    this.programme = season.programme;
    this.readThrough = season.through;
    this.lastEntry = season.lastEntry;
    // Fetched now, in case the Wi-Fi has gone by the time that they are wanted.
    season.visits.filter(({ fact }) => fact.open).forEach(({ id }) => this.wanted.add(id));
    this.station = undefined;
  }

  /** @param {Filed[]} entries from the station */
  take(entries) {
    for (const filed of entries) {
      this.ledger.put(filed);
      this.unconfirmed.set(filed.record.id, filed);
    }
  }

  /** @param {unknown} failure */
  failed(failure) {
    this.link = failure instanceof Refusal && failure.status === 401 ? "locked" : "lost";
  }
}

/**
 * @param {number} after
 * @param {string} sheet empty for all
 * @returns {Promise<Filed[]>}
 */
async function fetchEntries(after, sheet) {
  /** @type {Filed[]} */
  const page = await quickly(
    `/api/entries?${new URLSearchParams({ after: String(after), sheet })}`,
  );
  return page.length < PAGE
    ? page
    : page.concat(await fetchEntries(page[PAGE - 1].seq ?? 0, sheet));
}
