// MAXIMUMDENSITY: the share of each window of the die that metal may cover.
import type { Design } from "../../design/design.js";
import { visitObstacles } from "../../design/obstacles.js";
import type { Routing } from "../../design/routing.js";
import { routeShapes } from "../../design/shapes.js";
import type { RoutingLayer } from "../../design/technology.js";
import { countUpTo } from "../../geometry/numbers.js";
import { area, between, compareRects, unionArea } from "../../geometry/rectangles.js";
import type { Point, Rect, Shape } from "../../geometry/shapes.js";
import type { DesignRule } from "../rule.js";

declare module "../../design/technology.js" {
  interface RoutingLayer {
    /** In per cent. */
    readonly maxDensity?: number;
    /** The whole die, where absent. */
    readonly densityWindow?: Point;
    readonly densityStep?: number;
  }
}

/** Along each axis. A finer DENSITYCHECKSTEP than this allows is coarsened. */
const MOST_STEPS = 200;

export const maxDensity: DesignRule<"maxDensity"> = {
  name: "maxDensity",
  unit: "ratio",
  message: ({ actual, required }) => `metal covers ${actual}% of a window, may cover ${required}%`,
  routing: {
    read: {
      MAXIMUMDENSITY: (input) => ({ maxDensity: input.number() }),
      DENSITYCHECKWINDOW: (input) => ({ densityWindow: { x: input.size(), y: input.size() } }),
      DENSITYCHECKSTEP: (input) => ({ densityStep: input.size() }),
    },
  },
  layout(design, routing, findings) {
    const { layers } = design.technology;
    if (!layers.some((layer) => layer.kind === "routing" && layer.maxDensity)) return;
    const windows = layers.map((layer) =>
      layer.kind === "routing" && layer.maxDensity ? new Windows(design.die, layer) : undefined,
    );
    eachShape(design, routing, windows.map(Boolean), (shape) => windows[shape.layer]?.add(shape));
    for (const [layer, ofLayer] of windows.entries()) {
      // Shapes that overlap have counted twice, so nearly always this bound settles it.
      if (!ofLayer || ofLayer.tooDense().length === 0) continue;
      const exactly = (routes: Routing) => {
        const shapes: Shape[] = [];
        const isWanted = layers.map((_, other) => other === layer);
        eachShape(design, routes, isWanted, (shape) => shapes.push(shape));
        ofLayer.measure(shapes);
        return ofLayer.tooDense();
      };
      const dense = exactly(routing);
      const inherited = dense.length > 0 ? exactly([]) : [];
      for (const { window, density } of dense) {
        if (inherited.some((other) => compareRects(other.window, window) === 0)) continue;
        const measures = { actual: density, required: ofLayer.limit };
        findings.push({
          rule: "maxDensity",
          layer,
          ...window,
          boxes: [],
          parts: [window],
          ...measures,
        });
      }
    }
  },
};

/** On the layers that `isWanted` marks. Obstructions and blockages are no metal. */
function eachShape(
  { obstacles, nets, technology }: Design,
  routing: Routing,
  isWanted: readonly boolean[],
  visit: (shape: Shape) => void,
): void {
  const isOnWanted = ({ layer }: { readonly layer: number }) => isWanted[layer];
  visitObstacles(obstacles, isOnWanted, (shape, kind) => {
    if (kind === "special" || kind === "pin" || kind === "fill") visit(shape);
  });
  const visitAll = (shapes: readonly Shape[]) => {
    for (let at = 0; at < shapes.length; at++) if (isWanted[shapes[at].layer]) visit(shapes[at]);
  };
  for (const { pins, specialShapes } of nets) {
    for (const pin of pins) visitAll(pin.shapes);
    visitAll(specialShapes);
  }
  const isViaWanted = technology.vias.map(({ shapes }) => shapes.some(isOnWanted));
  for (const route of routing) {
    const wires = route.wires.filter(isOnWanted);
    const vias = route.vias.filter(({ definition }) => isViaWanted[definition]);
    visitAll(routeShapes({ wires, vias, patches: route.patches }, technology));
  }
}

/** Where windows start along one axis. The last ends at the die's edge. */
function startsOf(low: number, high: number, size: number, step = size): number[] {
  const stride = Math.max(step || size, Math.ceil((high - low) / MOST_STEPS));
  const count = Math.ceil((high - size - low) / stride);
  return [...Array.from({ length: count }, (_, i) => low + i * stride), high - size];
}

/** The metal in each tile that the edges of the windows cut the die into. */
class Windows {
  readonly limit: number;
  private readonly size: Point;
  private readonly starts: Record<"x" | "y", readonly number[]>;
  private readonly xs: readonly number[];
  private readonly ys: readonly number[];
  private readonly areas: Float64Array;

  constructor(
    { x0, y0, x1, y1 }: Rect,
    { maxDensity = 100, densityWindow, densityStep }: RoutingLayer,
  ) {
    const x = Math.min(densityWindow?.x || Infinity, x1 - x0) | 0;
    const y = Math.min(densityWindow?.y || Infinity, y1 - y0) | 0;
    const edges = (starts: readonly number[], size: number) =>
      [...new Set(starts.flatMap((start) => [start, start + size]))].sort((a, b) => a - b);
    this.limit = maxDensity;
    this.size = { x, y };
    this.starts = { x: startsOf(x0, x1, x, densityStep), y: startsOf(y0, y1, y, densityStep) };
    this.xs = edges(this.starts.x, x);
    this.ys = edges(this.starts.y, y);
    this.areas = new Float64Array(this.xs.length * this.ys.length);
  }

  add(rect: Rect): void {
    this.inTiles(rect, (tile, part) => {
      this.areas[tile] += area(part);
    });
  }

  /** Starts anew, with the area that these cover together. */
  measure(rects: readonly Rect[]): void {
    const parts = Array.from(this.areas, (): Rect[] => []);
    for (const rect of rects) this.inTiles(rect, (tile, part) => parts[tile].push(part));
    this.areas.set(parts.map(unionArea));
  }

  tooDense(): { window: Rect; density: number }[] {
    const { xs, ys, size, starts } = this;
    const rows = ys.length;
    // By corner of a tile: all the metal below it and to its left.
    const sums = new Float64Array(this.areas.length);
    for (let at = rows; at < sums.length; at++) {
      if (at % rows === 0) continue;
      sums[at] = this.areas[at - rows - 1] + sums[at - 1] + sums[at - rows] - sums[at - rows - 1];
    }
    const upTo = (x: number, y: number) =>
      sums[(countUpTo(xs, x) - 1) * rows + countUpTo(ys, y) - 1];
    return starts.x.flatMap((x0) =>
      starts.y.flatMap((y0) => {
        const [x1, y1] = [x0 + size.x, y0 + size.y];
        const covered = upTo(x1, y1) - upTo(x0, y1) - upTo(x1, y0) + upTo(x0, y0);
        const density = (100 * covered) / (size.x * size.y);
        return density > this.limit ? { window: { x0, y0, x1, y1 }, density } : [];
      }),
    );
  }

  private inTiles(rect: Rect, visit: (tile: number, part: Rect) => void): void {
    const { xs, ys } = this;
    const firstRow = Math.max(0, countUpTo(ys, rect.y0) - 1);
    for (
      let i = Math.max(0, countUpTo(xs, rect.x0) - 1);
      i + 1 < xs.length && xs[i] < rect.x1;
      i++
    ) {
      for (let j = firstRow; j + 1 < ys.length && ys[j] < rect.y1; j++) {
        visit(
          i * ys.length + j,
          between(rect, { x0: xs[i], y0: ys[j], x1: xs[i + 1], y1: ys[j + 1] }),
        );
      }
    }
  }
}
