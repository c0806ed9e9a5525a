// A polygon is held as its maximal rectangles. Each one's shorter side is the width of the metal
// there, and each line end is a whole side of one, so every rule is about a pair of them.

import type { Layer } from "../../design/technology.js";
import { rootOf, unite } from "../../geometry/groups.js";
import { area, contains, gapX, gapY } from "../../geometry/rectangles.js";
import { touches } from "../../geometry/shapes.js";
import { Box, isRouted, NOT_STORED, type Polygon, ROUTED } from "../../rules/box.js";

/** From here on, a polygon's boxes are sorted by size before they are merged. */
const MANY_BOXES = 8;
/** A sweep meets each box with all above and below it, which is too slow for a whole power grid. */
const MOST_BOXES_UNSPLIT = 2000;
/** Ends the list of a polygon's boxes. */
const END = -1;

// The fields of a box in a sweep.
const X0 = 0;
const Y0 = 1;
const X1 = 2;
const Y1 = 3;
const LAYER = 4;
const INDEX = 5;
/** Where the boxes start that lie wholly to its right. */
const BEYOND = 6;
const FIELDS = 7;

const NONE: readonly Box[] = [];

/** Each polygon's maximal rectangles. */
export function mergeIntoPolygons(boxes: readonly Box[], layers: readonly Layer[]) {
  const merger = new Merger(layers);
  return strips(boxes, "y")
    .flatMap((row) => strips(row, "x"))
    .flatMap((part) => merger.polygonsOf(part).map((polygon) => polygon.boxes));
}

/** Splits many boxes wherever a line crosses none of them, as between two power rails. */
function strips(boxes: readonly Box[], axis: "x" | "y"): (readonly Box[])[] {
  if (boxes.length <= MOST_BOXES_UNSPLIT) return [boxes];
  const parts: Box[][] = [];
  let reached = -Infinity;
  const byLow = axis === "x" ? (a: Box, b: Box) => a.x0 - b.x0 : (a: Box, b: Box) => a.y0 - b.y0;
  for (const box of boxes.toSorted(byLow)) {
    if ((axis === "x" ? box.x0 : box.y0) > reached) parts.push([]);
    parts[parts.length - 1].push(box);
    reached = Math.max(reached, axis === "x" ? box.x1 : box.y1);
  }
  return parts;
}

/** Merges boxes into polygons. It runs for every net, and so keeps its working lists for the next. */
export class Merger {
  /** The boxes by the columns that their left edges lie in, and where each column starts. */
  private swept = new Int32Array(0);
  private starts = new Int32Array(0);
  /** By box: a union-find forest, the next box of its polygon, and that polygon's number. */
  private readonly parent: number[] = [];
  private readonly next: number[] = [];
  private readonly polygonOf: number[] = [];
  private readonly waiting: Box[] = [];
  private readonly maximal: Box[] = [];
  private readonly picked: Box[] = [];

  constructor(private readonly layers: readonly Layer[]) {}

  /**
   * The boxes are one owner's. Stored ones are taken to be merged with each other already, and
   * those that stay maximal are returned as they are. Cuts are not merged, but a cut inside another
   * is dropped. `links` gets the polygons that touch from one layer to the next.
   */
  polygonsOf(boxes: readonly Box[], links: number[] = []): Polygon[] {
    const { parent, next, polygonOf } = this;
    for (let i = 0; i < boxes.length; i++) {
      parent[i] = i;
      next[i] = END;
      polygonOf[i] = END;
    }
    this.joinTouching(boxes, links);
    // A root is the lowest index of its set, so each list starts with it and ascends.
    for (let i = boxes.length - 1; i >= 0; i--) {
      const root = rootOf(parent, i);
      if (root === i) continue;
      parent[i] = root;
      next[i] = next[root];
      next[root] = i;
    }
    const polygons: Polygon[] = [];
    for (let i = 0; i < boxes.length; i++) {
      polygonOf[i] =
        parent[i] === i ? polygons.push(this.merge(boxes, i)) - 1 : polygonOf[parent[i]];
    }
    for (let i = 0; i < links.length; i++) links[i] = polygonOf[links[i]];
    return polygons;
  }

  private joinTouching(boxes: readonly Box[], links: number[]): void {
    const swept = this.layOut(boxes);
    for (let i = 0, end = FIELDS * boxes.length; i < end; i += FIELDS) {
      const x0 = swept[i + X0];
      const y0 = swept[i + Y0];
      const x1 = swept[i + X1];
      const y1 = swept[i + Y1];
      for (let j = i + FIELDS, beyond = swept[i + BEYOND]; j < beyond; j += FIELDS) {
        // One test of all four signs, as which of them fails can't be predicted.
        const alongX = (x1 - swept[j + X0]) | (swept[j + X1] - x0);
        if ((alongX | (y1 - swept[j + Y0]) | (swept[j + Y1] - y0)) < 0) continue;
        const apart = Math.abs(swept[i + LAYER] - swept[j + LAYER]);
        if (apart === 0) unite(this.parent, swept[i + INDEX], swept[j + INDEX]);
        else if (apart === 1) links.push(swept[i + INDEX], swept[j + INDEX]);
      }
    }
  }

  /** A counting sort, into up to twice as many columns as there are boxes. */
  private layOut(boxes: readonly Box[]): Int32Array {
    const count = boxes.length;
    if (FIELDS * count > this.swept.length) {
      this.starts = new Int32Array(4 * count + 1);
      this.swept = new Int32Array(2 * FIELDS * count);
    }
    const { starts, swept } = this;
    if (count === 0) return swept;
    let { x0: low, x1: high } = boxes[0];
    for (let i = 1; i < count; i++) {
      low = Math.min(low, boxes[i].x0);
      high = Math.max(high, boxes[i].x1);
    }
    const bits = Math.max(0, Math.clz32(count) - Math.clz32(high - low));
    const columns = ((high - low) >>> bits) + 1;
    for (let column = 0; column <= columns; column++) starts[column] = 0;
    for (let i = 0; i < count; i++) starts[(boxes[i].x0 - low) >>> bits] += FIELDS;
    for (let column = 0; column < columns; column++) starts[column + 1] += starts[column];
    for (let i = 0; i < count; i++) {
      const { x0, y0, x1, y1, layer } = boxes[i];
      // Filling each column from its end leaves `starts` true to its name.
      starts[(x0 - low) >>> bits] -= FIELDS;
      const at = starts[(x0 - low) >>> bits];
      swept[at + X0] = x0;
      swept[at + Y0] = y0;
      swept[at + X1] = x1;
      swept[at + Y1] = y1;
      swept[at + LAYER] = layer;
      swept[at + INDEX] = i;
    }
    for (let at = 0; at < FIELDS * count; at += FIELDS) {
      swept[at + BEYOND] = starts[((swept[at + X1] - low) >>> bits) + 1];
    }
    return swept;
  }

  /** Most polygons are one wire, with pads no wider than it is. Nothing, for any other. */
  private asOneWire(all: readonly Box[], first: number): Box | undefined {
    const { next } = this;
    let { x0, y0, x1, y1 } = all[first];
    let isRow = true;
    let isColumn = true;
    for (let i = first; i !== END; i = next[i]) {
      const box = all[i];
      isRow &&= box.y0 === y0 && box.y1 === y1;
      isColumn &&= box.x0 === x0 && box.x1 === x1;
      if (!(isRow || isColumn) || !isRouted(box) || box.id !== NOT_STORED) return undefined;
      x0 = Math.min(x0, box.x0);
      y0 = Math.min(y0, box.y0);
      x1 = Math.max(x1, box.x1);
      y1 = Math.max(y1, box.y1);
    }
    return new Box(all[first].layer, x0, y0, x1, y1, all[first].net, ROUTED);
  }

  private merge(all: readonly Box[], first: number): Polygon {
    const { next, waiting, maximal, picked } = this;
    const { layer } = all[first];
    const isMetal = this.layers[layer].kind === "routing";
    const only = next[first] === END ? all[first] : isMetal && this.asOneWire(all, first);
    if (only) {
      const boxes = [only];
      return isRouted(boxes[0])
        ? { layer, boxes, added: boxes, fixed: NONE }
        : { layer, boxes, added: NONE, fixed: boxes };
    }
    let fixedCount = 0;
    let count = 0;
    for (let i = first; i !== END; i = next[i]) {
      const box = all[i];
      if (!isRouted(box)) picked[fixedCount++] = box;
      if (box.id === NOT_STORED) waiting.push(box);
      else maximal[count++] = box;
    }
    count = this.addWaiting(count, isMetal);
    const boxes = maximal.slice(0, count);
    if (fixedCount === 0) return { layer, boxes, added: boxes, fixed: NONE };
    const fixed = picked.slice(0, fixedCount);
    let addedCount = 0;
    for (let i = 0; i < count; i++) if (isRouted(boxes[i])) picked[addedCount++] = boxes[i];
    return { layer, boxes, added: addedCount > 0 ? picked.slice(0, addedCount) : NONE, fixed };
  }

  /**
   * Adds the rectangles that span a touching pair, until each of them lies inside a known one.
   * Takes and returns the count of those in `maximal`.
   */
  private addWaiting(known: number, merges: boolean): number {
    const { waiting, maximal } = this;
    let count = known;
    // With the largest first, the pads along a rail are dropped before they meet each other.
    if (waiting.length > MANY_BOXES) waiting.sort((a, b) => area(a) - area(b));
    for (let box = waiting.pop(); box !== undefined; box = waiting.pop()) {
      let inside = 0;
      while (inside < count && !contains(maximal[inside], box)) inside++;
      if (inside < count) continue;
      let kept = 0;
      for (let i = 0; i < count; i++) {
        const other = maximal[i];
        if (contains(box, other)) continue;
        maximal[kept++] = other;
        if (merges && touches(box, other)) pushSpans(box, other, waiting);
      }
      maximal[kept] = box;
      count = kept + 1;
    }
    return count;
  }
}

/** The widest and the tallest rectangle across both boxes, where neither alone holds it. */
function pushSpans(a: Box, b: Box, spans: Box[]): void {
  const { layer, net, source } = a;
  if (gapY(a, b) < 0 && areStaggered(a.x0, a.x1, b.x0, b.x1)) {
    const x0 = Math.min(a.x0, b.x0);
    const x1 = Math.max(a.x1, b.x1);
    spans.push(new Box(layer, x0, Math.max(a.y0, b.y0), x1, Math.min(a.y1, b.y1), net, source));
  }
  if (gapX(a, b) < 0 && areStaggered(a.y0, a.y1, b.y0, b.y1)) {
    const y0 = Math.min(a.y0, b.y0);
    const y1 = Math.max(a.y1, b.y1);
    spans.push(new Box(layer, Math.max(a.x0, b.x0), y0, Math.min(a.x1, b.x1), y1, net, source));
  }
}

/** Whether neither of two intervals holds the other. */
function areStaggered(a0: number, a1: number, b0: number, b1: number): boolean {
  return (a0 < b0 && a1 < b1) || (b0 < a0 && b1 < a1);
}
