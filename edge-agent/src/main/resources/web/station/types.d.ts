import type { Reading, Release } from "/shared/records.js";

/** A record as the tablet sends it. */
export interface Entry {
  id: string;
  type: "visit" | "catch" | "release" | "deletion";
  by: string;
  amends?: { id: string; reason: string };
  body: object;
}

/** An entry that the station has not confirmed. */
export interface Unsent {
  entry: Entry;
  order: number;
  /** Why the station will not take it. */
  refusal?: string;
}

/** A visit, catch or release as it now stands. */
export interface Subject<T> {
  id: string;
  /** The id of its latest record, which the next correction names. */
  version: string;
  body: T;
}

export interface TrapStatus {
  name: string;
  cone: string;
  rpm?: number;
  coneSeconds: number;
  readings: { reading: Reading; ageSeconds: number }[];
  faults: string[];
  slow: boolean;
  instruments: { name: string; health: "ok" | "waiting" | "fault"; detail: string }[];
}

export interface OpenRelease {
  id: string;
  release: Release;
}

/** The reply of GET /api/station. */
export interface Station {
  now: string;
  log: string;
  records: number;
  acknowledged: number;
  linkTrouble?: string;
  status: { clockTrusted: boolean; traps: TrapStatus[] };
  site?: { site: string; zone: string; species: string[]; releases: OpenRelease[] };
}
