// A route's edges are kept as segments, so that the work on it follows its wires and not their length.
import { EDGE_KINDS, STEP } from "../../kernel/region/state";
import { SegmentFields } from "../generated/route";
import { GridPoint, grid } from "../grid/grid";
import { List } from "../lib/list";
import { sort } from "../lib/sort";

@unmanaged
export class Segment extends SegmentFields {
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
  part(first: i32, end: i32): Segment {
    return new Segment(this.edgeAt(first), end - first);
  }

  /** For one of the grid. `from` is its owner. */
  farEnd(from: GridPoint): GridPoint {
    if (this.count === 1) return grid.farEndOf(this.edge, from);
    return new GridPoint(from.level, from.track, from.stop + this.count);
  }
}

export function stepsFrom(vertex: i32, count: i32): Segment {
  return new Segment(EDGE_KINDS * vertex + STEP, count);
}

@unmanaged
class ByEdge {
  @inline
  isBefore(a: Segment, b: Segment): bool {
    return a.edge < b.edge;
  }
}

/** As a route keeps them: ascending, and each as long as it can be. No two may share an edge. */
export function joinSegments(segments: List<Segment>): List<Segment> {
  sort<Segment, ByEdge>(segments);
  const joined = new List<Segment>(segments.length);
  for (let at = 0, steps = -1; at < segments.length; at++) {
    const segment = segments[at];
    if (
      segment.isSteps &&
      steps >= 0 &&
      joined[steps].edgeAt(joined[steps].count) === segment.edge
    ) {
      joined[steps] = new Segment(joined[steps].edge, joined[steps].count + segment.count);
      continue;
    }
    if (segment.isSteps) steps = joined.length;
    joined.push(segment);
  }
  return joined;
}

/** The place of the first of some ascending segments that starts at `edge` or later. */
export function firstSegmentFrom(segments: List<Segment>, edge: i32): i32 {
  let low = 0;
  for (let high = segments.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (segments[middle].edge < edge) low = middle + 1;
    else high = middle;
  }
  return low;
}
