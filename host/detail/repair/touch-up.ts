// Mends a violation with a patch, where that is enough: a hole, a neck, a step or a notch is filled,
// and a line end is lengthened until it is clear of its neighbour's. The checker tries each patch.

import type { Trials } from "../../check/trials.js";
import type { Violation } from "../../check/violation.js";
import { between, compareRects, unionArea } from "../../geometry/rectangles.js";
import {
  boundingBox,
  grow,
  hasArea,
  onLayer,
  overlaps,
  type Rect,
  type Shape,
  touches,
} from "../../geometry/shapes.js";
import { ShapeSquares } from "../../geometry/squares.js";
import { type Box, isRouted } from "../../rules/box.js";
import { reachOf } from "../../rules/layer-checks.js";
import type { Rule } from "../../rules/list.js";
import { clearanceOf, type Tips } from "../grid/clearance.js";
import { LONG_WIDTHS } from "../grid/clearances.js";
import { type Grid, type Level, turn } from "../grid/grid.js";
import { snappedOut } from "../grid/snap.js";

/** The rules that a net breaks with its own outline. */
const OUTLINE_RULES: readonly Rule[] = ["minEnclosedArea", "minWidth", "minStep"];
/** The rules that a gap in one net's metal can break. */
const GAP_RULES: readonly Rule[] = ["spacing", "endOfLine", "endToEnd", "cornerSpacing"];
/** The rules that two line ends on neighbouring tracks can break. */
const LINE_END_RULES: readonly Rule[] = [
  "endOfLine",
  "endToEnd",
  "endOfLineKeepOut",
  "cornerSpacing",
];
/** A line end tries this many lengths, the shortest first. */
const MOST_LENGTHS = 4;
/** Patches that are taken are kept in squares of so many pitches, to find those near a place. */
const SQUARE_PITCHES = 64;

export interface TouchUp {
  readonly net: number;
  readonly patches: readonly Shape[];
}

/** As much of a violation as its touch-ups depend on. */
export type Fault = Pick<Violation, "rule" | "layer" | "nets" | "obstacle" | "box" | "parts">;

/**
 * By net: patches that each mend a violation, and make none. Only `isOurs` nets get any. `firsts`
 * are the results of `firstTouchUp` for those nets, if they are known.
 */
export function findTouchUps(
  grid: Grid,
  checker: Trials,
  violations: readonly Violation[],
  isOurs: (net: number) => boolean,
  firsts?: ReadonlyMap<Violation, TouchUp>,
): Map<number, Shape[]> {
  const byNet = new Map<number, Shape[]>();
  // The checker has not seen this round's patches, so they keep away from each other.
  const taken = new ShapeSquares(SQUARE_PITCHES * grid.pitch);
  const isAllowed = ({ net, patches }: TouchUp) =>
    isOurs(net) && !patches.some((patch) => taken.touches(patch));
  for (const violation of violations) {
    const first = firsts?.get(violation);
    if (firsts ? first === undefined : !mayTouchUp(violation)) continue;
    if (taken.touches(onLayer(violation.box, violation.layer))) continue;
    const found =
      first && isAllowed(first) ? first : firstTouchUp(grid, checker, violation, isAllowed);
    if (found === undefined) continue;
    byNet.set(found.net, [...(byNet.get(found.net) ?? []), ...found.patches]);
    const { rules } = grid.levels[grid.levelOfLayer[violation.layer]];
    const reach = reachOf(rules, rules.width);
    for (const patch of found.patches) taken.add(onLayer(grow(patch, reach), patch.layer));
  }
  return byNet;
}

export function mayTouchUp(fault: Fault): boolean {
  return mayFill(fault) || fault.rule === "minArea" || LINE_END_RULES.includes(fault.rule);
}

function mayFill({ rule, nets, obstacle }: Fault): boolean {
  const isOwn = nets.length === 1 && obstacle === undefined;
  return OUTLINE_RULES.includes(rule) || (isOwn && GAP_RULES.includes(rule));
}

export function firstTouchUp(
  grid: Grid,
  checker: Trials,
  fault: Fault,
  isAllowed: (touchUp: TouchUp) => boolean,
): TouchUp | undefined {
  const level = grid.levels[grid.levelOfLayer[fault.layer]];
  if (level.layer !== fault.layer) return undefined;
  const trials = checker.atOnePlace();
  return touchUpsFor(grid, trials, level, fault).find(
    (touchUp) =>
      isAllowed(touchUp) &&
      touchUp.patches.every((patch) => isOnDie(grid, patch)) &&
      trials.fits(touchUp.net, touchUp.patches, "all"),
  );
}

function isOnDie({ die }: Grid, { x0, y0, x1, y1 }: Rect): boolean {
  return die.x0 <= x0 && x1 <= die.x1 && die.y0 <= y0 && y1 <= die.y1;
}

function touchUpsFor(grid: Grid, checker: Trials, level: Level, violation: Fault): TouchUp[] {
  const { rule, nets } = violation;
  const place = (rects: readonly Rect[]) =>
    rects.filter(hasArea).map((rect) => onLayer(snappedOut(grid, rect), level.layer));
  const fills = mayFill(violation) ? fillsFor(checker, level, violation) : [];
  const longer = LINE_END_RULES.includes(rule) ? extensionsFor(checker, level, violation) : [];
  if (rule === "minArea") fills.push(...lengthenings(level, violation));
  return [
    ...fills.map((rects) => ({ net: nets[0], patches: place(rects) })),
    ...longer.map(({ net, rect }) => ({ net, patches: place([rect]) })),
  ].filter(({ patches }) => patches.length > 0);
}

/** Strips along the track that give a polygon its area. Drawing leaves that to a pin, however small. */
function lengthenings(level: Level, { box, parts }: Fault): Rect[][] {
  const { minArea, width } = level.rules;
  const length = Math.ceil((minArea - unionArea(parts)) / width);
  const { x0, x1 } = turn(level, box);
  const longest = parts
    .map((part) => turn(level, part))
    .find((part) => part.x1 - part.x0 === x1 - x0);
  if (longest === undefined) return [];
  const { y0, y1 } = longest;
  return [length >> 1, 0, length].map((before) => [
    turn(level, { x0: x0 - before, y0, x1: x1 + length - before, y1 }),
  ]);
}

/** The violation's own parts, then ever more around them, within the metal that meets there. */
function fillsFor(checker: Trials, level: Level, { nets, box, parts }: Fault): Rect[][] {
  const own = checker
    .near(level.layer, box, "all")
    .filter((other) => other.net === nets[0] && touches(other, box));
  if (own.length === 0) return [];
  const bounds = boundingBox(own);
  const { width } = level.rules;
  const step = Math.max(width, ...(level.rules.minSteps ?? []).map(({ length }) => length));
  const grown = [width >> 1, step].flatMap((by) => [
    { ...box, x0: box.x0 - by, x1: box.x1 + by },
    { ...box, y0: box.y0 - by, y1: box.y1 + by },
    grow(box, by),
  ]);
  const wider = [...grown.map((rect) => between(rect, bounds)), bounds];
  return [[...parts], ...wider.map((rect) => [rect])];
}

/** For each line end at the violation: strips that take it past the next ends beside it. */
function extensionsFor(checker: Trials, level: Level, { nets, box }: Fault) {
  const wires = checker
    .near(level.layer, box, "all")
    .filter((wire) => isRouted(wire) && nets.includes(wire.net) && touches(wire, box))
    // No patch is legal on a wire that is in a short, which is so at most violations.
    .filter((wire) => !makesShort(wire, wire.net, checker.near(level.layer, wire, "all")))
    // The checker's own order follows the threads' timing, and must not break ties.
    .sort(compareRects);
  if (wires.length === 0) return [];
  const reach = reachOf(level.rules, level.rules.width);
  const near = checker.near(level.layer, grow(box, 3 * reach), "all");
  const place = turn(level, box);
  const found: { net: number; rect: Rect; length: number }[] = [];
  for (const wire of wires) {
    const { x0, y0, x1, y1 } = turn(level, wire);
    if (y1 - y0 > x1 - x0) continue;
    const stops = clearEnds(level, wire, near);
    const add = (length: number, from: number, to: number) => {
      const rect = turn(level, { x0: from, y0, x1: to, y1 });
      if (!makesShort(rect, wire.net, near)) found.push({ net: wire.net, length, rect });
    };
    const before = place.x0 <= x0 ? stops.filter((at) => at < x0).reverse() : [];
    for (const at of before.slice(0, MOST_LENGTHS)) add(x0 - at, at, x0 + y1 - y0);
    const after = place.x1 >= x1 ? stops.filter((at) => at > x1) : [];
    for (const at of after.slice(0, MOST_LENGTHS)) add(at - x1, x1 - y1 + y0, at);
  }
  return found.sort((a, b) => a.length - b.length);
}

function makesShort(rect: Rect, net: number, near: readonly Box[]): boolean {
  return near.some((other) => other.net !== net && overlaps(other, rect));
}

/** The places along the tracks at which a wire's end is just clear of a neighbour's, ascending. */
function clearEnds(level: Level, wire: Box, near: readonly Box[]): number[] {
  const { around, side } = tipsOf(level, wire);
  const own = turn(level, wire);
  const margin = Math.max(1, around);
  const ends = new Set<number>();
  for (let at = 0; at < near.length; at++) {
    const { x0, y0, x1, y1 } = turn(level, near[at]);
    const gap = Math.max(y0 - own.y1, own.y0 - y1);
    if (gap < 0 || gap >= side) continue;
    ends.add(x0 - margin).add(x0 + margin);
    ends.add(x1 - margin).add(x1 + margin);
  }
  return [...ends].sort((a, b) => a - b);
}

/** By level, and by the two sizes of a wire. */
const knownTips = new WeakMap<Level, Map<number, Tips>>();

function tipsOf(level: Level, wire: Box): Tips {
  const longest = LONG_WIDTHS * level.rules.width;
  const { x0, y0, x1, y1 } = turn(level, wire);
  const breadth = y1 - y0;
  const length = Math.min(x1 - x0, breadth + longest);
  const key = breadth * (longest + 1) + length - breadth;
  const known = knownTips.get(level) ?? new Map<number, Tips>();
  let tips = known.get(key);
  if (tips === undefined) {
    const clearance = clearanceOf(
      level.rules,
      turn(level, { x0: 0, y0: 0, x1: length, y1: breadth }),
    );
    tips = level.horizontal ? clearance.tipsX : clearance.tipsY;
    knownTips.set(level, known.set(key, tips));
  }
  return tips;
}
