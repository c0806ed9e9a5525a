// What a full edge adds to the cost of a wire: PathFinder's present and history costs, in the form of
// an augmented Lagrangian. The history may fall as well as rise, so it settles at the cost that just
// fills the edge, whether that holds two wires or a million.
import { sortIntegers } from "../../geometry/numbers.js";
import { isVia, ownerOf } from "../../global/lattice.js";
import { OPEN_ZONE, type PlanGrid } from "../grid.js";

/** The cost of a wire as long as the die's half perimeter. */
export const DIE_COST = 2 ** 16;
/** No detour is dearer, and a path over thousands of full edges still costs less than 2^32. */
export const MAX_PENALTY = 16 * DIE_COST;
/** At first, a wire pays this on an edge that is filled twice over. */
const FIRST_STEEPNESS = 0.1 * DIE_COST;
/** Below the greatest penalty, so that history can still tell two full edges apart. */
const MAX_STEEPNESS = MAX_PENALTY / 4;
/** The shares of the present cost that go into the history, above capacity and below it. */
const HISTORY_RISE = 0.5;
const HISTORY_FALL = 0.2;

/** On fractions, `Math.min` and `Math.max` take several times as long. */
function bounded(penalty: number): number {
  if (penalty <= 0) return 0;
  if (penalty >= MAX_PENALTY) return MAX_PENALTY;
  return penalty;
}

/** In twos, for the edges that may have a penalty: its value before any wire has moved, and its slope. */
interface Ramps {
  values: Float64Array;
  length: number;
}

function sumOf({ values: ramps, length }: Ramps, more: number): number {
  let sum = 0;
  for (let at = 0; at < length; at += 2) {
    sum += bounded(ramps[at] + ramps[at + 1] * more);
  }
  return sum;
}

/**
 * Here an edge goes by its place: layer by layer, line by line, and along the line. The edges of a
 * route then follow each other in memory.
 */
export function placeOf(grid: PlanGrid, layer: number, column: number, row: number): number {
  const inLayer = grid.isHorizontal[layer] ? row * grid.columns + column : column * grid.rows + row;
  return layer * grid.cells + inLayer;
}

/** Its tables and lists are by `placeOf`. The place at the end of a line has no tracks and no wires. */
export class BusPenalties {
  /** The whole cost of one wire more, negated in a block. It is all that a job is built from. */
  readonly prices: Float32Array;
  /** Zeros, which a caller may use for a moment. */
  readonly marks: Uint8Array;
  /** In wires. */
  private readonly demand: Float64Array;
  private readonly capacity: Float64Array;
  /** The penalty of the last wire, and of one more. Small tables stay in cache. */
  private readonly forLast: Float32Array;
  private readonly forNext: Float32Array;
  private readonly history: Float64Array;
  /** What each wire adds to the next one's penalty. */
  private readonly slope: Float64Array;
  /** Negated in a block. */
  private readonly baseCost: Int32Array;
  private readonly falling: Ramps = { values: new Float64Array(0), length: 0 };
  private readonly rising: Ramps = { values: new Float64Array(0), length: 0 };

  /** `baseCost` is by edge. */
  constructor(
    private readonly grid: PlanGrid,
    baseCost: Int32Array,
  ) {
    const places = grid.cells * grid.levels;
    this.prices = new Float32Array(places);
    this.marks = new Uint8Array(places);
    this.demand = new Float64Array(places);
    this.capacity = new Float64Array(places);
    this.forLast = new Float32Array(places);
    this.forNext = new Float32Array(places);
    this.history = new Float64Array(places);
    this.slope = new Float64Array(places);
    this.baseCost = new Int32Array(places);
    for (const edge of grid.wires) {
      const [at, tracks] = [this.placeOfEdge(edge), grid.capacity[edge]];
      this.capacity[at] = tracks;
      this.slope[at] = tracks === 0 ? MAX_PENALTY : FIRST_STEEPNESS / tracks;
      this.baseCost[at] = grid.zoneOf[edge] === OPEN_ZONE ? baseCost[edge] : -baseCost[edge];
    }
    this.refreshAll();
  }

  /** Of the grid's edges that are no vias, ascending. */
  placesOf(edges: readonly number[]): number[] {
    return sortIntegers(edges.filter((edge) => !isVia(edge)).map((edge) => this.placeOfEdge(edge)));
  }

  private placeOfEdge(edge: number): number {
    const { grid } = this;
    const cell = grid.cellOf(ownerOf(edge));
    return placeOf(grid, grid.levelOf(ownerOf(edge)), grid.columnOf(cell), grid.rowOf(cell));
  }

  /** The wires beyond capacity, over all edges. */
  overflow(): number {
    const { demand, capacity } = this;
    let overflow = 0;
    for (let at = 0; at < demand.length; at++) overflow += Math.max(0, demand[at] - capacity[at]);
    return overflow;
  }

  overflowsOn(edges: readonly number[]): boolean {
    const { demand, capacity } = this;
    for (let i = 0; i < edges.length; i++) if (demand[edges[i]] > capacity[edges[i]]) return true;
    return false;
  }

  narrowest(edges: readonly number[]): number {
    return edges.reduce((least, edge) => Math.min(least, this.capacity[edge]), Infinity);
  }

  /**
   * How many of `wires` should go from some edges to others: each that gains more than `detour` by
   * it. Each gains less than the one before it.
   */
  wiresToMove(left: readonly number[], entered: readonly number[], detour: number, wires: number) {
    const { falling, rising } = this;
    this.findRamps(left, 0, falling);
    this.findRamps(entered, wires, rising);
    const gains = (wire: number) => sumOf(falling, 1 - wire) > sumOf(rising, wire) + detour;
    if (!gains(1)) return 0;
    if (gains(wires)) return wires;
    let moved = 1;
    for (let tooMany = wires; tooMany - moved > 1; ) {
      const middle = Math.floor((moved + tooMany) / 2);
      if (gains(middle)) moved = middle;
      else tooMany = middle;
    }
    return moved;
  }

  private findRamps(edges: readonly number[], most: number, ramps: Ramps): void {
    const { history, slope, demand, capacity } = this;
    if (ramps.values.length < 2 * edges.length) ramps.values = new Float64Array(4 * edges.length);
    const { values } = ramps;
    let length = 0;
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      const now = history[edge] + slope[edge] * (demand[edge] - capacity[edge]);
      values[length] = now;
      values[length + 1] = slope[edge];
      length += 2 * Number(now + slope[edge] * most > 0);
    }
    ramps.length = length;
  }

  /** What the last wires on these edges pay. */
  paidOn(edges: readonly number[]): number {
    const { forLast } = this;
    let sum = 0;
    for (let i = 0; i < edges.length; i++) sum += forLast[edges[i]];
    return sum;
  }

  /** What a wire would pay on these edges, if it left those that have a mark. */
  offeredOn(edges: readonly number[]): number {
    const { forLast, forNext, marks } = this;
    let sum = 0;
    for (let i = 0; i < edges.length; i++) {
      sum += marks[edges[i]] === 1 ? forLast[edges[i]] : forNext[edges[i]];
    }
    return sum;
  }

  add(edges: readonly number[], wires: number): void {
    for (let i = 0; i < edges.length; i++) {
      this.demand[edges[i]] += wires;
      this.refresh(edges[i]);
    }
  }

  /** Moves the history towards the present cost, and returns the overflow. */
  learn(): number {
    const { demand, capacity, history, slope } = this;
    let overflow = 0;
    for (let edge = 0; edge < demand.length; edge++) {
      const excess = demand[edge] - capacity[edge];
      if (excess > 0) overflow += excess;
      else if (history[edge] === 0) continue;
      const change = (excess > 0 ? HISTORY_RISE : HISTORY_FALL) * slope[edge] * excess;
      history[edge] = bounded(history[edge] + change);
      this.refresh(edge);
    }
    return overflow;
  }

  steepen(factor: number): void {
    const { slope } = this;
    for (let edge = 0; edge < slope.length; edge++) {
      if (slope[edge] < MAX_STEEPNESS) slope[edge] = Math.min(MAX_STEEPNESS, factor * slope[edge]);
      this.refresh(edge);
    }
  }

  /**
   * From now on every track is free, and a wire beyond them costs more than any detour. The function
   * that it returns undoes this.
   */
  harden(): () => void {
    const [history, slope] = [this.history.slice(), this.slope.slice()];
    this.history.fill(0);
    this.slope.fill(MAX_PENALTY);
    this.refreshAll();
    return () => {
      this.history.set(history);
      this.slope.set(slope);
      this.refreshAll();
    };
  }

  private refreshAll(): void {
    for (let edge = 0; edge < this.slope.length; edge++) this.refresh(edge);
  }

  /** Prices these edges as for a wire that is there already, or else as usual again. */
  reprice(edges: readonly number[], isOwn: boolean): void {
    const penalties = isOwn ? this.forLast : this.forNext;
    for (let i = 0; i < edges.length; i++) this.setPrice(edges[i], penalties[edges[i]]);
  }

  private setPrice(edge: number, penalty: number): void {
    const base = this.baseCost[edge];
    this.prices[edge] = base < 0 ? base - penalty : base + penalty;
  }

  private refresh(edge: number): void {
    const slope = this.slope[edge];
    const last = this.history[edge] + slope * (this.demand[edge] - this.capacity[edge]);
    const next = bounded(last + slope);
    this.forLast[edge] = bounded(last);
    this.forNext[edge] = next;
    this.setPrice(edge, next);
  }
}
