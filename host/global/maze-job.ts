// Turns a region of a lattice into an ordinary job, and the job's paths back into edges.
import {
  type Access,
  BACK_SLOT,
  blankGraph,
  DOWN_SLOT,
  type Job,
  type Routed,
  SLOTS,
} from "../kernel/job.js";
import { NO_EDGE } from "./capacity.js";
import { scaledCost } from "./congestion.js";
import { type Lattice, viaFrom, wireFrom } from "./lattice.js";

const OUTSIDE = -1;

export class JobBuilder {
  /** By GCell: its place in the region at hand. */
  private readonly placeOf: Int32Array;

  constructor(
    private readonly lattice: Lattice,
    private readonly cost: Int32Array,
  ) {
    this.placeOf = new Int32Array(lattice.gcells).fill(OUTSIDE);
  }

  /** A job on every level of `gcells`, whose pins are the nodes of `parts` that lie in them. */
  build(
    name: string,
    gcells: readonly number[],
    parts: readonly (readonly number[])[],
    wireFactors?: readonly number[],
  ): Job {
    const { lattice, placeOf } = this;
    const graph = blankGraph(gcells.length * lattice.levels);
    for (let place = 0; place < gcells.length; place++) placeOf[gcells[place]] = place;
    for (let place = 0; place < gcells.length; place++) {
      this.addGCell(graph, gcells[place], place, wireFactors);
    }
    const pins = parts.map((nodes) => {
      const vertices = nodes.map((node) => this.vertexOf(node));
      return vertices.filter((vertex) => vertex !== OUTSIDE).map((vertex): Access => [vertex, 0]);
    });
    for (const gcell of gcells) placeOf[gcell] = OUTSIDE;
    return { name, ...graph, pins, minLength: Array(lattice.levels).fill(0), minAreaPenalty: 0 };
  }

  /** `gcells` are those that the job was built on. */
  edgesOf({ paths }: Routed, gcells: readonly number[]): number[] {
    const { lattice } = this;
    const nodeOf = (vertex: number) =>
      lattice.nodeAt(gcells[lattice.gcellOf(vertex)], lattice.levelOf(vertex));
    return paths.flatMap((path) =>
      path.slice(1).map((vertex, step) => lattice.edgeBetween(nodeOf(path[step]), nodeOf(vertex))),
    );
  }

  private vertexOf(node: number): number {
    const { lattice } = this;
    const place = this.placeOf[lattice.gcellOf(node)];
    return place === OUTSIDE ? OUTSIDE : lattice.nodeAt(place, lattice.levelOf(node));
  }

  private addGCell(graph: Graph, gcell: number, place: number, wireFactors?: readonly number[]) {
    const { lattice, placeOf, cost } = this;
    const { levels, columns } = lattice;
    const column = lattice.columnOf(gcell);
    const row = lattice.rowOf(gcell);
    for (let level = 0; level < levels; level++) {
      const node = gcell * levels + level;
      const vertex = place * levels + level;
      graph.layer[vertex] = level;
      graph.x[vertex] = column;
      graph.y[vertex] = row;
      const via = cost[viaFrom(node)];
      if (via !== NO_EDGE) join(graph, vertex, vertex + 1, DOWN_SLOT, via);
      const wire = cost[wireFrom(node)];
      if (wire === NO_EDGE) continue;
      const ahead = placeOf[gcell + (lattice.isHorizontal[level] ? 1 : columns)];
      if (ahead === OUTSIDE) continue;
      const weight = scaledCost(wire, wireFactors?.[level] ?? 1);
      join(graph, vertex, ahead * levels + level, BACK_SLOT, weight);
    }
  }
}

export type Graph = ReturnType<typeof blankGraph>;

/** Adds an edge both ways. The slot that leads to `far` follows the one that leads back. */
export function join(graph: Graph, near: number, far: number, returnSlot: number, cost: number) {
  const { next, weight } = graph;
  next[SLOTS * near + returnSlot + 1] = far;
  weight[SLOTS * near + returnSlot + 1] = cost;
  next[SLOTS * far + returnSlot] = near;
  weight[SLOTS * far + returnSlot] = cost;
}
