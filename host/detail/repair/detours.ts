// Larger regions for a net whose guides lead nowhere: beside them, over a macro, or round it.

import type { Design } from "../../design/design.js";
import { visitObstacles } from "../../design/obstacles.js";
import { touchingGroups } from "../../geometry/groups.js";
import { subtract } from "../../geometry/outline.js";
import { area, between, widthOf } from "../../geometry/rectangles.js";
import { boundingBox, grow, type Rect, type Shape, touches } from "../../geometry/shapes.js";
import type { Grid } from "../grid/grid.js";
import type { Landing } from "../net/engine.js";
import { onLevels, sizeOf, sketchGuides, widen } from "../pass/boxes.js";
import { GUIDE_GROWTH } from "./policy.js";

/** After this many failures the region grows no more. */
export const LAST_GROWTH = GUIDE_GROWTH.length;

/** What is this wide in both directions is too large for a repair window to get round. */
const MACRO_PITCHES = 16;
/** The width of the way round a macro, which many nets may share. */
const RING_PITCHES = 16;
/** Bounds the memory of one search, to about 100 MB. */
const MOST_VERTICES = 8_000_000;

export class Detours {
  private macros: Rect[] | undefined;

  constructor(
    private readonly design: Design,
    private readonly grid: Grid,
  ) {}

  /** What to add to a net's region after it has failed this often. */
  regionFor(guides: readonly Shape[], landings: readonly Landing[], failures: number): Shape[] {
    const { grid } = this;
    const { pitches, levels } = GUIDE_GROWTH[Math.min(failures, LAST_GROWTH) - 1];
    // Guides may also fall apart, or miss a pin.
    const corridors = failures > 1 ? [...guides, ...sketchGuides(grid, landings)] : guides;
    const boxes = corridors.flatMap((box) => widen(grid, box, pitches, levels));
    for (const macro of this.macrosAt(corridors)) {
      const outer = grow(macro, RING_PITCHES * failures * grid.pitch);
      const over = corridors.filter((box) => touches(box, macro));
      const ways = [
        ...subtract([outer], [macro]),
        ...over.map((box) => between(grow(box, pitches * grid.pitch), outer)),
      ];
      boxes.push(...ways.flatMap((way) => onLevels(grid, way, grid.lowest, grid.highest)));
    }
    const size = Math.min(sizeOf(boxes), grid.levels.length * area(boundingBox(boxes)));
    const isTooLarge = size / grid.pitch ** 2 > MOST_VERTICES && failures > 1;
    return isTooLarge ? this.regionFor(guides, landings, failures - 1) : boxes;
  }

  /** The way round each macro that these lie on, and the parts of a route that cross it. */
  ringsRound(markers: readonly Shape[], skeleton: () => readonly Shape[]): Shape[] {
    const { grid } = this;
    return this.macrosAt(markers).flatMap((macro) => {
      const outer = grow(macro, RING_PITCHES * grid.pitch);
      const inner = grow(macro, -Math.min(RING_PITCHES * grid.pitch, widthOf(macro) >> 1));
      const crossing = skeleton().filter((box) => touches(box, outer));
      const ways = [
        ...subtract([outer], [inner]),
        ...crossing.map((box) => between(grow(box, grid.pitch), outer)),
      ];
      const boxes = ways.flatMap((way) => onLevels(grid, way, grid.lowest, grid.highest));
      return sizeOf(boxes) / grid.pitch ** 2 > MOST_VERTICES ? [] : boxes;
    });
  }

  private macrosAt(boxes: readonly Shape[]): Rect[] {
    this.macros ??= this.findMacros();
    return this.macros.filter((macro) => boxes.some((box) => touches(box, macro)));
  }

  /** Large cells and blockages. Those that touch leave no way between them, so they count as one. */
  private findMacros(): Rect[] {
    const { design, grid } = this;
    const isLarge = (rect: Rect) => widthOf(rect) >= MACRO_PITCHES * grid.pitch;
    const large = design.cells.filter(({ isMacro }) => isMacro).map(({ box }) => box);
    visitObstacles(design.obstacles, isLarge, (shape) => large.push(shape));
    const rects = large.map((at) => grow(at, grid.pitch));
    return touchingGroups(rects, () => true).map(boundingBox);
  }
}
