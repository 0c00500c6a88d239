/**
 * What the entries add up to, once corrections and deletions are applied. Totals are kept as
 * entries arrive, so the last fish of a visit costs no more than the first.
 */

/** @import { Catch, Release, Visit } from "/shared/records.js" */
/** @import { Entry, Filed, Season, Subject, Total } from "./types.js" */

/** An entry with no number yet comes after all that have one. */
const UNNUMBERED = 2 ** 50;

/**
 * @param {Filed} version
 * @returns {number}
 */
function place(version) {
  return version.seq ?? UNNUMBERED + (version.order ?? 0);
}

/** One visit's entries. */
class Sheet {
  /**
   * In the order first seen, with the deleted ones.
   * @type {Subject<Catch>[]}
   */
  fish = [];
  /** @type {Subject<unknown>[]} */
  photos = [];
  /** @type {Map<string, Total>} */
  totals = new Map();
  /**
   * For each species, the number of fish of each fork length.
   * @type {Map<string, Map<number, number>>}
   */
  lengths = new Map();

  /**
   * @param {Catch} fish
   * @param {1 | -1} sign
   */
  count(fish, sign) {
    const { species, origin, stage, release, forkLengthMm } = fish;
    const key = JSON.stringify([species, origin, stage, release]);
    const total = this.totals.get(key) ?? {
      species,
      origin,
      stage,
      release,
      fish: 0,
      dead: 0,
      measured: 0,
      tags: [],
    };
    this.totals.set(key, total);
    const n = sign * fish.count;
    total.fish += n;
    total.dead += fish.dead ? n : 0;
    if (forkLengthMm !== undefined) {
      const lengths = this.lengths.get(species) ?? new Map();
      this.lengths.set(species, lengths.set(forkLengthMm, (lengths.get(forkLengthMm) ?? 0) + n));
      total.measured += n;
    }
    const tag = tagOf(fish);
    if (tag && sign > 0) total.tags.push(tag);
    if (tag && sign < 0) total.tags.splice(total.tags.indexOf(tag), 1);
  }
}

export class Ledger {
  /** @type {Map<string, Subject<any>>} */
  subjects = new Map();
  /** @type {Subject<Visit>[]} */
  allVisits = [];
  /** @type {Subject<Release>[]} */
  allReleases = [];
  /** @type {Map<string, Sheet>} */
  sheets = new Map();
  /**
   * The sheets whose every entry is here. For the others there are the station's totals.
   * @type {Set<string>}
   */
  loaded = new Set();

  /** @param {Season} season */
  constructor(season) {
    this.stationsTotals = season.totals;
    const known = /** @type {const} */ ([
      ["visit", season.visits],
      ["release", season.releases],
    ]);
    for (const [type, all] of known) {
      for (const { id, version, fact } of all) {
        this.put({
          record: { id: version, type, by: "", body: fact },
          subject: id,
          sheet: id,
          seq: 0,
        });
      }
    }
  }

  /** @param {Filed} filed which may be here already */
  put(filed) {
    const { record } = filed;
    if (
      record.type === "photo_part" ||
      (record.type === "deletion" && !this.subjects.has(filed.subject))
    )
      return;
    const subject = this.subjects.get(filed.subject) ?? this.open(filed);
    const known = subject.versions.find((version) => version.record.id === record.id);
    if (known?.seq && filed.seq === undefined) return;
    const others = subject.versions.filter((version) => version !== known);
    this.settle(subject, filed.refusal ? others : [...others, filed]);
  }

  /**
   * Marks a sheet as whole. Its unsent fish may have been seen before the ones entered earlier.
   * @param {string} id
   */
  complete(id) {
    /** @param {Subject<Catch>} fish */
    const first = ({ versions }) => (versions.length > 0 ? place(versions[0]) : 0);
    this.sheet(id).fish.sort((a, b) => first(a) - first(b));
    this.loaded.add(id);
  }

  /**
   * @param {string} id
   * @returns {Sheet}
   */
  sheet(id) {
    const sheet = this.sheets.get(id) ?? new Sheet();
    this.sheets.set(id, sheet);
    return sheet;
  }

  /**
   * @param {string} visit
   * @returns {Total[]}
   */
  totalsOf(visit) {
    const all = this.loaded.has(visit)
      ? [...this.sheet(visit).totals.values()]
      : (this.stationsTotals[visit] ?? []);
    return all.filter((total) => total.fish > 0);
  }

  /**
   * @param {string} [trap] any, if absent
   * @returns {Subject<Visit>[]} latest first
   */
  visits(trap) {
    return latestFirst(
      this.allVisits.filter(({ body, deleted }) => !deleted && (!trap || body.trap === trap)),
    );
  }

  /** @returns {Subject<Release>[]} latest first */
  releases() {
    return latestFirst(this.allReleases.filter(({ deleted }) => !deleted));
  }

  /**
   * @param {string} trap
   * @returns {boolean}
   */
  pulled(trap) {
    return (
      this.visits(trap).find(({ body }) => !["service", "drive_by"].includes(body.kind))?.body
        .kind === "end"
    );
  }

  /**
   * @param {Filed} filed
   * @returns {Subject<any>}
   */
  open({ subject: id, sheet, record }) {
    /** @type {Subject<any>} */
    const subject = {
      id,
      sheet,
      type: record.type,
      versions: [],
      body: record.body,
      time: 0,
      deleted: true,
    };
    this.subjects.set(id, subject);
    /** @type {Partial<Record<Entry["type"], Subject<any>[]>>} */
    const lists = {
      visit: this.allVisits,
      release: this.allReleases,
      catch: this.sheet(sheet).fish,
      photo: this.sheet(sheet).photos,
    };
    lists[record.type]?.push(subject);
    return subject;
  }

  /**
   * @param {Subject<any>} subject
   * @param {Filed[]} versions
   */
  settle(subject, versions) {
    const sheet = subject.type === "catch" ? this.sheet(subject.sheet) : undefined;
    if (!subject.deleted) sheet?.count(subject.body, -1);

    subject.versions = versions.sort((a, b) => place(a) - place(b));
    subject.deleted = (versions[versions.length - 1]?.record.type ?? "deletion") === "deletion";
    subject.body =
      versions.filter(({ record }) => record.type !== "deletion").pop()?.record.body ??
      subject.body;
    subject.time = Date.parse(subject.body.time);
    if (!subject.deleted) sheet?.count(subject.body, 1);
  }
}

/**
 * @param {Pick<Catch, "marks">} fish
 * @returns {string | undefined} the code of its PIT tag
 */
export function tagOf(fish) {
  return fish.marks?.find((mark) => mark.code && mark.type.toUpperCase().startsWith("PIT"))?.code;
}

/**
 * @template {{time: string}} T
 * @param {Subject<T>[]} subjects
 * @returns {Subject<T>[]}
 */
function latestFirst(subjects) {
  return subjects.sort((a, b) => b.time - a.time);
}
