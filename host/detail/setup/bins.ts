// Sorts the accesses' shapes into bins, where host/wasm/grid/bins.ts finds those that a shape is in the
// way of. The bins hold clusters: shapes of one terminal's accesses that lie close together on one
// layer. Like terminals share their clusters' shapes.

import { addUp, clamp } from "../../geometry/numbers.js";
import { area } from "../../geometry/rectangles.js";
import { boundingBox, grow, type Point, type Rect, type Shape } from "../../geometry/shapes.js";
import type { Arena } from "../../threads/arena.js";
import { MessageWriter } from "../../threads/message.js";
import type { Clearances } from "../grid/clearances.js";
import type { Grid } from "../grid/grid.js";
import {
  ACCESS_SHAPE_WORDS,
  type AccessBins,
  CLUSTER_AT,
  CLUSTER_WORDS,
  writeAccessShape,
  writeCluster,
} from "./messages.generated.js";

/** The side of a cluster at most: about that of a cell's pin with its accesses. */
const CLUSTER_PITCHES = 8;
/** Smaller bins would leave out few more of the clusters around a shape. */
const BIN_PITCHES = 4;

interface Bins extends Rect {
  /** A power of two. */
  readonly size: number;
  readonly columns: number;
  readonly rows: number;
}

export interface Cluster extends Shape {
  readonly extent: number;
  readonly firstShape: number;
  readonly endShape: number;
}

export class BinBuilder {
  private readonly layers;

  constructor(
    private readonly grid: Grid,
    private readonly clearances: Clearances,
    terminals: number,
  ) {
    this.layers = grid.technology.layers.map(() => ({
      shapes: new MessageWriter(),
      clusters: new MessageWriter(new Int32Array(CLUSTER_WORDS * terminals)),
    }));
  }

  add(clusters: readonly Cluster[], { x, y }: Point, firstEdge: number, net: number): void {
    for (const { layer, x0, y0, x1, y1, extent, firstShape, endShape } of clusters) {
      writeCluster(this.layers[layer].clusters, {
        x0: x0 + x,
        y0: y0 + y,
        x1: x1 + x,
        y1: y1 + y,
        extent,
        net,
        firstShape,
        endShape,
        shiftX: x,
        shiftY: y,
        firstEdge,
      });
    }
  }

  build(arena: Arena): AccessBins[] {
    return this.layers.flatMap(({ shapes, clusters }, layer) => {
      if (clusters.length === 0) return [];
      return {
        layer,
        ...sortIntoBins(clusters.values, BIN_PITCHES * this.grid.pitch, arena),
        shapes: arena.copy(shapes.values),
      };
    });
  }

  /** For the accesses of one list. */
  cluster(accesses: readonly { readonly shapes: readonly Shape[] }[]): Cluster[] {
    const size = CLUSTER_PITCHES * this.grid.pitch;
    const groups: { shapes: Shape[]; places: number[] }[] = [];
    for (let place = 0; place < accesses.length; place++) {
      const { shapes } = accesses[place];
      for (let at = 0; at < shapes.length; at++) {
        const shape = shapes[at];
        let group = 0;
        while (group < groups.length && !isNear(groups[group].shapes[0], shape, size)) group++;
        if (group === groups.length) groups.push({ shapes: [], places: [] });
        groups[group].shapes.push(shape);
        groups[group].places.push(place);
      }
    }
    return groups.map(({ shapes, places }) => this.addCluster(shapes, places));
  }

  private addCluster(members: readonly Shape[], places: readonly number[]): Cluster {
    const { layer } = members[0];
    const { shapes } = this.layers[layer];
    const firstShape = (shapes.length / ACCESS_SHAPE_WORDS) | 0;
    const zones: Rect[] = [];
    let extent = 0;
    for (let at = 0; at < members.length; at++) {
      const clearance = this.clearances.of(members[at]);
      const address = this.clearances.addressOf(clearance);
      const { x0, y0, x1, y1 } = members[at];
      writeAccessShape(shapes, { x0, y0, x1, y1, place: places[at], clearance: address });
      extent = Math.max(extent, clearance.extent);
      zones.push(grow(members[at], clearance.extent));
    }
    const { x0, y0, x1, y1 } = boundingBox(zones);
    return { layer, x0, y0, x1, y1, extent, firstShape, endShape: firstShape + members.length };
  }
}

function isNear(a: Shape, b: Shape, size: number): boolean {
  return a.layer === b.layer && Math.abs(a.x0 - b.x0) + Math.abs(a.y0 - b.y0) < size;
}

function sortIntoBins(unsorted: Int32Array, leastSize: number, arena: Arena) {
  const bins = binsAround(unsorted, leastSize);
  const ends = arena.ints(bins.columns * bins.rows + 1);
  const widestInRow = arena.ints(bins.rows);
  const firstRowReaching = arena.copy([...Array(bins.rows).keys()]);
  const clusters = arena.ints(unsorted.length);
  const binOfCluster = measure(unsorted, bins, widestInRow, firstRowReaching);
  for (let at = 0; at < binOfCluster.length; at++) ends[binOfCluster[at]]++;
  addUp(ends);
  fill(unsorted, binOfCluster, ends, clusters);
  return { ...bins, clusters, firstInBin: ends, widestInRow, firstRowReaching };
}

/** Fills in the two tables by row, and returns the bin of each cluster's low corner. */
function measure(clusters: Int32Array, bins: Bins, widest: Int32Array, firstReaching: Int32Array) {
  const binOfCluster = new Int32Array(clusters.length / CLUSTER_WORDS);
  for (let index = 0, at = 0; at < clusters.length; index++, at += CLUSTER_WORDS) {
    const first = rowAt(bins, clusters[at + CLUSTER_AT.y0]);
    const x0 = clusters[at + CLUSTER_AT.x0];
    binOfCluster[index] = first * bins.columns + columnAt(bins, x0);
    widest[first] = Math.max(widest[first], clusters[at + CLUSTER_AT.x1] - x0);
    for (let row = rowAt(bins, clusters[at + CLUSTER_AT.y1]); row > first; row--) {
      firstReaching[row] = Math.min(firstReaching[row], first);
    }
  }
  return binOfCluster;
}

/** Filling each bin from its end leaves `ends` holding the starts. */
function fill(from: Int32Array, binOfCluster: Int32Array, ends: Int32Array, to: Int32Array): void {
  for (let index = 0, at = 0; at < from.length; index++) {
    const start = CLUSTER_WORDS * --ends[binOfCluster[index]];
    for (let word = 0; word < CLUSTER_WORDS; word++) to[start + word] = from[at++];
  }
}

/** Larger bins where the clusters are few and far between, so that memory follows their number. */
function binsAround(clusters: Int32Array, leastSize: number): Bins {
  let x0 = clusters[CLUSTER_AT.x0];
  let y0 = clusters[CLUSTER_AT.y0];
  let x1 = x0;
  let y1 = y0;
  for (let at = 0; at < clusters.length; at += CLUSTER_WORDS) {
    x0 = Math.min(x0, clusters[at + CLUSTER_AT.x0]);
    y0 = Math.min(y0, clusters[at + CLUSTER_AT.y0]);
    x1 = Math.max(x1, clusters[at + CLUSTER_AT.x1]);
    y1 = Math.max(y1, clusters[at + CLUSTER_AT.y1]);
  }
  const wanted = Math.max(leastSize, Math.sqrt(area({ x0, y0, x1, y1 }) / clusters.length));
  const size = 1 << Math.floor(Math.log2(wanted));
  const columns = 1 + (((x1 - x0) / size) | 0);
  return { x0, y0, x1, y1, size, columns, rows: 1 + (((y1 - y0) / size) | 0) };
}

function columnAt(bins: Bins, x: number): number {
  return clamp(((x - bins.x0) / bins.size) | 0, 0, bins.columns - 1);
}

function rowAt(bins: Bins, y: number): number {
  return clamp(((y - bins.y0) / bins.size) | 0, 0, bins.rows - 1);
}
