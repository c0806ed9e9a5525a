// Some of a net's segments as a graph. Its nodes are the net's terminals, and then the vertices at which
// any segment ends. A link is a segment, or the part of one between two such vertices.
import { accesses } from "../grid/accesses";
import { grid } from "../grid/grid";
import { filled, List, placeOf } from "../lib/list";
import { Sets } from "../lib/sets";
import { Ascending, sort } from "../lib/sort";
import { Segment } from "./segment";

/** Metal that is joined already: some terminals, and what was kept of a route. */
@unmanaged
export class Piece {
  readonly terminals: List<i32> = new List<i32>();
  /** Those at which its segments end. */
  readonly vertices: List<i32> = new List<i32>(0);
}

@unmanaged
export class Forest {
  private readonly firstTerminal: i32;
  private readonly terminals: i32;
  /** Ascending. */
  private readonly vertices: List<i32>;
  private readonly links: List<Segment>;
  /** The two nodes of each link. */
  private readonly ends: List<i32>;

  constructor(net: i32, segments: List<Segment>) {
    const first = accesses.firstTerminalOf(net);
    const segmentEnds = endsOf(segments);
    this.firstTerminal = first;
    this.terminals = accesses.firstTerminalOf(net + 1) - first;
    this.vertices = distinct(segmentEnds);
    this.links = new List<Segment>(2 * segments.length);
    this.ends = new List<i32>(4 * segments.length);
    for (let at = 0; at < segments.length; at++)
      this.add(segments[at], segmentEnds[2 * at], segmentEnds[2 * at + 1]);
  }

  /** The connected parts, in the order of their first terminals. */
  pieces(): List<Piece> {
    const terminals = this.terminals;
    const nodes = terminals + this.vertices.length;
    const sets = new Sets(nodes);
    for (let at = 0; at < this.ends.length; at += 2) sets.unite(this.ends[at], this.ends[at + 1]);
    const pieces = new List<Piece>();
    const pieceOfRoot = filled(nodes, 0);
    for (let node = 0; node < nodes; node++) {
      const root = sets.rootOf(node);
      if (root === node) {
        pieceOfRoot[root] = pieces.length;
        pieces.push(new Piece());
      }
      const piece = pieces[pieceOfRoot[root]];
      if (node < terminals) piece.terminals.push(this.firstTerminal + node);
      else piece.vertices.push(this.vertices[node - terminals]);
    }
    return pieces;
  }

  /** Parts the links into those that the terminals need, and loops and loose ends. */
  prune(needed: List<Segment>, spare: List<Segment>): void {
    const ends = this.ends;
    const nodes = this.terminals + this.vertices.length;
    const sets = new Sets(nodes);
    const isSpare = filled(this.links.length, 0);
    const degrees = filled(nodes, 0);
    // The XOR of the places in `ends` that name a node, which for a leaf is its one place.
    const places = filled(nodes, 0);
    for (let at = 0; at < ends.length; at++) {
      if ((at & 1) === 0 && !sets.unite(ends[at], ends[at + 1])) isSpare[at >> 1] = 1;
      if (isSpare[at >> 1]) continue;
      degrees[ends[at]] += 1;
      places[ends[at]] ^= at;
    }
    for (let start = this.terminals; start < nodes; start++) {
      for (let node = start; degrees[node] === 1 && node >= this.terminals; ) {
        const farPlace = places[node] ^ 1;
        isSpare[farPlace >> 1] = 1;
        degrees[node] = 0;
        node = ends[farPlace];
        degrees[node] -= 1;
        places[node] ^= farPlace;
      }
    }
    for (let at = 0; at < this.links.length; at++)
      (isSpare[at] ? spare : needed).push(this.links[at]);
  }

  private add(segment: Segment, from: i32, to: i32): void {
    const vertices = this.vertices;
    let at = placeOf(vertices, from);
    if (segment.isAccess) {
      this.link(segment, at, accesses.terminalOf(segment.edge) - this.firstTerminal);
    } else if (segment.isSteps) {
      // A track's vertices follow each other.
      for (; vertices[at] < to; at++) {
        const part = segment.part(vertices[at] - from, vertices[at + 1] - from);
        this.link(part, at, this.terminals + at + 1);
      }
    } else this.link(segment, at, this.terminals + placeOf(vertices, to));
  }

  private link(segment: Segment, vertexAt: i32, node: i32): void {
    this.links.push(segment);
    this.ends.push(this.terminals + vertexAt);
    this.ends.push(node);
  }
}

/** Two vertices for each segment. An access has its one twice. */
function endsOf(segments: List<Segment>): List<i32> {
  const ends = new List<i32>(2 * segments.length);
  for (let at = 0; at < segments.length; at++) {
    const segment = segments[at];
    const from = segment.isAccess ? accesses.vertexOf(segment.edge) : segment.owner;
    ends.push(from);
    if (segment.isAccess) ends.push(from);
    else
      ends.push(segment.isSteps ? from + segment.count : segment.farEnd(grid.pointOf(from)).vertex);
  }
  return ends;
}

/** Ascending. */
function distinct(values: List<i32>): List<i32> {
  const sorted = sort<i32, Ascending>(new List<i32>(values.length).pushAll(values));
  let count = min(1, sorted.length);
  for (let at = 1; at < sorted.length; at++) {
    sorted[count] = sorted[at];
    count += i32(sorted[at] !== sorted[count - 1]);
  }
  sorted.length = count;
  return sorted;
}
