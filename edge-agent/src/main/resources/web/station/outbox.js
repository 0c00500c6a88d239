/**
 * Entries that the station has not confirmed. Each has a storage key of its own, so that two tabs
 * cannot overwrite each other's.
 */

/** @import { Filed } from "./types.js" */

const PREFIX = "smoltline.unsent.";

export class Outbox {
  /**
   * By id, in the order entered.
   * @type {Map<string, Filed>}
   */
  waiting = new Map();
  /** @type {Map<string, Filed>} */
  refused = new Map();
  /**
   * The ids of those that the browser would not store. They last until the page is closed.
   * @type {Set<string>}
   */
  unstored = new Set();
  lastOrder = 0;

  /** @returns {Filed[]} what an earlier page, or another tab, has left in storage */
  adopt() {
    /** @type {Filed[]} */
    const found = [];
    attempt(() => {
      for (const key of Object.keys(localStorage)) {
        const id = key.slice(PREFIX.length);
        if (key.startsWith(PREFIX) && !this.waiting.has(id) && !this.refused.has(id)) {
          attempt(() => found.push(JSON.parse(localStorage.getItem(key) ?? "")));
        }
      }
    });
    found.sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
    for (const filed of found) {
      (filed.refusal ? this.refused : this.waiting).set(filed.record.id, filed);
      this.lastOrder = Math.max(this.lastOrder, filed.order ?? 0);
    }
    return found;
  }

  /**
   * @param {Filed} filed
   * @returns {Filed} with its order
   */
  add({ record, subject, sheet }) {
    const filed = { record, subject, sheet, order: ++this.lastOrder };
    this.waiting.set(record.id, filed);
    this.store(filed);
    return filed;
  }

  /** @returns {Filed | undefined} the next to send. No fish waits behind a photo. */
  next() {
    for (const filed of this.waiting.values()) {
      if (filed.record.type !== "photo_part") return filed;
    }
    return this.waiting.values().next().value;
  }

  /**
   * @param {Filed} filed
   * @param {string} refusal
   */
  refuse(filed, refusal) {
    this.waiting.delete(filed.record.id);
    this.refused.set(filed.record.id, { ...filed, refusal });
    this.store({ ...filed, refusal });
  }

  /** @param {string} id */
  remove(id) {
    [this.waiting, this.refused, this.unstored].forEach((held) => held.delete(id));
    attempt(() => localStorage.removeItem(PREFIX + id));
  }

  /** @param {Filed} filed */
  store(filed) {
    if (!attempt(() => localStorage.setItem(PREFIX + filed.record.id, JSON.stringify(filed)))) {
      this.unstored.add(filed.record.id);
    }
  }
}

/**
 * Storage may be full, or switched off.
 * @param {() => unknown} use
 * @returns {boolean} whether it worked
 */
export function attempt(use) {
  try {
    use();
    return true;
  } catch (failure) {
    console.warn("The browser's storage failed", failure);
    return false;
  }
}
