import { clamp } from "../../geometry/numbers.js";
import { area, widthOf } from "../../geometry/rectangles.js";
import { reachOf } from "../../rules/layer-checks.js";
import type { Axis } from "../grid/axis.js";
import { type Grid, gridViasAt, type Level } from "../grid/grid.js";
import { radiusOf } from "../grid/via-choice.js";

/** Smaller sectors let few more nets run together, and make footprints longer. */
const SECTOR_PITCHES = 6;
/** A pass has a few words for each, so a larger die gets larger sectors. A million cells need fewer. */
const MOST_SECTORS = 2 ** 21;

/** Cuts the die into the sectors of the schedule. host/wasm/job/footprint.ts lists a task's. */
export class Sectors {
  readonly count: number;
  readonly side: number;
  readonly columns: number;
  readonly rows: number;
  /** How far from a box an edge can be that routing inside the box reads or stamps. */
  readonly haloByLayer: readonly number[];

  constructor(private readonly grid: Grid) {
    const { die } = grid;
    this.side = Math.max(
      SECTOR_PITCHES * grid.pitch,
      Math.ceil(Math.sqrt(area(die) / MOST_SECTORS)),
    );
    this.columns = Math.floor((die.x1 - die.x0) / this.side) + 1;
    this.rows = Math.floor((die.y1 - die.y0) / this.side) + 1;
    this.count = this.columns * this.rows;
    const halos = grid.levels.map((level) => haloOf(grid, level));
    this.haloByLayer = grid.levelOfLayer.map((level) => halos[level]);
  }

  sectorAt(x: number, y: number): number {
    const { die } = this.grid;
    const column = clamp(((x - die.x0) / this.side) | 0, 0, this.columns - 1);
    return clamp(((y - die.y0) / this.side) | 0, 0, this.rows - 1) * this.columns + column;
  }
}

/** From a vertex, over its pad, patch and clearance, to the owner of the last edge it stamps. */
function haloOf(grid: Grid, level: Level): number {
  const { technology } = grid;
  const { rules } = level;
  const shapes = gridViasAt(grid, level).flatMap((via) => via.shapes);
  const own = shapes.filter(({ layer }) => Math.abs(layer - level.layer) <= 1);
  const pad = Math.max(level.halfWidth, radiusOf(own));
  const patch = Math.max(rules.width, Math.ceil(rules.minArea / rules.width));
  const reaches = own.map((shape) => reachOf(technology.layers[shape.layer], widthOf(shape)));
  const clearance = Math.max(reachOf(rules, 2 * level.halfWidth), ...reaches);
  const edge = Math.max(pad, level.halfWidth + widestGap(level.tracks, level.stops));
  return pad + patch + clearance + edge;
}

function widestGap(...axes: Axis[]): number {
  let widest = 0;
  for (const { at } of axes) {
    for (let i = 1; i < at.length; i++) widest = Math.max(widest, at[i] - at[i - 1]);
  }
  return widest;
}
