// A pin of a region job: every way into one piece of the net.
import { REENTRY_COST } from "../../kernel/region/constants";
import { JobPin } from "../generated/job";
import { accesses, NO_VIA } from "../grid/accesses";
import { grid } from "../grid/grid";
import { penaltyOf, stateOf } from "../grid/states";
import { List } from "../lib/list";
import { sort } from "../lib/sort";
import { Piece } from "../net/forest";
import { Task } from "../net/task";
import { squareAt } from "./lattice";
import { Region } from "./region";

/** Stands for the edge of an access that is a vertex of the net's own metal. */
export const ON_METAL = -1;

@unmanaged
class Way {
  constructor(
    readonly place: i32,
    /** Twice the cost, plus 1 for a via. */
    readonly word: i32,
    readonly edge: i32,
  ) {}
}

@unmanaged
class ByVertexThenCost {
  @inline
  isBefore(a: Way, b: Way): bool {
    const lead: i32 = a.place - b.place || a.word - b.word;
    return lead < 0;
  }
}

@unmanaged
export class Pin extends JobPin {
  /** The squares of the lattice that its ways lie in. A square may be listed twice. */
  readonly squares: List<i32> = new List<i32>();
  /** Whether only one search should use its accesses. */
  isLeaf: bool = false;
  private readonly ways: List<Way> = new List<Way>(32);

  constructor(piece: Piece, region: Region, task: Task) {
    super();
    this.sources = new List<i32>();
    for (let at = 0; at < piece.vertices.length; at++) {
      this.offer(region, piece.vertices[at], 0, ON_METAL);
    }
    for (let at = 0; at < piece.terminals.length; at++) {
      const isEnteredOnce = task.isEnteredOnce(piece.terminals[at]);
      if (isEnteredOnce && this.ways.length > 0) continue;
      if (isEnteredOnce) this.isLeaf = true;
      const surcharge = isEnteredOnce ? REENTRY_COST : 0;
      const end = accesses.firstEdgeOf(piece.terminals[at] + 1);
      for (let edge = accesses.firstEdgeOf(piece.terminals[at]); edge < end; edge++) {
        const access = accesses.get(edge);
        const cost = surcharge + access.cost + penaltyOf(stateOf(edge), task.penalties);
        this.offer(region, accesses.vertexOf(edge), 2 * cost + i32(access.via !== NO_VIA), edge);
      }
    }
  }

  /** Adds the cheapest way from each vertex to the job's lists, by ascending vertex. */
  listWays(jobAccesses: List<i32>, edges: List<i32>): void {
    const ways = sort<Way, ByVertexThenCost>(this.ways);
    this.first = jobAccesses.length;
    for (let at = 0; at < ways.length; at++) {
      if (at > 0 && ways[at].place === ways[at - 1].place) continue;
      jobAccesses.push(ways[at].place);
      jobAccesses.push(ways[at].word);
      edges.push(ways[at].edge);
    }
    this.end = jobAccesses.length;
  }

  private offer(region: Region, vertex: i32, word: i32, edge: i32): void {
    const point = grid.pointOf(vertex);
    if (!region.contains(point)) return;
    const x = point.x;
    const y = point.y;
    const level = point.level.index;
    const isFirst = this.ways.length === 0;
    if (isFirst || x < this.x0) this.x0 = x;
    if (isFirst || x > this.x1) this.x1 = x;
    if (isFirst || y < this.y0) this.y0 = y;
    if (isFirst || y > this.y1) this.y1 = y;
    if (isFirst || level < this.lowest) this.lowest = level;
    if (isFirst || level > this.highest) this.highest = level;
    const squares = this.squares;
    const square = squareAt(x, y);
    const isListed =
      !isFirst && (squares.last === square || squares[max(0, squares.length - 2)] === square);
    if (!isListed) squares.push(square);
    this.ways.push(new Way(point.place, word, edge));
  }
}
