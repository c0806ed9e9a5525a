import type { Net, Pin } from "../design/design.js";
import type { Technology } from "../design/technology.js";
import { nearestStretch } from "../design/terminals.js";
import { clamp } from "../geometry/numbers.js";
import { center, type Point, type Shape } from "../geometry/shapes.js";
import type { GCellGrid } from "./grid.js";

/** The point at which global routing meets a pin. */
export interface GlobalPin extends Point {
  readonly node: number;
  /** The pin's shape that the point stands for. */
  readonly shape: Shape;
}

/**
 * One for each pin: on its highest layer, as near as may be to the middle of the net. Then one for
 * each strap, where it is nearest to the first pin.
 */
export function terminalsOf(
  { pins, straps = [] }: Net,
  grid: GCellGrid,
  technology: Technology,
): GlobalPin[] {
  if (pins.length === 0) return [];
  let sumX = 0;
  let sumY = 0;
  for (const { shapes } of pins) {
    const { x, y } = center(shapes[0]);
    sumX += x;
    sumY += y;
  }
  const middle = { x: Math.round(sumX / pins.length), y: Math.round(sumY / pins.length) };
  const shapes = pins.map((pin) => nearestShape(pin, middle));
  const fed = straps.filter(({ isFed }) => isFed).flatMap((strap) => strap.shapes);
  for (const metal of [fed, ...straps.filter(({ isFed }) => !isFed).map((strap) => strap.shapes)]) {
    if (metal.length > 0) shapes.push(nearestStretch(metal, shapes[0], technology));
  }
  return shapes.map((shape) => {
    const { x, y } = nearestPoint(shape, middle);
    return { x, y, node: grid.nodeAt(grid.gcellAround({ x, y }), shape.layer >> 1), shape };
  });
}

function nearestShape({ shapes }: Pin, target: Point): Shape {
  let best = shapes[0];
  let bestLayer = -1;
  let bestDistance = Infinity;
  for (let i = 0; i < shapes.length; i++) {
    const shape = shapes[i];
    if (shape.layer % 2 === 1 || shape.layer < bestLayer) continue;
    const { x, y } = nearestPoint(shape, target);
    const distance = Math.abs(x - target.x) + Math.abs(y - target.y);
    if (shape.layer === bestLayer && distance >= bestDistance) continue;
    best = shape;
    bestLayer = shape.layer;
    bestDistance = distance;
  }
  return best;
}

/** On the shape's centre line, where a via can land. */
function nearestPoint({ x0, y0, x1, y1 }: Shape, { x, y }: Point): Point {
  const inset = Math.min(x1 - x0, y1 - y0) >> 1;
  return {
    x: clamp(x, x0 + inset, x1 - inset),
    y: clamp(y, y0 + inset, y1 - inset),
  };
}
