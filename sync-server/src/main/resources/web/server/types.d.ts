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

export interface PageProps {
  snapshot: Snapshot;
  query: URLSearchParams;
  now: number;
  stale: boolean;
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
