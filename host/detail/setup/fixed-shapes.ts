// Stamps what the router can't move: pins, obstructions, blockages and power nets.

import { Layout, type LayoutTables } from "../../check/engine/layout.js";
import type { Against } from "../../check/trials.js";
import type { CutLayer } from "../../design/technology.js";
import { compareRects } from "../../geometry/rectangles.js";
import { grow } from "../../geometry/shapes.js";
import type { Box, View } from "../../rules/box.js";
import { cutDistance, cutKeepOut } from "../../rules/cuts/cut-spacing.js";
import { Arena } from "../../threads/arena.js";
import { Clearances } from "../grid/clearances.js";
import { Engine } from "../net/engine.js";
import { packAccesses } from "./access-packer.js";
import type { Groundwork } from "./groundwork.js";
import { describeGrid } from "./tables.js";

/** Fixed shapes are fetched in this many bands, so that few of them are objects at any time. */
const BANDS = 64;

export interface StampOrder {
  readonly groundwork: Groundwork;
  readonly boxes: LayoutTables;
  readonly against: Against;
}

/** One thread does it all, as the shapes of neighbouring layers meet on the vias. */
export function stampFixedShapes({ groundwork, boxes, against }: StampOrder): void {
  const { grid, searchGrid, probesByLayer, outside } = groundwork;
  const layout = new Layout(grid.technology.layers, boxes);
  const fixed = against === "fixed" ? layout.fixed : layout.current;
  const arena = new Arena(searchGrid.memory);
  const clearances = new Clearances(grid, arena);
  // Fixed shapes don't stamp the accesses, which keep clear of them.
  const noAccesses = packAccesses(grid, clearances, arena, new Int32Array(1), []);
  const tables = arena.copy(describeGrid(groundwork, noAccesses, clearances));
  const engine = new Engine(grid, tables, arena, clearances);
  engine.fence(outside);
  const whole = grow(grid.die, grid.pitch);
  const height = Math.ceil((whole.y1 - whole.y0) / BANDS);
  for (const [layer, rules] of grid.technology.layers.entries()) {
    if (probesByLayer[layer].length === 0) continue;
    const roomOf = (box: Box) => {
      const own = clearances.ofFixed(box, box.width, box.spacing);
      if (rules.kind !== "cut" || rules.adjacentCuts.length === 0) return own;
      return clearances.widened(own, roomOfCrowdedCut(box, rules, fixed));
    };
    for (let low = whole.y0; low < whole.y1; low += height) {
      const band = fixed(layer, { ...whole, y0: low, y1: low + height });
      const own = low > whole.y0 ? band.filter((box) => box.y0 >= low) : band;
      if (own.length > 0) engine.block(own, own.map(roomOf));
    }
  }
}

/** A cut that one more neighbour would put under an ADJACENTCUTS rule must get none. */
function roomOfCrowdedCut(cut: Box, layer: CutLayer, fixed: View): number {
  let room = 0;
  for (const { cuts, within, centerToCenter } of layer.adjacentCuts) {
    const neighbours = fixed(cut.layer, grow(cut, within)).filter(
      (other) => compareRects(cut, other) !== 0 && cutDistance(cut, other, centerToCenter) < within,
    );
    if (neighbours.length < cuts - 1) continue;
    room = Math.max(room, cutKeepOut(cut, within, centerToCenter).zone.x1 - cut.x1);
  }
  return room;
}
