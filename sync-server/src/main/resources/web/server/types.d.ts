/** The replies of the server's routes, as openapi.json describes them. */

import type { Reading, SpeciesCount, Visit } from "/shared/records.js";

export interface LiveTrap {
  site: string;
  zone: string;
  trap: string;
  station: string;
  link: "online" | "silent" | "offline" | "never";
  heardAt?: string;
  backlog: number;
  cone: string;
  rpm?: number;
  coneSince?: string;
  readings: { reading: Reading; at: string }[];
  faults: string[];
  lastVisit?: { id: string; visit: Visit; fish: SpeciesCount[]; photos: string[] };
}

export interface Snapshot {
  now: string;
  traps: LiveTrap[];
  sites: { name: string; revision: number }[];
  problems: number;
}

export interface Season {
  from: string;
  to: string;
  species: string[];
}

export interface Day {
  date: string;
  observedCatch: number;
  estimate: number;
  filled: number;
  lower: number;
  upper: number;
}

export interface Passage {
  method: string;
  site: string;
  species: string;
  origin?: string;
  zone: string;
  from: string;
  to: string;
  estimate: number;
  se: number;
  lower: number;
  upper: number;
  observedCatch: number;
  addedCatch: number;
  released: number;
  recaptured: number;
  warnings: string[];
  unfilled: { pooled: number; stratified: number };
  strata: {
    trials: string[];
    released: number;
    recaptured: number;
    efficiency: number;
    estimatedCatch: number;
    estimate: number;
    se: number;
  }[];
  trials: { id: string; time: string; released: number; recaptured: number; leftOut?: string }[];
  effort: {
    trap: string;
    fishingHours: number;
    measuredHours: number;
    stoppedHours: number;
    pulledHours: number;
    unknownHours: number;
  }[];
  daily: Day[];
}

export interface ImportReport {
  id: number;
  files: string;
  by: string;
  at: string;
  sites: string[];
  totals: { visits: number; catchRows: number; fish: number; releases: number; recaptured: number };
  stored: { added: number; changed: number; withdrawn: number; unchanged: number };
  findings: { kind: string; rows: number; first: string }[];
}

export interface Imports {
  latest: { files?: string; progress?: { done: number; total?: number }; error?: string };
  reports: ImportReport[];
}

export interface InstrumentEvents {
  cone: { trap: string; motion: string; start: string; end?: string; pulled: boolean }[];
  tags: { trap: string; instrument: string; time: string; code: string }[];
}

export interface Problems {
  records: {
    kind: string;
    site: string;
    station?: string;
    message: string;
    records: number;
    receivedAt: string;
    content: string;
  }[];
  notices: { source: string; message: string; lastAt: string; times: number }[];
}
