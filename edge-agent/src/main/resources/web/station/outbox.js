/**
 * Entries that the station has not confirmed. Each has a storage key of its own, so that two tabs
 * cannot overwrite each other's.
 */

/** @import { Entry, Unsent } from "./types.js" */

const PREFIX = "smoltline.unsent.";

export class Outbox {
  /**
   * Those that the browser would not store. They last until the page is closed.
   * @type {Map<string, Unsent>}
   */
  unstored = new Map();

  /** @returns {Unsent[]} in the order entered */
  all() {
    const found = new Map(this.unstored);
    try {
      for (const key of Object.keys(localStorage).filter((name) => name.startsWith(PREFIX))) {
        const text = localStorage.getItem(key);
        if (text) found.set(key, JSON.parse(text));
      }
    } catch (failure) {
      console.warn("The browser's storage cannot be read", failure);
    }
    return [...found.values()].sort((a, b) => a.order - b.order);
  }

  /** @param {Entry} entry */
  add(entry) {
    this.put({ entry, order: (this.all().pop()?.order ?? 0) + 1 });
  }

  /** @param {Unsent} unsent */
  put(unsent) {
    const key = PREFIX + unsent.entry.id;
    try {
      localStorage.setItem(key, JSON.stringify(unsent));
    } catch {
      this.unstored.set(key, unsent);
    }
  }

  /** @param {string} id */
  remove(id) {
    this.unstored.delete(PREFIX + id);
    try {
      localStorage.removeItem(PREFIX + id);
    } catch (failure) {
      console.warn("The browser's storage cannot be written", failure);
    }
  }
}
