// Rectilinear Steiner trees: a minimum spanning tree, then the edge substitution of Borah, Owens
// and Irwin. A point joins a nearby edge, and the longest edge of the cycle that this makes goes.
import type { Point } from "../geometry/shapes.js";
import { manhattan, spanningTree } from "../geometry/trees.js";

const MAX_ROUNDS = 2;
/** Looking no further along the tree than this keeps a round linear for a huge net. */
const MAX_HOPS = 8;

export interface SteinerTree {
  /** The given points in their order, then the Steiner points. */
  readonly points: readonly Point[];
  /** By point. */
  readonly neighbours: readonly (readonly number[])[];
}

/** Join `point` to the edge from `a` to `b`, and cut the edge from `cutA` to `cutB`. */
interface Move {
  gain: number;
  a: number;
  b: number;
  cutA: number;
  cutB: number;
}

const median = (a: number, b: number, c: number) =>
  Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

export function steinerTree(pins: readonly Point[]): SteinerTree {
  const tree = new Tree(pins);
  for (let round = 0, gained = pins.length > 2; gained && round < MAX_ROUNDS; round++) {
    gained = false;
    for (let point = 0; point < tree.points.length; point++) gained = tree.improve(point) || gained;
  }
  return tree;
}

class Tree {
  readonly points: Point[];
  readonly neighbours: number[][];
  private readonly pins: number;
  private readonly best: Move = { gain: 0, a: 0, b: 0, cutA: 0, cutB: 0 };

  constructor(pins: readonly Point[]) {
    this.pins = pins.length;
    this.points = pins.map(({ x, y }) => ({ x, y }));
    this.neighbours = pins.map(() => []);
    for (const [from, to] of spanningTree(pins)) this.link(to, from);
  }

  /** Makes the best move of one point, if any shortens the tree. */
  improve(point: number): boolean {
    const { best } = this;
    best.gain = 0;
    for (const next of this.neighbours[point]) this.explore(point, point, next, point, next, 1);
    if (best.gain === 0) return false;
    const { a, b, cutA, cutB } = best;
    const p = this.points[point];
    const pa = this.points[a];
    const pb = this.points[b];
    const junction = this.points.length;
    this.points.push({ x: median(pa.x, pb.x, p.x), y: median(pa.y, pb.y, p.y) });
    this.neighbours.push([]);
    this.unlink(a, b);
    this.unlink(cutA, cutB);
    for (const end of [a, b, point]) this.link(junction, end);
    this.dissolve(cutA);
    this.dissolve(cutB);
    return true;
  }

  /** Tries the edges beyond `a`, which was reached from `from` over the longest edge `cutA-cutB`. */
  private explore(
    point: number,
    from: number,
    a: number,
    cutA: number,
    cutB: number,
    hops: number,
  ) {
    const { points, best } = this;
    const longest = this.distance(cutA, cutB);
    const { x, y } = points[point];
    const { x: ax, y: ay } = points[a];
    const neighbours = this.neighbours[a];
    for (let i = 0; i < neighbours.length; i++) {
      const b = neighbours[i];
      if (b === from) continue;
      const { x: bx, y: by } = points[b];
      const dx = Math.max(0, Math.min(ax, bx) - x, x - Math.max(ax, bx));
      const dy = Math.max(0, Math.min(ay, by) - y, y - Math.max(ay, by));
      if (longest - dx - dy > best.gain) {
        best.gain = longest - dx - dy;
        best.a = a;
        best.b = b;
        best.cutA = cutA;
        best.cutB = cutB;
      }
      if (hops === MAX_HOPS || this.neighbours[b].length === 1) continue;
      const isLonger = Math.abs(ax - bx) + Math.abs(ay - by) > longest;
      this.explore(point, a, b, isLonger ? a : cutA, isLonger ? b : cutB, hops + 1);
    }
  }

  /** A Steiner point that is left with two edges is a mere bend. It stays behind, unlinked. */
  private dissolve(point: number): void {
    if (point < this.pins || this.neighbours[point].length !== 2) return;
    const [a, b] = this.neighbours[point];
    this.unlink(point, a);
    this.unlink(point, b);
    this.link(a, b);
  }

  private distance(a: number, b: number): number {
    return manhattan(this.points[a], this.points[b]);
  }

  private link(a: number, b: number): void {
    this.neighbours[a].push(b);
    this.neighbours[b].push(a);
  }

  private unlink(a: number, b: number): void {
    this.neighbours[a].splice(this.neighbours[a].indexOf(b), 1);
    this.neighbours[b].splice(this.neighbours[b].indexOf(a), 1);
  }
}
