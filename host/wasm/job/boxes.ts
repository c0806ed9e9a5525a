// Turns a task's rectangles into a job's boxes, which are ranges of tracks and stops.
import { CUT, EXTRA, GUIDE } from "../../kernel/region/state";
import { RegionBox } from "../generated/job";
import { chip } from "../grid/chip";
import { Box } from "../lib/box";
import { List } from "../lib/list";

/** A box is dropped if it lies in one of the last so many. That catches most, at a bounded cost. */
const BOXES_COMPARED = 48;

export function addBoxes(boxes: List<RegionBox>, rectangles: List<Box>, kind: i32): void {
  for (let at = 0; at < rectangles.length; at++) {
    const level = chip.levelOn(rectangles[at].layer);
    const turned = level.turn(rectangles[at]);
    const box: RegionBox = {
      level: level.index,
      firstTrack: level.tracks.firstFrom(turned.y0),
      lastTrack: level.tracks.lastUpTo(turned.y1),
      firstStop: level.stops.firstFrom(turned.x0),
      lastStop: level.stops.lastUpTo(turned.x1),
      kind,
    };
    if (box.firstTrack > box.lastTrack || box.firstStop > box.lastStop) continue;
    if (kind === CUT || !isCovered(box, boxes)) boxes.push(box);
  }
}

/** The guides come first, so a box is never dropped for one of a lesser kind. */
function isCovered(box: RegionBox, boxes: List<RegionBox>): bool {
  for (let at = boxes.length - 1; at >= max(0, boxes.length - BOXES_COMPARED); at--) {
    const other = boxes[at];
    if (other.level !== box.level) continue;
    const tracks = (box.firstTrack - other.firstTrack) | (other.lastTrack - box.lastTrack);
    if ((tracks | (box.firstStop - other.firstStop) | (other.lastStop - box.lastStop)) >= 0)
      return true;
  }
  return false;
}

/** About the vertices inside. The extras mostly either hold the guides, or add little to them. */
export function verticesIn(boxes: List<RegionBox>): f64 {
  return max(verticesOfKind(boxes, GUIDE), verticesOfKind(boxes, EXTRA));
}

export function verticesOfKind(boxes: List<RegionBox>, kind: i32): f64 {
  let vertices: f64 = 0;
  for (let at = 0; at < boxes.length; at++) {
    const box = boxes[at];
    if (box.kind !== kind) continue;
    vertices += ((box.lastTrack - box.firstTrack + 1) as f64) * (box.lastStop - box.firstStop + 1);
  }
  return vertices;
}
