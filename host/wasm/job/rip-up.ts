// Parts a route into the edges that have both ends in a region, and the rest.
import { accesses } from "../grid/accesses";
import { GridPoint, grid } from "../grid/grid";
import { List } from "../lib/list";
import { Span } from "../net/span";
import { Region } from "./region";

/** Each vertex of the region that `kept` has is the end of one of its spans. */
export function ripUp(spans: List<Span>, region: Region, kept: List<Span>, gone: List<Span>): void {
  for (let at = 0; at < spans.length; at++) {
    const span = spans[at];
    const from = grid.pointOf(span.isAccess ? accesses.vertexOf(span.edge) : span.owner);
    if (span.count > 1) {
      ripUpSteps(span, from, region, kept, gone);
      continue;
    }
    const isInside = region.contains(from) && (span.isAccess || region.contains(span.farEnd(from)));
    (isInside ? gone : kept).push(span);
  }
}

function ripUpSteps(
  span: Span,
  from: GridPoint,
  region: Region,
  kept: List<Span>,
  gone: List<Span>,
): void {
  const lastStop = from.stop + span.count;
  let done = 0;
  for (let stop = from.stop; stop <= lastStop; stop++) {
    const stretch = region.stretchOf(from.level.index, from.track, stop);
    if (stretch.first > lastStop) break;
    stop = min(stretch.last, lastStop);
    const first = stretch.first - from.stop;
    if (first > done) kept.push(span.part(done, first));
    done = stop - from.stop;
    if (done > first) gone.push(span.part(first, done));
  }
  if (done < span.count) kept.push(span.part(done, span.count));
}
