// Where each terminal meets the grid, and what a whole net's region has besides its guides.

import { LandingFields } from "../generated/route";
import { accesses, NO_VIA } from "../grid/accesses";
import { chip } from "../grid/chip";
import { grid } from "../grid/grid";
import { Box, sizeOf } from "../lib/box";
import { List } from "../lib/list";

/** Room to get from via to via on the layers between a pin and the user's range. */
const STACK_PITCHES = 3;
/** A wire may leave its guide by this much, at a cost, which often saves a conflict or two vias. */
const GUIDE_MARGIN_PITCHES = 2;
/**
 * Larger guides get no margin. Their nets gain little from it, and wait for each other in the chain
 * that decides how long a pass takes on a device.
 */
const MOST_VERTICES_WITH_MARGIN: f64 = 6000;

/** The terminal must have an access. */
@unmanaged
export class Landing extends LandingFields {
  /** A bit for each level that its accesses have metal on, and how far that reaches past `bounds`. */
  private levels: u64 = 0;
  private pad: i32 = 0;

  constructor(terminal: i32) {
    super();
    this.boxes = new List<Box>();
    this.bounds = new Box(0, i32.MAX_VALUE, i32.MAX_VALUE, i32.MIN_VALUE, i32.MIN_VALUE);
    this.pinLevel = i32.MAX_VALUE;
    const shift = accesses.terminal(terminal);
    const byLevel = new List<Box | null>(grid.levels.length);
    const end = accesses.firstEdgeOf(terminal + 1);
    for (let edge = accesses.firstEdgeOf(terminal), lastVia = NO_VIA; edge < end; edge++) {
      const access = accesses.get(edge);
      const point = grid.pointOf(accesses.vertexOf(edge));
      const level = point.level.index;
      while (byLevel.length <= level) byLevel.push(null);
      const around = byLevel[level];
      if (around) around.takeIn(point.x, point.y);
      else byLevel[level] = new Box(point.level.rules.layer, point.x, point.y, point.x, point.y);
      this.bounds.takeIn(point.x, point.y);
      this.bounds.takeIn(access.anchorX + shift.shiftX, access.anchorY + shift.shiftY);
      this.bounds.takeIn(access.entryX + shift.shiftX, access.entryY + shift.shiftY);
      this.pinLevel = min(this.pinLevel, access.pinLevel);
      this.levels |= ((1 as u64) << level) | ((1 as u64) << access.pinLevel);
      if (access.via !== NO_VIA && access.via !== lastVia) this.addVia(access.via);
      lastVia = access.via;
    }
    this.bounds.layer = grid.levels[byLevel.length - 1].rules.layer;
    for (let level = 0; level < byLevel.length; level++) {
      const around = byLevel[level];
      if (around) this.addStack(around, level);
    }
  }

  /** Around its accesses' metal, on each of their levels. */
  addExtent(boxes: List<Box>): void {
    for (let level = 0; level < grid.levels.length; level++) {
      if ((this.levels >> level) & 1)
        boxes.push(this.bounds.grown(this.pad).on(grid.levels[level].rules.layer));
    }
  }

  /**
   * A few tracks of the level above, as long as the guide there is wide. Guides often have one level
   * at a pin, and a route needs both directions to get from any track to the pin.
   */
  addEscape(guides: List<Box>, boxes: List<Box>): void {
    const bounds = this.bounds;
    const index = chip.levelOn(bounds.layer).index + 1;
    if (index < chip.lowest || index > chip.highest) return;
    let wide = bounds;
    for (let at = 0; at < guides.length; at++) {
      if (guides[at].layer === bounds.layer && guides[at].touches(bounds))
        wide = wide.around(guides[at]);
    }
    const above = grid.levels[index];
    const along = above.turn(wide);
    const across = above.turn(bounds.grown(chip.pitch));
    boxes.push(above.turn(new Box(above.rules.layer, along.x0, across.y0, along.x1, across.y1)));
  }

  private addVia(definition: i32): void {
    const shapes = chip.viaShapes(definition);
    for (let at = 0; at < shapes.length; at++) {
      const shape = shapes[at];
      this.pad = max(this.pad, max(max(-shape.x0, -shape.y0), max(shape.x1, shape.y1)));
    }
  }

  private addStack(around: Box, level: i32): void {
    const nearest = max(chip.lowest, min(chip.highest, level));
    const first = min(level, nearest);
    const last = max(level, nearest);
    let pitch = 0;
    for (let at = first; at <= last && level !== nearest; at++)
      pitch = max(pitch, grid.levels[at].rules.pitch);
    const room = around.grown(STACK_PITCHES * pitch);
    for (let at = first; at <= last; at++) this.boxes.push(room.on(grid.levels[at].rules.layer));
  }
}

export function landingsOf(net: i32): List<Landing> {
  accesses.prefetchNet(net);
  const landings = new List<Landing>();
  const end = accesses.firstTerminalOf(net + 1);
  for (let at = accesses.firstTerminalOf(net); at < end; at++) landings.push(new Landing(at));
  return landings;
}

export function aroundGuides(guides: List<Box>, landings: List<Landing>): List<Box> {
  const boxes = new List<Box>(guides.length + 3 * landings.length);
  const hasMargin = sizeOf(guides) <= MOST_VERTICES_WITH_MARGIN * chip.pitch * chip.pitch;
  const margin = GUIDE_MARGIN_PITCHES * chip.pitch;
  for (let at = 0; hasMargin && at < guides.length; at++) boxes.push(guides[at].grown(margin));
  for (let at = 0; at < landings.length; at++) {
    landings[at].addEscape(guides, boxes.pushAll(landings[at].boxes));
  }
  return boxes;
}
