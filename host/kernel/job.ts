/** Neighbour slots of a vertex: back, forward, left, right, down, up. */
export const SLOTS = 6;
export const BACK_SLOT = 0;
export const FORWARD_SLOT = 1;
export const LEFT_SLOT = 2;
export const RIGHT_SLOT = 3;
/** The slots from this one on may change layer. */
export const DOWN_SLOT = 4;
export const UP_SLOT = 5;
export const oppositeOf = (slot: number) => slot ^ 1;
export const NO_VERTEX = -1;
/** The cost of a vertex that the search has not reached. */
export const UNREACHED = 2 ** 32 - 1;
/** Weights, access costs and the minimum-area penalty are below this. */
export const WEIGHT_LIMIT = 2 ** 30;
/** Minimum lengths are below this. */
export const LENGTH_LIMIT = 2 ** 16;
/** Layers are numbered below this. */
export const LAYER_LIMIT = 2 ** 13;

/** A way into a pin. */
export type Access = readonly [vertex: number, cost: number];

/** One net on its local grid graph. docs/hardware/search.md defines the fields and the search. */
export interface Job {
  readonly name: string;
  readonly layer: Int32Array;
  readonly x: Int32Array;
  readonly y: Int32Array;
  readonly fixable: Uint8Array;
  /** `SLOTS` neighbours a vertex, `NO_VERTEX` for none. */
  readonly next: Int32Array;
  readonly weight: Int32Array;
  readonly pins: readonly (readonly Access[])[];
  readonly minLength: readonly number[];
  readonly minAreaPenalty: number;
}

export interface Routed {
  readonly name: string;
  readonly status: "routed";
  readonly cost: number;
  readonly expansions: number;
  /** One for each pin but the first: from that pin to the tree of the paths before it. */
  readonly paths: readonly (readonly number[])[];
}

interface Unreachable {
  readonly name: string;
  readonly status: "unreachable";
}

export type Result = Routed | Unreachable;

/** A job's vertex tables for `vertices` vertices, all at the origin and without edges. */
export function blankGraph(vertices: number) {
  return {
    layer: new Int32Array(vertices),
    x: new Int32Array(vertices),
    y: new Int32Array(vertices),
    fixable: new Uint8Array(vertices),
    next: new Int32Array(SLOTS * vertices).fill(NO_VERTEX),
    weight: new Int32Array(SLOTS * vertices),
  };
}

export const accessCount = ({ pins }: Job): number =>
  pins.reduce((sum, pin) => sum + pin.length, 0);

/** The indices of `jobs`, most vertices first, so that no long job starts last. */
export function largestFirst(jobs: readonly Job[]): number[] {
  return [...jobs.keys()].sort((a, b) => jobs[b].layer.length - jobs[a].layer.length);
}
