/** The replies of the routes that estimate passage. */

export interface Season {
  from: string;
  to: string;
  species: string[];
  traps: string[];
}

export interface Recipe {
  name: string;
}

export interface Preset {
  about: string;
  own: boolean;
  recipe: Recipe;
}

export interface Limits {
  lower: number;
  upper: number;
}

export interface Sum extends Limits {
  estimate: number;
  se: number;
}

export interface Day extends Sum {
  date: string;
  observedCatch: number;
  filled: number;
  cumulative: number;
  efficiency?: number;
  discharge?: number;
}

export interface Passage extends Sum {
  method: string;
  recipe: Recipe;
  site: string;
  species: string;
  origin?: string;
  run?: string;
  stage?: string;
  zone: string;
  from: string;
  to: string;
  observedCatch: number;
  addedCatch: number;
  filledShare: number;
  released: number;
  recaptured: number;
  warnings: string[];
  steps: string[];
  ess?: number;
  rhat?: number;
  normal: Limits;
  logNormal: Limits;
  unfilled: { pooled?: number; stratified: number };
  strata: {
    gear?: string;
    label?: string;
    trials: string[];
    released: number;
    recaptured: number;
    efficiency: number;
    estimatedCatch: number;
    estimate: number;
    se: number;
  }[];
  terms: { name: string; estimate: number; se: number }[];
  /** The page adds each one's date. */
  trials: {
    id: string;
    time: string;
    date: string;
    released: number;
    recaptured: number;
    efficiency: number;
    leftOut?: string;
  }[];
  effort: {
    trap: string;
    fishingHours: number;
    measuredHours: number;
    stoppedHours: number;
    pulledHours: number;
    unknownHours: number;
  }[];
  daily: Day[];
  weekly: (Sum & { week: number; from: string; observedCatch: number })[];
  stages: (Sum & { stage: string })[];
  timing: { percent: number; date: string }[];
  overlap: { week: number; from: string; first: number; second: number; z: number }[];
}

export interface Compared {
  method: string;
  about: string;
  error?: string;
  figures?: Sum & { filledShare: number; recaptured: number; warnings: number };
}

export interface Saved {
  id: number;
  title: string;
  by: string;
  at: string;
  selection: { from: string; to: string };
  recipe: Recipe;
  estimate: number;
  stale: boolean;
  estimateNow?: number;
}

export interface River {
  position?: { latitude: number; longitude: number };
  gauge?: { agency: string; station: string };
  polledAt?: string;
  error?: string;
  days: number;
  provisionalDays: number;
}
