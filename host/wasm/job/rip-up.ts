// Parts a route into the edges that have both ends in a region, and the rest.
import { accesses } from "../grid/accesses";
import { GridPoint, grid } from "../grid/grid";
import { List } from "../lib/list";
import { Segment } from "../net/segment";
import { Region } from "./region";

/** Each vertex of the region that `kept` has is the end of one of its segments. */
export function ripUp(
  segments: List<Segment>,
  region: Region,
  kept: List<Segment>,
  gone: List<Segment>,
): void {
  for (let at = 0; at < segments.length; at++) {
    const segment = segments[at];
    const from = grid.pointOf(segment.isAccess ? accesses.vertexOf(segment.edge) : segment.owner);
    if (segment.count > 1) {
      ripUpSteps(segment, from, region, kept, gone);
      continue;
    }
    const isInside =
      region.contains(from) && (segment.isAccess || region.contains(segment.farEnd(from)));
    (isInside ? gone : kept).push(segment);
  }
}

function ripUpSteps(
  segment: Segment,
  from: GridPoint,
  region: Region,
  kept: List<Segment>,
  gone: List<Segment>,
): void {
  const lastStop = from.stop + segment.count;
  let done = 0;
  for (let stop = from.stop; stop <= lastStop; stop++) {
    const stretch = region.stretchOf(from.level.index, from.track, stop);
    if (stretch.first > lastStop) break;
    stop = min(stretch.last, lastStop);
    const first = stretch.first - from.stop;
    if (first > done) kept.push(segment.part(done, first));
    done = stop - from.stop;
    if (done > first) gone.push(segment.part(first, done));
  }
  if (done < segment.count) kept.push(segment.part(done, segment.count));
}
