// L and Z routes between two GCells, on whichever levels are cheapest.
import { type Congestion, PITCH_COST, VIA_COST } from "./congestion.js";
import type { GCellGrid } from "./grid.js";
import { viaFrom, wireFrom } from "./lattice.js";
import type { Surcharge } from "./surcharges.js";

/** How many places are tried for the middle leg of a Z, in each direction. */
const Z_TRIES = 4;
/** Zs are tried when the best L costs this much more than its length: vias won't explain that. */
const Z_THRESHOLD = 5 * VIA_COST;
const LEGS = 3;

/**
 * A pattern has three legs, of which some may be empty. It is a number: twice the column or row of
 * the middle leg, plus 1 if the first leg is horizontal, so that the middle one is a column.
 */
type Pattern = number;

/** The cost of being on each level, at the end of some partial route. */
type Costs = Float64Array;

export class Connector {
  private readonly grid: GCellGrid;
  private readonly cost: Int32Array;
  private readonly corners = new Int32Array(LEGS + 1);
  private readonly walked: Costs;
  /** By leg and level: the level of the leg before. */
  private readonly cameFrom: Int32Array;
  /** Of the connection at hand, if its net has any. */
  private surcharge: Surcharge | undefined;
  private heights: readonly number[] = [];

  constructor({ grid, cost }: Congestion) {
    this.grid = grid;
    this.cost = cost;
    this.walked = new Float64Array(grid.levels);
    this.cameFrom = new Int32Array(LEGS * grid.levels);
  }

  /** For the connections that follow. */
  charge(surcharge: Surcharge | undefined, heights: readonly number[] = []): void {
    this.surcharge = surcharge;
    this.heights = heights;
  }

  /** Carries the costs at `at` from one GCell to another, and notes the best pattern by level. */
  connect(from: number, to: number, start: Costs, end: Costs, patterns: Int32Array, at: number) {
    const { grid } = this;
    const column0 = grid.columnOf(from);
    const column1 = grid.columnOf(to);
    const row0 = grid.rowOf(from);
    const row1 = grid.rowOf(to);
    let added = Infinity;
    const attempt = (pattern: Pattern) => {
      added = Math.min(added, this.walk(from, to, pattern, start, at));
      for (let level = 0; level < grid.levels; level++) {
        if (this.walked[level] >= end[at + level]) continue;
        end[at + level] = this.walked[level];
        patterns[at + level] = pattern;
      }
    };
    for (let level = 0; level < grid.levels; level++) end[at + level] = Infinity;
    attempt(2 * column1 + 1);
    if (column0 === column1 || row0 === row1) return;
    attempt(2 * row1);
    const length = grid.distanceBetween(from, to);
    const surcharges = this.surcharge?.wire.filter((_, level) => grid.carriesWires[level]);
    if (surcharges) added -= Math.min(...surcharges) * length;
    if (added < (PITCH_COST * length) / grid.pitch + Z_THRESHOLD) return;
    for (const column of spreadBetween(column0, column1)) attempt(2 * column + 1);
    for (const row of spreadBetween(row0, row1)) attempt(2 * row);
  }

  /** Lists the edges of a pattern that ends on `level`, and returns the level that it starts on. */
  trace(
    from: number,
    to: number,
    pattern: Pattern,
    level: number,
    start: Costs,
    at: number,
    edges: number[],
  ): number {
    const { grid, corners } = this;
    this.walk(from, to, pattern, start, at);
    let current = level;
    for (let leg = LEGS - 1; leg >= 0; leg--) {
      const a = corners[leg];
      const b = corners[leg + 1];
      if (a === b) continue;
      const stride = grid.rowOf(a) === grid.rowOf(b) ? 1 : grid.columns;
      for (let gcell = Math.min(a, b); gcell < Math.max(a, b); gcell += stride) {
        edges.push(wireFrom(grid.nodeAt(gcell, current)));
      }
      const before = a === from ? current : this.cameFrom[leg * grid.levels + current];
      for (let via = Math.min(before, current); via < Math.max(before, current); via++) {
        edges.push(viaFrom(grid.nodeAt(a, via)));
      }
      current = before;
    }
    return current;
  }

  /** Leaves a pattern's costs in `walked`, and returns by how much the least one has risen. */
  private walk(from: number, to: number, pattern: Pattern, start: Costs, at: number): number {
    const { grid, corners, walked } = this;
    const middle = pattern >> 1;
    corners[0] = from;
    corners[LEGS] = to;
    if (pattern & 1) {
      corners[1] = grid.gcellAt(middle, grid.rowOf(from));
      corners[2] = grid.gcellAt(middle, grid.rowOf(to));
    } else {
      corners[1] = grid.gcellAt(grid.columnOf(from), middle);
      corners[2] = grid.gcellAt(grid.columnOf(to), middle);
    }
    for (let level = 0; level < grid.levels; level++) walked[level] = start[at + level];
    const before = least(walked);
    for (let leg = 0; leg < LEGS; leg++) {
      if (corners[leg] === corners[leg + 1]) continue;
      if (corners[leg] !== from) this.changeLevels(corners[leg], leg * grid.levels);
      this.runStraight(corners[leg], corners[leg + 1]);
    }
    return least(walked) - before;
  }

  /** One sweep up and one down find the cheapest way onto each level. */
  private changeLevels(gcell: number, at: number): void {
    const { grid, walked, cameFrom } = this;
    for (let level = 0; level < grid.levels; level++) cameFrom[at + level] = level;
    for (let level = 1; level < grid.levels; level++) {
      const climbed = walked[level - 1] + this.viaCost(gcell, level - 1);
      if (climbed >= walked[level]) continue;
      walked[level] = climbed;
      cameFrom[at + level] = cameFrom[at + level - 1];
    }
    for (let level = grid.levels - 2; level >= 0; level--) {
      const dropped = walked[level + 1] + this.viaCost(gcell, level);
      if (dropped >= walked[level]) continue;
      walked[level] = dropped;
      cameFrom[at + level] = cameFrom[at + level + 1];
    }
  }

  private viaCost(gcell: number, level: number): number {
    const { surcharge, heights } = this;
    const cost = this.cost[viaFrom(this.grid.nodeAt(gcell, level))];
    return surcharge ? cost + surcharge.via * (heights[level + 1] - heights[level]) : cost;
  }

  private runStraight(a: number, b: number): void {
    const { grid, cost, walked } = this;
    const isHorizontal = grid.rowOf(a) === grid.rowOf(b);
    const stride = wireFrom(grid.nodeAt(isHorizontal ? 1 : grid.columns, 0));
    for (let level = 0; level < grid.levels; level++) {
      let sum = Infinity;
      if (grid.carriesWires[level] && grid.isHorizontal[level] === isHorizontal) {
        const end = wireFrom(grid.nodeAt(Math.max(a, b), level));
        sum = walked[level];
        if (this.surcharge) sum += this.surcharge.wire[level] * grid.distanceBetween(a, b);
        for (let wire = wireFrom(grid.nodeAt(Math.min(a, b), level)); wire < end; wire += stride) {
          sum += cost[wire];
        }
      }
      walked[level] = sum;
    }
  }
}

function least(costs: Costs): number {
  let lowest = Infinity;
  for (let level = 0; level < costs.length; level++) lowest = Math.min(lowest, costs[level]);
  return lowest;
}

/** Up to `Z_TRIES` integers, evenly spread strictly between `a` and `b`. */
function spreadBetween(a: number, b: number): number[] {
  const count = Math.min(Z_TRIES, Math.abs(b - a) - 1);
  return Array.from({ length: count }, (_, i) => a + Math.round(((b - a) * (i + 1)) / (count + 1)));
}
