import { levelOfTile, type SearchGrid, TILE_SIDE, TILE_VERTICES, tileColumnsOf } from "./grid.js";
import type { CostsOnLevel, RegionBox } from "./messages.generated.js";
import { CUT, type Penalties } from "./state.js";

export type { CostsOnLevel, RegionBox };

/**
 * One net on a part of a shared grid. docs/hardware/regions.md defines the search. A vertex goes by
 * its place: `TILE_VERTICES * tile + TILE_SIDE * track + stop`, with the last two counted in the
 * tile.
 */
export interface RegionJob {
  readonly name: string;
  /** None is empty or leaves the grid. Their order and overlaps make no difference. */
  readonly boxes: readonly RegionBox[];
  /** By level. */
  readonly levelCosts: readonly CostsOnLevel[];
  /** In the order in which they are joined. */
  readonly pins: readonly RegionPin[];
  /** Two numbers for each way into a pin: a vertex of the region, and its `accessWord`. */
  readonly accesses: Int32Array;
  readonly penalties: Penalties;
  readonly minAreaPenalty: number;
}

export interface RegionPin {
  /** Its part of `RegionJob.accesses`, in which the vertices ascend. */
  readonly first: number;
  readonly end: number;
  /** The earlier pins from whose accesses and paths its search starts. */
  readonly sources: readonly number[];
  /** What the search aims at: a box in die coordinates around its vertices, and their levels. */
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  readonly lowest: number;
  readonly highest: number;
}

export const levelCostsOf = ({ levels }: SearchGrid): CostsOnLevel[] =>
  levels.map(({ wireCost, jogCost, viaCost }) => ({ wireCost, jogCost, viaCost }));

/** By level: the cost of the vias from level 0 up to it. */
export function heightsOf(levelCosts: readonly CostsOnLevel[]): number[] {
  let height = 0;
  return levelCosts.map(({ viaCost }) => {
    height += viaCost;
    return height - viaCost;
  });
}

export const accessWord = (cost: number, isVia: boolean): number => 2 * cost + Number(isVia);
export const accessCost = (word: number): number => word >> 1;
export const isViaAccess = (word: number): boolean => (word & 1) === 1;

export function cheapestAccess({ accesses }: RegionJob, { first, end }: RegionPin): number {
  let least = first < end ? accesses[first + 1] : 0;
  for (let at = first + 3; at < end; at += 2) least = Math.min(least, accesses[at]);
  return accessCost(least);
}

/** Where in `job.accesses` a pin has this vertex, or -1. */
export function findAccess({ accesses }: RegionJob, pin: RegionPin, vertex: number): number {
  for (let at = pin.first; at < pin.end; at += 2) if (accesses[at] === vertex) return at;
  return -1;
}

export function isInside(
  { boxes }: Pick<RegionJob, "boxes">,
  { level, track, stop }: GridPoint,
): boolean {
  const around = boxes.filter(
    (box) =>
      box.level === level &&
      box.firstTrack <= track &&
      track <= box.lastTrack &&
      box.firstStop <= stop &&
      stop <= box.lastStop,
  );
  return around.length > 0 && around.every(({ kind }) => kind !== CUT);
}

/** No fewer than the vertices inside the region. */
export function regionSize({ boxes }: Pick<RegionJob, "boxes">): number {
  let size = 0;
  for (const { firstTrack, lastTrack, firstStop, lastStop, kind } of boxes) {
    if (kind !== CUT) size += (lastTrack - firstTrack + 1) * (lastStop - firstStop + 1);
  }
  return size;
}

export interface GridPoint {
  readonly level: number;
  readonly track: number;
  readonly stop: number;
}

export function placeOf({ levels }: SearchGrid, { level, track, stop }: GridPoint): number {
  const tile = levels[level].firstTile + (track >> 2) * tileColumnsOf(levels[level]) + (stop >> 2);
  return TILE_VERTICES * tile + TILE_SIDE * (track & 3) + (stop & 3);
}

/** The inverse of `placeOf`. */
export function locate(grid: SearchGrid, place: number): GridPoint {
  const level = levelOfTile(grid, place >> 4);
  const tile = (place >> 4) - grid.levels[level].firstTile;
  const columns = tileColumnsOf(grid.levels[level]);
  const row = (tile / columns) | 0;
  return {
    level,
    track: TILE_SIDE * row + ((place >> 2) & 3),
    stop: TILE_SIDE * (tile - row * columns) + (place & 3),
  };
}

/** A vertex's number on the grid, which is what its edges are numbered by. */
export function gridVertexAt({ levels }: SearchGrid, { level, track, stop }: GridPoint): number {
  return levels[level].firstVertex + track * levels[level].stops.length + stop;
}

export function pointOfVertex({ levels }: SearchGrid, vertex: number): GridPoint {
  const level = levels.findLastIndex(({ firstVertex }) => firstVertex <= vertex);
  const { firstVertex, stops } = levels[level];
  const track = Math.floor((vertex - firstVertex) / stops.length);
  return { level, track, stop: vertex - firstVertex - track * stops.length };
}
