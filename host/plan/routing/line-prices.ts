// What it costs to run along any stretch of a row or a column, on its cheapest layer. A large search
// keeps to the lines that are cheap between its pins.
import type { PlanGrid } from "../grid.js";

/** A bus may use each line for a part of its way. The way is split into this many. */
const PARTS = 3;
const LINES_PER_PART = 3;

/** From `low` to `high`, both included. */
export interface Stretch {
  readonly low: number;
  readonly high: number;
}

/** For the rows, or for the columns. */
export class LinePrices {
  /** Line by line: the price from its start to each of its cells. */
  private readonly sums: Float64Array;
  /** By line, for the stretch at hand. */
  private readonly prices: Float64Array;
  private readonly cells: number;
  private readonly centers: readonly number[];

  /** `unitPrice` is that of one unit of length, where there is room. */
  constructor(
    private readonly grid: PlanGrid,
    private readonly isHorizontal: boolean,
    private readonly unitPrice: number,
  ) {
    this.sums = new Float64Array(grid.cells);
    this.cells = isHorizontal ? grid.columns : grid.rows;
    this.centers = isHorizontal ? grid.centerY : grid.centerX;
    this.prices = new Float64Array(this.centers.length);
  }

  /** `prices` are those of `BusPenalties`. Each direction must have a layer over the blocks. */
  update(prices: Float32Array): void {
    const { grid, isHorizontal, sums, cells } = this;
    for (let start = 0; start < grid.cells; start += cells) {
      for (let at = start; at < start + cells - 1; at++) {
        let least = Infinity;
        for (let layer = isHorizontal ? 0 : 1; layer < grid.levels; layer += 2) {
          const price = prices[layer * grid.cells + at];
          if (price > 0 && price < least) least = price;
        }
        sums[at + 1] = sums[at] + least;
      }
    }
  }

  /** The best lines of `among`, for a bus that goes `along` them and whose pins lie on `pins`. */
  cheapest(among: Stretch, pins: Stretch, along: Stretch): number[] {
    const chosen: number[] = [];
    const borderOf = (part: number) =>
      along.low + Math.round(((along.high - along.low) * part) / PARTS);
    this.addCheapest(among, pins, along.low, along.high, chosen);
    for (let part = 0; part < PARTS; part++) {
      this.addCheapest(among, pins, borderOf(part), borderOf(part + 1), chosen);
    }
    return chosen;
  }

  private addCheapest(among: Stretch, pins: Stretch, from: number, to: number, chosen: number[]) {
    const { sums, cells, centers, prices } = this;
    const [low, high] = [centers[pins.low], centers[pins.high]];
    for (let line = among.low; line <= among.high; line++) {
      const at = centers[line];
      const aside = at < low ? low - at : at > high ? at - high : 0;
      prices[line] =
        sums[line * cells + to] - sums[line * cells + from] + 2 * aside * this.unitPrice;
    }
    for (const line of chosen) prices[line] = Infinity;
    for (let left = LINES_PER_PART; left > 0; left--) {
      let best = among.low;
      for (let line = best + 1; line <= among.high; line++)
        if (prices[line] < prices[best]) best = line;
      if (prices[best] === Infinity) return;
      chosen.push(best);
      prices[best] = Infinity;
    }
  }
}
