// A route's metal as few rectangles. A pad or a patch as wide as its wire becomes part of it, which
// saves stamps, and leaves only the true line ends.
import { chip } from "../grid/chip";
import { Box } from "../lib/box";
import { List, lists } from "../lib/list";
import { sort } from "../lib/sort";
import { Route } from "./route";

/** By layer. Metal is sorted across its tracks. The order of a route's parts makes no difference. */
export function runsOf(route: Route): List<List<Box>> {
  const byLayer = lists<Box>(chip.layers);
  const shapes = route.shapes();
  for (let at = 0; at < shapes.length; at++) byLayer[shapes[at].layer].push(shapes[at]);
  for (let layer = 0; layer < chip.layers; layer++) joinRuns(byLayer[layer]);
  return byLayer;
}

@unmanaged
class ByRows {
  @inline
  isBefore(a: Box, b: Box): bool {
    const lead: i32 = a.y0 - b.y0 || a.y1 - b.y1 || a.x0 - b.x0;
    return lead < 0;
  }
}

@unmanaged
class ByColumns {
  @inline
  isBefore(a: Box, b: Box): bool {
    const lead: i32 = a.x0 - b.x0 || a.x1 - b.x1 || a.y0 - b.y0;
    return lead < 0;
  }
}

/** In a list of one layer's shapes, makes one of those that continue each other along the tracks. */
export function joinRuns(shapes: List<Box>): void {
  if (shapes.length < 2) return;
  const level = chip.levelOn(shapes[0].layer);
  if (level.rules.layer !== shapes[0].layer) return;
  if (level.horizontal) sort<Box, ByRows>(shapes);
  else sort<Box, ByColumns>(shapes);
  let last = 0;
  for (let at = 1; at < shapes.length; at++) {
    const run = shapes[last];
    const next = shapes[at];
    const continues = level.horizontal
      ? next.y0 === run.y0 && next.y1 === run.y1 && next.x0 <= run.x1
      : next.x0 === run.x0 && next.x1 === run.x1 && next.y0 <= run.y1;
    if (continues) shapes[last] = run.around(next);
    else shapes[++last] = next;
  }
  shapes.length = last + 1;
}
