// Straight wires out of the pins of a macro. Its obstructions keep the grid far away, and often touch
// the pins, so that no via fits and no wire can turn. Its pins may also lie closer together than the
// tracks. So each pin gets wires of several lengths, which end in a turn or a via, and the pins fan
// out as their nets take different ones.

import { widthOf } from "../../geometry/rectangles.js";
import {
  boundingBox,
  grow,
  type Point,
  type Rect,
  type Shape,
  touches,
} from "../../geometry/shapes.js";
import {
  BACK_SLOT,
  DOWN_SLOT,
  FORWARD_SLOT,
  LEFT_SLOT,
  RIGHT_SLOT,
  UP_SLOT,
} from "../../kernel/job.js";
import { reachOf } from "../../rules/layer-checks.js";
import { type Axis, firstFrom, indexesAround, indexOf, lastUpTo } from "../grid/axis.js";
import { allowsWrongWay, offTrackViaCost, viaCost } from "../grid/costs.js";
import {
  type Grid,
  type Level,
  levelOf,
  pointOf,
  turn,
  turnPoint,
  vertexAt,
} from "../grid/grid.js";
import {
  enclosedPlaces,
  exit,
  insideEnd,
  keepsDirection,
  linesIn,
  type RunOns,
  sample,
  stubCost,
} from "./candidates.js";
import { accessShapes } from "./draw.js";
import type { Fitter } from "./fitter.js";
import { isWideMetal } from "./neighbour.js";
import { type Access, type DrawnAccess, NO_VIA } from "./table.js";

/** How many lengths of wire a pin gets, so how many neighbours can turn one after the other. */
const LENGTHS = 6;
/** A turn goes to one of this many tracks on each side. */
const TURN_TRACKS = 2;
/** These bound the work for a large pin, which has many other ways in. */
const MOST_RECTANGLES = 4;
const MOST_ALLEYS = 3;
const MOST_ESCAPES = 96;

/** A straight way out of a pin. Its points are in the coordinates of its level. */
interface Alley {
  readonly level: Level;
  readonly from: Point;
  readonly slot: number;
  /** The stops, or for an alley across the tracks the tracks, at which it may end, the nearest first. */
  readonly ends: readonly number[];
}

const isAlong = ({ slot }: Alley) => slot === BACK_SLOT || slot === FORWARD_SLOT;

/**
 * Whether the terminal that `fitter` was last moved to is beside wide metal, or lies above the cells'
 * own layer and has no `legal` access that is a straight wire along a track.
 */
export function needsEscapes(
  grid: Grid,
  fitter: Fitter,
  rects: readonly Shape[],
  legal: readonly DrawnAccess[],
): boolean {
  const usable = rects.filter((rect) => isUsable(grid, grid.levelOfLayer[rect.layer]));
  if (usable.some((pin) => keepOutsAround(grid, fitter, pin).length > 0)) return true;
  if (usable.length === 0 || rects.some(({ layer }) => grid.levelOfLayer[layer] === 0))
    return false;
  return !legal.some(({ access: { vertex, anchor, via } }) => {
    const level = levelOf(grid, vertex);
    return (
      via === NO_VIA && turnPoint(level, anchor).y === turnPoint(level, pointOf(level, vertex)).y
    );
  });
}

/** The legal escapes of the terminal that `fitter` was last moved to. */
export function findEscapes(
  grid: Grid,
  fitter: Fitter,
  runOns: RunOns,
  rects: readonly Shape[],
): DrawnAccess[] {
  const usable = rects.filter((rect) => isUsable(grid, grid.levelOfLayer[rect.layer]));
  const escapes: DrawnAccess[] = [];
  for (const pin of sample(usable, MOST_RECTANGLES)) {
    const level = grid.levels[grid.levelOfLayer[pin.layer]];
    const own = grow(pin, reachOf(level.rules, widthOf(pin)));
    const zone = boundingBox([own, ...keepOutsAround(grid, fitter, pin)]);
    for (const alley of alleysOf(grid, level, turn(level, pin), turn(level, zone))) {
      escapes.push(...follow(grid, fitter, runOns, alley));
    }
  }
  return escapes.sort((a, b) => a.access.cost - b.access.cost).slice(0, MOST_ESCAPES);
}

function isUsable({ lowest, highest }: Grid, level: number): boolean {
  return lowest <= level && level <= highest;
}

/** What the wide metal that is close to this pin keeps free of wires. */
function keepOutsAround(grid: Grid, fitter: Fitter, pin: Shape): Rect[] {
  const near = grow(pin, grid.pitch);
  return fitter
    .neighboursOf(pin.layer, near)
    .filter((box) => isWideMetal(grid, box))
    .map((box) => grow(box, box.reach))
    .filter((zone) => touches(zone, near));
}

/** In all four directions, to the first lines beyond a zone. */
function alleysOf(grid: Grid, level: Level, pin: Rect, zone: Rect): Alley[] {
  const { tracks, stops, halfWidth } = level;
  const places = (axis: Axis, low: number, high: number) => {
    const lines = linesIn(axis, low + halfWidth, high - halfWidth);
    const inside =
      lines.length > 0 ? lines : enclosedPlaces(grid, low, high, -halfWidth, halfWidth);
    return sample(inside, MOST_ALLEYS);
  };
  const alleys: Alley[] = [];
  for (const direction of [-1, 1]) {
    const along = endsBeyond(level, stops, direction < 0 ? zone.x0 : zone.x1, direction);
    for (const y of places(tracks, pin.y0, pin.y1)) {
      const from = {
        x: insideEnd(grid, level, pin.x0, pin.x1, direction < 0 ? zone.x0 : zone.x1),
        y,
      };
      alleys.push({ level, from, slot: direction < 0 ? FORWARD_SLOT : BACK_SLOT, ends: along });
    }
    const across = endsBeyond(level, tracks, direction < 0 ? zone.y0 : zone.y1, direction);
    for (const x of places(stops, pin.x0, pin.x1)) {
      const from = {
        x,
        y: insideEnd(grid, level, pin.y0, pin.y1, direction < 0 ? zone.y0 : zone.y1),
      };
      alleys.push({ level, from, slot: direction < 0 ? RIGHT_SLOT : LEFT_SLOT, ends: across });
    }
  }
  return alleys;
}

/** The indexes of lines past `edge` that are far enough apart for two turns side by side. */
function endsBeyond({ halfWidth, rules }: Level, axis: Axis, edge: number, direction: number) {
  const apart = rules.width + rules.spacingTable.spacing[0][0];
  const ends: number[] = [];
  for (let at = edge + direction * halfWidth; ends.length < LENGTHS; ) {
    const index = direction < 0 ? lastUpTo(axis, at) : firstFrom(axis, at);
    if (index < 0 || index >= axis.at.length) break;
    ends.push(index);
    at = axis.at[index] + direction * apart;
  }
  return ends;
}

/** The legal accesses of an alley, up to the first of its ends that has none. */
function follow(grid: Grid, fitter: Fitter, runOns: RunOns, alley: Alley): DrawnAccess[] {
  const { level, from } = alley;
  const found: DrawnAccess[] = [];
  for (const end of alley.ends) {
    const legal = [...turnsAt(grid, alley, end), ...viasAt(grid, alley, end)]
      .filter((access) => keepsDirection(grid, access))
      .map((access) => ({ access, shapes: accessShapes(grid, access) }))
      .filter(({ access, shapes }) => {
        const wires = runOns.of(access);
        if (!fitter.fitsInPlace(shapes)) return false;
        return wires.length === 0 || wires.some((wire) => fitter.fitsInPlace([wire]));
      });
    found.push(...legal);
    // From a vertex on the alley's own line, the search goes on by itself.
    const isOnGrid = isAlong(alley) ? indexOf(level.tracks, from.y) : indexOf(level.stops, from.x);
    if (legal.length === 0 || isOnGrid >= 0) break;
  }
  return found;
}

function turnsAt(grid: Grid, alley: Alley, end: number): Access[] {
  const { level, from, slot } = alley;
  return isAlong(alley)
    ? linesNear(level.tracks, from.y).map((track) => exit(grid, level, from, track, end, slot))
    : linesNear(level.stops, from.x).map((stop) => exit(grid, level, from, end, stop, slot));
}

function linesNear(axis: Axis, value: number): number[] {
  const next = firstFrom(axis, value);
  if (axis.at[next] === value) return [next];
  const lines = Array.from({ length: 2 * TURN_TRACKS }, (_, at) => next - TURN_TRACKS + at);
  return lines.filter((index) => index >= 0 && index < axis.at.length);
}

/** A via off the pin's track, onto a track of the level above or below that crosses the alley. */
function viasAt(grid: Grid, alley: Alley, end: number): Access[] {
  const { level, from } = alley;
  if (!isAlong(alley) || indexOf(level.tracks, from.y) >= 0) return [];
  const x = level.stops.at[end];
  const anchor = turnPoint(level, { x, y: from.y });
  const entry = turnPoint(level, from);
  const lead = stubCost(grid, level, from, indexesAround(level.tracks, from.y)[0], end);
  return [level.index + 1, level.index - 1].flatMap((index) => {
    if (!isUsable(grid, index)) return [];
    const landing = grid.levels[index];
    const [lower, slot] = index > level.index ? [level, DOWN_SLOT] : [landing, UP_SLOT];
    const at = turnPoint(landing, anchor);
    const track = indexOf(landing.tracks, at.y);
    if (track < 0 || lower.vias.length === 0) return [];
    const cost = lead + viaCost(grid, lower) + offTrackViaCost(grid);
    return stopsPast(grid, level, landing, at.x).map((stop) => ({
      vertex: vertexAt(landing, track, stop),
      anchor,
      entry,
      via: lower.vias[0],
      slot,
      cost: cost + stubCost(grid, landing, at, track, stop),
    }));
  });
}

/**
 * The stops of `landing` on each side of a via from `level` that is off its tracks. Where no patch may
 * join two tracks, they are so far from it that the net can come back down beside its own escape.
 */
function stopsPast(grid: Grid, level: Level, { stops }: Level, at: number): number[] {
  if (allowsWrongWay(grid, level)) return indexesAround(stops, at);
  const apart = level.rules.pitch + level.halfWidth;
  return [lastUpTo(stops, at - apart), firstFrom(stops, at + apart)].filter(
    (index) => index >= 0 && index < stops.at.length,
  );
}
