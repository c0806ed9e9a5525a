// Some rows and columns of the grid as a graph of their own. It has a vertex only where they cross,
// so its jobs stay small, and fit a device, however large the grid is.
import { countUpTo, sortIntegers } from "../../geometry/numbers.js";
import { viaFrom, wireFrom } from "../../global/lattice.js";
import { type Graph, join } from "../../global/maze-job.js";
import {
  type Access,
  BACK_SLOT,
  DOWN_SLOT,
  type Job,
  NO_VERTEX,
  type Routed,
  WEIGHT_LIMIT,
} from "../../kernel/job.js";
import type { PlanGrid } from "../grid.js";
import type { PinCells } from "../problem.js";
import type { ChosenLines } from "./lines.js";
import type { Scratch } from "./scratch.js";

/**
 * For one row or column of a layer: writes into `costs`, for each of the `stops` along it, the cost of
 * one wire more through the via up and on to the next stop. `Infinity` closes the way. Where a via is
 * closed, so is the wire from under it, whose cost may then be left out.
 */
export type RunCost = (
  layer: number,
  line: number,
  stops: readonly number[],
  costs: Float64Array,
) => void;

/** The node at the start of a line, and the step from each of its nodes to the next. */
export function nodesOf(grid: PlanGrid, layer: number, line: number) {
  const { levels, columns } = grid;
  return grid.isHorizontal[layer]
    ? { first: line * columns * levels + layer, stride: levels }
    : { first: line * levels + layer, stride: columns * levels };
}

export function edgeByEdge(grid: PlanGrid, costOf: (edge: number) => number): RunCost {
  return (layer, line, stops, costs) => {
    const { first, stride } = nodesOf(grid, layer, line);
    for (let at = 0; at < stops.length; at++) {
      const via = layer + 1 < grid.levels ? costOf(viaFrom(first + stops[at] * stride)) : 0;
      const end = via < Infinity && at + 1 < stops.length ? stops[at + 1] : 0;
      let cost = 0;
      for (let step = stops[at]; step < end && cost < Infinity; step++) {
        cost += costOf(wireFrom(first + step * stride));
      }
      costs[viaFrom(at)] = via;
      costs[wireFrom(at)] = cost;
    }
  };
}

const CLOSED = -1;

/** A crossing has a point on each layer. Points are numbered as the grid's nodes are. */
export class LineGraph {
  /** A job on this graph, but for its name and pins. */
  readonly tables: Omit<Job, "name" | "pins">;
  /** By point: its vertex, or `NO_VERTEX` where all of its edges are closed. */
  private readonly vertexOf: Int32Array;
  /** By site. */
  private readonly pins = new Map<PinCells, Access[]>();

  /** An edge costs what the grid's edges along it do. */
  constructor(
    private readonly grid: PlanGrid,
    private readonly lines: ChosenLines,
    costOf: RunCost,
    scratch: Scratch,
  ) {
    const { levels } = grid;
    const points = lines.columns.length * lines.rows.length * levels;
    const weights = scratch.ints(2 * points);
    this.vertexOf = scratch.ints(points);
    for (let layer = 0; layer < levels; layer++) this.weigh(layer, costOf, weights, scratch.costs);
    const graph = scratch.blankGraph(this.numberVertices());
    this.link(graph, weights);
    this.tables = { ...graph, minLength: Array(levels).fill(0), minAreaPenalty: 0 };
  }

  /** All layers of the crossings in a site. The lines must include those of its sides. */
  pinOf(site: PinCells): Access[] {
    const known = this.pins.get(site);
    if (known !== undefined) return known;
    const { vertexOf } = this;
    const { columns, rows } = this.lines;
    const { levels } = this.grid;
    const pin: Access[] = [];
    const taken = site.length > 1 ? new Set<number>() : undefined;
    for (const { column0, row0, column1, row1 } of site) {
      const left = countUpTo(columns, column0) - 1;
      const right = countUpTo(columns, column1);
      for (let row = countUpTo(rows, row0) - 1, top = countUpTo(rows, row1); row < top; row++) {
        const end = (row * columns.length + right) * levels;
        for (let point = (row * columns.length + left) * levels; point < end; point++) {
          if (vertexOf[point] === NO_VERTEX || taken?.has(point)) continue;
          taken?.add(point);
          pin.push([vertexOf[point], 0]);
        }
      }
    }
    this.pins.set(site, pin);
    return pin;
  }

  /** The grid's edges under a job's paths, ascending. */
  edgesOf({ paths }: Routed): number[] {
    const { grid, lines } = this;
    const { x, y, layer } = this.tables;
    const nodeOf = (vertex: number) =>
      grid.nodeAt(grid.cellAt(lines.columns[x[vertex]], lines.rows[y[vertex]]), layer[vertex]);
    const edges: number[] = [];
    for (const path of paths) {
      for (let step = 1; step < path.length; step++) {
        const low = Math.min(path[step - 1], path[step]);
        const high = Math.max(path[step - 1], path[step]);
        const [start, end] = [nodeOf(low), nodeOf(high)];
        const stride = grid.levels * (grid.isHorizontal[layer[low]] ? 1 : grid.columns);
        if (layer[low] !== layer[high]) edges.push(viaFrom(start));
        else for (let at = start; at < end; at += stride) edges.push(wireFrom(at));
      }
    }
    return sortIntegers(edges);
  }

  /** Fills in the weights of each point's wire and via, and marks in `vertexOf` the points in use. */
  private weigh(layer: number, costOf: RunCost, weights: Int32Array, costs: Float64Array): void {
    const { grid, vertexOf: isUsed } = this;
    const { columns, rows } = this.lines;
    const isHorizontal = grid.isHorizontal[layer];
    const lines = isHorizontal ? rows : columns;
    const stops = isHorizontal ? columns : rows;
    const along = grid.levels * (isHorizontal ? 1 : columns.length);
    const across = grid.levels * (isHorizontal ? columns.length : 1);
    const isTop = layer + 1 === grid.levels;
    for (let line = 0; line < lines.length; line++) {
      costOf(layer, lines[line], stops, costs);
      for (let at = 0, point = line * across + layer; at < stops.length; at++, point += along) {
        const via = isTop ? CLOSED : asWeight(costs[viaFrom(at)]);
        const isShut = at + 1 === stops.length || (via === CLOSED && !isTop);
        const wire = isShut ? CLOSED : asWeight(costs[wireFrom(at)]);
        weights[wireFrom(point)] = wire;
        weights[viaFrom(point)] = via;
        // The top layer stays whole, so that each site has a vertex.
        if (via !== CLOSED || isTop) isUsed[point] = 1;
        if (wire !== CLOSED) isUsed[point + along] = 1;
        if (via !== CLOSED) isUsed[point + 1] = 1;
      }
    }
  }

  /** Turns the marks in `vertexOf` into numbers, and returns how many there are. */
  private numberVertices(): number {
    const { vertexOf } = this;
    let count = 0;
    for (let point = 0; point < vertexOf.length; point++) {
      vertexOf[point] = vertexOf[point] === 1 ? count++ : NO_VERTEX;
    }
    return count;
  }

  private link(graph: Graph, weights: Int32Array): void {
    const { vertexOf } = this;
    const { x, y, layer: layerOf } = graph;
    const { levels, isHorizontal } = this.grid;
    const { columns, rows } = this.lines;
    for (let row = 0, point = 0; row < rows.length; row++) {
      for (let column = 0; column < columns.length; column++) {
        for (let layer = 0; layer < levels; layer++, point++) {
          const vertex = vertexOf[point];
          if (vertex === NO_VERTEX) continue;
          x[vertex] = column;
          y[vertex] = row;
          layerOf[vertex] = layer;
          const along = weights[wireFrom(point)];
          const via = weights[viaFrom(point)];
          const ahead = point + (isHorizontal[layer] ? levels : columns.length * levels);
          if (along !== CLOSED) join(graph, vertex, vertexOf[ahead], BACK_SLOT, along);
          if (via !== CLOSED) join(graph, vertex, vertexOf[point + 1], DOWN_SLOT, via);
        }
      }
    }
  }
}

function asWeight(cost: number): number {
  if (cost < WEIGHT_LIMIT - 1) return (cost + 0.5) | 0;
  return cost === Infinity ? CLOSED : WEIGHT_LIMIT - 1;
}
