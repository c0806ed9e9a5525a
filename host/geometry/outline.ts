// The edges of the shape that a set of rectangles makes together.
import { type Interval, uncovered } from "./intervals.js";
import { overlaps, type Point, type Rect } from "./shapes.js";

/** Runs with the shape on its left: anticlockwise round the outside, clockwise round a hole. */
export interface Edge {
  readonly from: Point;
  readonly to: Point;
}

export function edgeLength({ from, to }: Edge): number {
  return Math.abs(to.x - from.x) + Math.abs(to.y - from.y);
}

/** 1 if the corner between two edges that follow each other is convex, and -1 if it is concave. */
export function turnBetween(a: Edge, b: Edge): number {
  const cross =
    (a.to.x - a.from.x) * (b.to.y - b.from.y) - (a.to.y - a.from.y) * (b.to.x - b.from.x);
  return Math.sign(cross);
}

export type RectSide = keyof Rect;

/** The stretches of one side of `rect` beyond which none of `others` lies. */
export function exposedStretches(rect: Rect, side: RectSide, others: readonly Rect[]): Interval[] {
  const isUpright = side === "x0" || side === "x1";
  const beyond = rect[side] + (side === "x1" || side === "y1" ? 0.5 : -0.5);
  const whole: Interval = isUpright ? [rect.y0, rect.y1] : [rect.x0, rect.x1];
  const covers: Interval[] = [];
  for (let at = 0; at < others.length; at++) {
    const { x0, y0, x1, y1 } = others[at];
    if (isUpright && x0 < beyond && beyond < x1) covers.push([y0, y1]);
    if (!isUpright && y0 < beyond && beyond < y1) covers.push([x0, x1]);
  }
  return uncovered(whole, covers);
}

function edgeAlong(side: RectSide, at: number, low: number, high: number): Edge {
  const [start, end] = side === "y0" || side === "x1" ? [low, high] : [high, low];
  return side === "x0" || side === "x1"
    ? { from: { x: at, y: start }, to: { x: at, y: end } }
    : { from: { x: start, y: at }, to: { x: end, y: at } };
}

/** In no order. */
export function edgesOf(rects: readonly Rect[]): Edge[] {
  const edges: Edge[] = [];
  for (const side of ["y0", "x1", "y1", "x0"] as const) {
    const stretches = rects
      .flatMap((rect) =>
        exposedStretches(rect, side, rects).map(([low, high]) => ({ at: rect[side], low, high })),
      )
      .sort((a, b) => a.at - b.at || a.low - b.low);
    for (let i = 0; i < stretches.length; ) {
      let { at, low, high } = stretches[i];
      for (; stretches[i]?.at === at && stretches[i].low <= high; i++) {
        high = Math.max(high, stretches[i].high);
      }
      edges.push(edgeAlong(side, at, low, high));
    }
  }
  return edges;
}

/** The closed chains of edges. Where two corners meet in a point, the shape hangs together. */
export function ringsOf(rects: readonly Rect[]): Edge[][] {
  const edges = edgesOf(rects);
  const keyOf = ({ x, y }: Point) => `${x} ${y}`;
  const starting = new Map<string, Edge[]>();
  for (const edge of edges) {
    starting.set(keyOf(edge.from), [...(starting.get(keyOf(edge.from)) ?? []), edge]);
  }
  const left = new Set(edges);
  const rings: Edge[][] = [];
  for (let edge of left) {
    const ring: Edge[] = [];
    while (left.delete(edge)) {
      ring.push(edge);
      const [first, second] = starting.get(keyOf(edge.to)) as Edge[];
      edge = second && turnBetween(edge, second) < 0 ? second : first;
    }
    rings.push(ring);
  }
  return rings;
}

/** The area inside a ring, negative for a hole. */
export function signedArea(ring: readonly Edge[]): number {
  const { x } = ring[0].from;
  return ring.reduce((sum, { from, to }) => sum + (from.x - x) * (to.y - from.y), 0);
}

/** Rectangles that cover what `rects` cover and `removed` don't. */
export function subtract(rects: readonly Rect[], removed: readonly Rect[]): readonly Rect[] {
  return removed.reduce((left, cut) => left.flatMap((rect) => around(rect, cut)), rects);
}

function around(rect: Rect, cut: Rect): Rect[] {
  if (!overlaps(rect, cut)) return [rect];
  const { x0, y0, x1, y1 } = rect;
  const [low, high] = [Math.max(y0, cut.y0), Math.min(y1, cut.y1)];
  return [
    { x0, y0, x1, y1: low },
    { x0, y0: high, x1, y1 },
    { x0, y0: low, x1: cut.x0, y1: high },
    { x0: cut.x1, y0: low, x1, y1: high },
  ].filter((part) => part.x0 < part.x1 && part.y0 < part.y1);
}
