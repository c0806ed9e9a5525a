// A route's edges are kept as spans, so that the work on it follows its wires and not their length.
import { EDGE_KINDS, STEP } from "../../kernel/region/state";
import { SpanFields } from "../generated/route";
import { GridPoint, grid } from "../grid/grid";
import { List } from "../lib/list";
import { sort } from "../lib/sort";

@unmanaged
export class Span extends SpanFields {
  constructor(edge: i32, count: i32) {
    super();
    this.edge = edge;
    this.count = count;
  }

  get isAccess(): bool {
    return this.edge >= grid.gridEdges;
  }

  get isSteps(): bool {
    return !this.isAccess && this.edge % EDGE_KINDS === STEP;
  }

  /** For one of the grid: the vertex where it starts. */
  get owner(): i32 {
    return this.edge / EDGE_KINDS;
  }

  edgeAt(index: i32): i32 {
    return this.edge + EDGE_KINDS * index;
  }

  /** Its edges from the first up to, but without, the end one. */
  part(first: i32, end: i32): Span {
    return new Span(this.edgeAt(first), end - first);
  }

  /** For one of the grid. `from` is its owner. */
  farEnd(from: GridPoint): GridPoint {
    if (this.count === 1) return grid.farEndOf(this.edge, from);
    return new GridPoint(from.level, from.track, from.stop + this.count);
  }
}

export function stepsFrom(vertex: i32, count: i32): Span {
  return new Span(EDGE_KINDS * vertex + STEP, count);
}

@unmanaged
class ByEdge {
  @inline
  isBefore(a: Span, b: Span): bool {
    return a.edge < b.edge;
  }
}

/** As a route keeps them: ascending, and each as long as it can be. No two may share an edge. */
export function joinSpans(spans: List<Span>): List<Span> {
  sort<Span, ByEdge>(spans);
  const joined = new List<Span>(spans.length);
  for (let at = 0, steps = -1; at < spans.length; at++) {
    const span = spans[at];
    if (span.isSteps && steps >= 0 && joined[steps].edgeAt(joined[steps].count) === span.edge) {
      joined[steps] = new Span(joined[steps].edge, joined[steps].count + span.count);
      continue;
    }
    if (span.isSteps) steps = joined.length;
    joined.push(span);
  }
  return joined;
}

/** The place of the first of some ascending spans that starts at `edge` or later. */
export function firstSpanFrom(spans: List<Span>, edge: i32): i32 {
  let low = 0;
  for (let high = spans.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (spans[middle].edge < edge) low = middle + 1;
    else high = middle;
  }
  return low;
}
