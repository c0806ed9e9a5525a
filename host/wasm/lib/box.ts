import { BoxFields } from "../generated/box";
import { List } from "./list";
import { Ascending, sort } from "./sort";

/** A closed rectangle on a layer. */
@unmanaged
export class Box extends BoxFields {
  constructor(layer: i32, x0: i32, y0: i32, x1: i32, y1: i32) {
    super();
    this.layer = layer;
    this.x0 = x0;
    this.y0 = y0;
    this.x1 = x1;
    this.y1 = y1;
  }

  get area(): f64 {
    return ((this.x1 - this.x0) as f64) * ((this.y1 - this.y0) as f64);
  }

  grown(margin: i32): Box {
    const layer = this.layer;
    return new Box(layer, this.x0 - margin, this.y0 - margin, this.x1 + margin, this.y1 + margin);
  }

  on(layer: i32): Box {
    return new Box(layer, this.x0, this.y0, this.x1, this.y1);
  }

  /** Grows in place, to hold a point. */
  takeIn(x: i32, y: i32): void {
    this.x0 = min(this.x0, x);
    this.y0 = min(this.y0, y);
    this.x1 = max(this.x1, x);
    this.y1 = max(this.y1, y);
  }

  moved(x: i32, y: i32): Box {
    return new Box(this.layer, this.x0 + x, this.y0 + y, this.x1 + x, this.y1 + y);
  }

  /** These ignore layers. */
  @inline
  touches(other: Box): bool {
    return this.x0 <= other.x1 && other.x0 <= this.x1 && this.y0 <= other.y1 && other.y0 <= this.y1;
  }

  contains(inner: Box): bool {
    return this.x0 <= inner.x0 && inner.x1 <= this.x1 && this.y0 <= inner.y0 && inner.y1 <= this.y1;
  }

  containsPoint(x: i32, y: i32): bool {
    return this.x0 <= x && x <= this.x1 && this.y0 <= y && y <= this.y1;
  }

  /** The overlap of two boxes that touch, and the gap between two that don't. */
  between(other: Box): Box {
    const left = max(this.x0, other.x0);
    const bottom = max(this.y0, other.y0);
    return boxBetween(this.layer, left, bottom, min(this.x1, other.x1), min(this.y1, other.y1));
  }

  around(other: Box): Box {
    const left = min(this.x0, other.x0);
    const bottom = min(this.y0, other.y0);
    return new Box(this.layer, left, bottom, max(this.x1, other.x1), max(this.y1, other.y1));
  }
}

/** The box with these two opposite corners, in either order. */
function boxBetween(layer: i32, ax: i32, ay: i32, bx: i32, by: i32): Box {
  return new Box(layer, min(ax, bx), min(ay, by), max(ax, bx), max(ay, by));
}

/** Whether one of the boxes touches `box` on its layer. */
export function anyMeets(boxes: List<Box>, box: Box): bool {
  for (let at = 0; at < boxes.length; at++) {
    if (boxes[at].layer === box.layer && boxes[at].touches(box)) return true;
  }
  return false;
}

export function anyContains(boxes: List<Box>, box: Box): bool {
  for (let at = 0; at < boxes.length; at++) if (boxes[at].contains(box)) return true;
  return false;
}

/** The area of some boxes, as a measure of the work that they hold. */
export function sizeOf(boxes: List<Box>): f64 {
  let size: f64 = 0;
  for (let at = 0; at < boxes.length; at++) size += boxes[at].area;
  return size;
}

@unmanaged
class ByLowerEdge {
  @inline
  isBefore(a: Box, b: Box): bool {
    return a.y0 < b.y0;
  }
}

/** A sorted copy. */
export function upward(boxes: List<Box>): List<Box> {
  return sort<Box, ByLowerEdge>(new List<Box>(boxes.length).pushAll(boxes));
}

/** For a few boxes: the work is the square of their count. */
export function unionArea(boxes: List<Box>): f64 {
  const sorted = upward(boxes);
  const xs = new List<i32>(2 * boxes.length);
  for (let at = 0; at < boxes.length; at++) {
    xs.push(boxes[at].x0);
    xs.push(boxes[at].x1);
  }
  sort<i32, Ascending>(xs);
  let total: f64 = 0;
  for (let slab = 1; slab < xs.length; slab++) {
    let height = 0;
    for (let at = 0, reached = sorted[0].y0; at < sorted.length; at++) {
      const box = sorted[at];
      if (box.x0 > xs[slab - 1] || box.x1 < xs[slab] || box.y1 <= reached) continue;
      height += box.y1 - max(box.y0, reached);
      reached = box.y1;
    }
    total += ((xs[slab] - xs[slab - 1]) as f64) * (height as f64);
  }
  return total;
}
