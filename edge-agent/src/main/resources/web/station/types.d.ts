import type { Catch, Programme, Reading, Release, Visit } from "/shared/records.js";
import type { Logbook } from "./logbook.js";

export type { Limit, Programme } from "/shared/records.js";

/** A record as the tablet sends it. The station adds the stamp. */
export interface Entry {
  id: string;
  type: "visit" | "catch" | "release" | "photo" | "photo_part" | "deletion";
  by: string;
  amends?: { id: string; reason: string };
  stamp?: { at: string };
  body: object;
}

/** An entry, with the first record of what it corrects, and of its visit or release. */
export interface Filed {
  record: Entry;
  subject: string;
  sheet: string;
  /** Its number in the station's log, once that is known. */
  seq?: number;
  /** Until then, its place among this tablet's entries. */
  order?: number;
  /** Why the station will not take it. */
  refusal?: string;
}

/** A visit, catch, release or photo as it now stands. */
export interface Subject<T> {
  id: string;
  sheet: string;
  type: Entry["type"];
  /** Earliest first. */
  versions: Filed[];
  /** As it last stood, if it is deleted. */
  body: T;
  /** Of a visit or release, in milliseconds since 1970. */
  time: number;
  deleted: boolean;
}

/** A visit's fish of one sort. */
export interface Total {
  species: string;
  origin?: string;
  stage?: string;
  release?: string;
  fish: number;
  dead: number;
  measured: number;
  tags: string[];
}

/** The reply of GET /api/season. */
export interface Season {
  through: number;
  lastEntry: number;
  programme: Programme;
  visits: { id: string; version: string; fact: Visit }[];
  releases: { id: string; version: string; fact: Release }[];
  totals: Record<string, Total[]>;
}

export interface TrapStatus {
  name: string;
  cone: string;
  slow: boolean;
  rpm?: number;
  coneSeconds: number;
  readings: { reading: Reading; ageSeconds: number }[];
  faults: string[];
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
  /** Differs whenever the office has changed the programme. */
  setup: number;
  simulated: boolean;
  status: { clockTrusted: boolean; traps: TrapStatus[] };
  tags: { trap: string; time: string; code: string }[];
  site?: {
    site: string;
    zone: string;
    species: string[];
    releases: OpenRelease[];
    elsewhere?: {
      take: Omit<Total, "measured" | "tags">[];
      recaptured: Record<string, number>;
      tags: string[];
    };
  };
}

/** What every screen is given. */
export interface Desk {
  logbook: Logbook;
  station: Station;
  programme: Programme;
  zone: string | undefined;
}

export type AtVisit = Desk & { visit: Subject<Visit> };

/** A fish that is about to be recorded. */
export type Fish = Omit<Catch, "visit">;
