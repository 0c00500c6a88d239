/** The JSON of records, as docs/records.md describes it. */

export interface Visit {
  trap: string;
  time: string;
  kind: string;
  trapState?: string;
  fish?: string;
  cone: { half: boolean };
  crew?: string;
  notes?: string;
  open: boolean;
}

export interface Catch {
  visit: string;
  species: string;
  count: number;
  origin?: string;
  release?: string;
}

export interface Release {
  time: string;
  species: string;
  count: number;
  purpose: string;
  origin?: string;
  marks?: { type: string; colour?: string; position?: string }[];
}

export interface Reading {
  instrument: string;
  parameter: string;
  place: string;
  value: number;
  quality: string;
  raw?: number;
  doubt?: string;
}

export interface Service {
  trap: string;
  instrument: string;
  kind: string;
  time: string;
  until?: string;
  parameter?: string;
  offset?: number;
  notes?: string;
}

export interface SpeciesCount {
  species: string;
  unmarked: number;
  recaptured: number;
}
