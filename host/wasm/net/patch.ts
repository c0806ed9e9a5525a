// The rectangles that make a route legal with itself: notch fills and minimum-area patches. All
// that follows `patchesOf` works in the coordinates of one level, where x runs along the tracks.

import { BLOCKED, CONFLICTS, STEP } from "../../kernel/region/state";
import { Clearance } from "../generated/parts";
import { chip } from "../grid/chip";
import { areAtOdds, clearanceAround } from "../grid/clearance";
import { Level } from "../grid/level";
import { stateAt } from "../grid/states";
import { anyContains, anyMeets, Box, unionArea, upward } from "../lib/box";
import { filled, List } from "../lib/list";
import { Sets } from "../lib/sets";
import { Zone } from "./zone";

/** A fixed shape in a patch's way is this much worse than a route, which can still move. */
const BLOCKED_FACTOR = 4;

/**
 * For a net's `runs` on one level. `entries` are where it meets its pins: the area of that metal is
 * the pin's affair.
 */
export function patchesOf(
  level: Level,
  runs: List<Box>,
  entries: List<Box>,
  zone: Zone,
): List<Box> {
  const metal = new List<Box>(runs.length);
  for (let at = 0; at < runs.length; at++) metal.push(level.turn(runs[at]));
  const sets = new Sets(metal.length);
  const added = fillsOf(level, metal, sets);
  const polygons = smallPolygonsOf(level, metal, sets);
  for (let at = 0; at < polygons.length; at++) {
    const polygon = polygons[at];
    if (isAtPin(level, polygon, entries)) continue;
    lengthen(level, polygon, isAllNear(level, polygon, zone), added);
  }
  if (added.length > 0 && metal.length > 1) {
    // A patch can make a new notch.
    const all = upward(new List<Box>().pushAll(added).pushAll(metal));
    added.pushAll(fillsOf(level, all, new Sets(all.length)));
  }
  for (let at = 0; at < added.length; at++) added[at] = snappedOut(level.turn(added[at]));
  return added;
}

function isAllNear(level: Level, polygon: List<Box>, zone: Zone): bool {
  for (let at = 0; at < polygon.length; at++)
    if (!zone.isNear(level.turn(polygon[at]))) return false;
  return true;
}

function isAtPin(level: Level, polygon: List<Box>, entries: List<Box>): bool {
  for (let at = 0; at < polygon.length; at++) {
    if (anyMeets(entries, level.turn(polygon[at]))) return true;
  }
  return false;
}

/** What fills each notch of `metal`, which ascends in y. Unites the rectangles of each polygon. */
function fillsOf(level: Level, metal: List<Box>, sets: Sets): List<Box> {
  const reach = level.rules.reach;
  const fills = new List<Box>();
  for (let i = 0; i < metal.length; i++) {
    const a = metal[i];
    for (let j = i + 1; j < metal.length && metal[j].y0 < a.y1 + reach; j++) {
      const b = metal[j];
      if (b.x0 >= a.x1 + reach || b.x1 <= a.x0 - reach) continue;
      if (!a.touches(b)) {
        if (!needsFill(level, a, b)) continue;
        const gap = a.between(b);
        if (!anyContains(metal, gap) && !anyContains(fills, gap)) fills.push(fillOf(level, a, b));
      }
      sets.unite(i, j);
    }
  }
  return fills;
}

/** Line ends on different tracks are better moved than joined, so only their spacing counts. */
function needsFill(level: Level, a: Box, b: Box): bool {
  const isInLine = a.y0 === b.y0 && a.y1 === b.y1;
  if (level.rules.isRectOnly && !isInLine) return false;
  const gapX = max(a.x0 - b.x1, b.x0 - a.x1);
  const gapY = max(a.y0 - b.y1, b.y0 - a.y1);
  return areAtOdds(clearanceOn(level, a), clearanceOn(level, b), gapX, gapY, isInLine);
}

function clearanceOn(level: Level, box: Box): Clearance {
  const upright = clearanceAround(level.turn(box), 0);
  return level.horizontal ? upright : upright.transposed;
}

/** The gap between two sides. Where they face each other for less than a wire's width, a wider neck. */
function fillOf(level: Level, a: Box, b: Box): Box {
  const gap = a.between(b);
  const facing = max(min(a.x1, b.x1) - max(a.x0, b.x0), min(a.y1, b.y1) - max(a.y0, b.y0));
  if (facing < level.rules.width) return gap.grown(level.rules.width).between(a.around(b));
  const dx = (gap.x1 - gap.x0) as f64;
  const dy = (gap.y1 - gap.y0) as f64;
  if (Math.hypot(dx, dy) >= clearanceOn(level, a).spacing) return gap;
  if (gap.x1 - gap.x0 === facing) return withoutLedge(level, a, b, gap);
  return mirrored(withoutLedge(level, mirrored(a), mirrored(b), mirrored(gap)));
}

/**
 * For two boxes above each other. If each juts out on another side of the gap, their inner corners
 * face each other across the fill, and some decks measure that. So the fill takes in a slight ledge.
 */
function withoutLedge(level: Level, a: Box, b: Box, gap: Box): Box {
  const left = a.x0 - b.x0;
  const right = a.x1 - b.x1;
  if (left === 0 || right === 0 || left < 0 !== right < 0) return gap;
  if (min(abs(left), abs(right)) > level.rules.width >> 2) return gap;
  const isOfA = abs(left) < abs(right) === left < 0;
  const ledge = isOfA ? a : b;
  const isBelow = ledge.y1 === gap.y0;
  const y0 = isBelow ? gap.y0 : gap.y0 - level.rules.width;
  return new Box(gap.layer, ledge.x0, y0, ledge.x1, isBelow ? gap.y1 + level.rules.width : gap.y1);
}

function mirrored(box: Box): Box {
  return new Box(box.layer, box.y0, box.x0, box.y1, box.x1);
}

/** The polygons that have no rectangle of the minimum area. */
function smallPolygonsOf(level: Level, metal: List<Box>, sets: Sets): List<List<Box>> {
  const NEW = -1;
  const LARGE = -2;
  const polygons = new List<List<Box>>();
  const placeOfRoot = filled(metal.length, NEW);
  for (let at = 0; at < metal.length; at++) {
    if (metal[at].area >= level.rules.minArea) placeOfRoot[sets.rootOf(at)] = LARGE;
  }
  for (let at = 0; at < metal.length; at++) {
    const root = sets.rootOf(at);
    if (placeOfRoot[root] === LARGE) continue;
    if (placeOfRoot[root] === NEW) {
      placeOfRoot[root] = polygons.length;
      polygons.push(new List<Box>());
    }
    polygons[placeOfRoot[root]].push(metal[at]);
  }
  return polygons;
}

/**
 * Lengthens a polygon that is too small: at both ends, unless one of them has more room. Only
 * near its region may a task look, since other tasks may be changing the states elsewhere.
 */
function lengthen(level: Level, polygon: List<Box>, mayLook: bool, patches: List<Box>): void {
  const missing = level.rules.minArea - unionArea(polygon);
  if (missing <= 0) return;
  let first = polygon[0];
  let last = first;
  for (let at = 1; at < polygon.length; at++) {
    if (polygon[at].x0 < first.x0) first = polygon[at];
    if (polygon[at].x1 > last.x1) last = polygon[at];
  }
  const half = level.rules.halfWidth;
  const firstY = (first.y0 + first.y1) >> 1;
  const lastY = (last.y0 + last.y1) >> 1;
  const length = snappedUp(missing / (2 * half));
  let before = snappedDown((length as f64) / 2);
  let leastRisk = Infinity;
  for (let choice = 0; mayLook && choice < 3 && leastRisk > 0; choice++) {
    const option = choice === 0 ? snappedDown((length as f64) / 2) : choice === 1 ? length : 0;
    const risk =
      riskOf(level, firstY, first.x0 - option, first.x0) +
      riskOf(level, lastY, last.x1, last.x1 + length - option);
    if (risk < leastRisk) before = option;
    leastRisk = min(leastRisk, risk);
  }
  // Each strip reaches back into the polygon, so that the two are surely one piece of metal.
  const layer = level.rules.layer;
  if (before > 0) {
    patches.push(
      new Box(layer, first.x0 - before, firstY - half, first.x0 + 2 * half, firstY + half),
    );
  }
  if (before < length) {
    const end = last.x1 + length - before;
    patches.push(new Box(layer, last.x1 - 2 * half, lastY - half, end, lastY + half));
  }
}

/** Grows with the square of how far a strip at `y` runs along steps that are not free. */
function riskOf(level: Level, y: i32, x0: i32, x1: i32): f64 {
  if (x0 === x1) return 0;
  const stops = level.stops;
  const lastTrack = min(level.tracks.length - 1, level.tracks.firstFrom(y));
  const endStop = stops.firstFrom(x1);
  let run: f64 = 0;
  for (let track = max(0, level.tracks.lastUpTo(y)); track <= lastTrack; track++) {
    for (let stop = stops.lastUpTo(x0); stop < endStop; stop++) {
      const hasStart = stop >= 0;
      const hasEnd = stop + 1 < stops.length;
      const state = hasStart && hasEnd ? stateAt(level, track, stop, STEP) : BLOCKED;
      const from = hasStart ? max(x0, stops.at[stop]) : x0;
      const to = hasEnd ? min(x1, stops.at[stop + 1]) : x1;
      if (state & BLOCKED) run += BLOCKED_FACTOR * (to - from);
      else if (state & CONFLICTS) run += to - from;
    }
  }
  return run * run;
}

function snappedUp(value: f64): i32 {
  return (Math.ceil(value / chip.manufacturingGrid) as i32) * chip.manufacturingGrid;
}

function snappedDown(value: f64): i32 {
  return (Math.floor(value / chip.manufacturingGrid) as i32) * chip.manufacturingGrid;
}

/** The least box on the manufacturing grid that covers this one. */
function snappedOut(box: Box): Box {
  const x0 = snappedDown(box.x0);
  return new Box(box.layer, x0, snappedDown(box.y0), snappedUp(box.x1), snappedUp(box.y1));
}
