// Lists the fixed boxes of a design. Cells repeat, so boxes that recur together are kept once, as a
// cluster, and each place where they occur is a copy of it.
import type { Design } from "../../design/design.js";
import { addUp } from "../../geometry/numbers.js";
import { boundingBox, grow, hasArea, type Rect, type Shape } from "../../geometry/shapes.js";
import { type Box, NO_NET, newBox } from "../../rules/box.js";
import { IntList, sharedCopy, sharedInts } from "../../threads/int-list.js";
import { type BinAxes, binAxesOf } from "./bin-axis.js";
import { type Bins, columnOf, goesOn, makeBins, memberOf, rowOf } from "./bins.js";
import {
  COPY,
  COPY_FIELDS,
  type FixedLayer,
  type FixedTable,
  RECORD_FIELDS,
} from "./fixed-boxes.js";
import { listObstacles } from "./obstacle-boxes.js";
import { mergeIntoPolygons } from "./polygons.js";
import type { Reaches } from "./reaches.js";
import { ShapeKinds } from "./shape-kinds.js";

/** A query scans all of a cluster that it meets, so a larger one is split. */
const MOST_BOXES_IN_CLUSTER = 32;
/** A layer with few copies gets larger bins, so that memory follows their number. */
const MOST_BINS_PER_COPY = 8;

/** Its bounds take in the halos of its boxes. */
export interface Cluster extends Shape {
  readonly firstRecord: number;
  readonly endRecord: number;
}

export class FixedList {
  readonly records = new IntList();
  readonly copies: IntList;
  /** How many boxes the copies have in all. */
  boxCount = 0;

  constructor(
    private readonly reaches: Reaches,
    expectedCopies: number,
  ) {
    this.copies = new IntList(new Int32Array(COPY_FIELDS * expectedCopies));
  }

  /** Of boxes on one layer. */
  clustersOf(boxes: readonly Box[]): Cluster[] {
    if (boxes.length <= MOST_BOXES_IN_CLUSTER) return [this.cluster(boxes)];
    const { x0, y0, x1, y1 } = boundingBox(boxes);
    const axis = x1 - x0 > y1 - y0 ? "x0" : "y0";
    const sorted = boxes.toSorted((a, b) => a[axis] - b[axis]);
    const half = sorted.length >> 1;
    return this.clustersOf(sorted.slice(0, half)).concat(this.clustersOf(sorted.slice(half)));
  }

  singles(boxes: readonly Box[]): Cluster[] {
    return boxes.map((box) => this.cluster([box]));
  }

  /** Moved by (`x`, `y`), and with `firstSource` added to the sources of their boxes. */
  addCopies(clusters: readonly Cluster[], x: number, y: number, net: number, firstSource: number) {
    for (let index = 0; index < clusters.length; index++) {
      const cluster = clusters[index];
      const at = this.copies.extend(COPY_FIELDS);
      const copies = this.copies.buffer;
      copies[at + COPY.x0] = cluster.x0 + x;
      copies[at + COPY.y0] = cluster.y0 + y;
      copies[at + COPY.x1] = cluster.x1 + x;
      copies[at + COPY.y1] = cluster.y1 + y;
      copies[at + COPY.firstRecord] = cluster.firstRecord;
      copies[at + COPY.endRecord] = cluster.endRecord;
      copies[at + COPY.x] = x;
      copies[at + COPY.y] = y;
      copies[at + COPY.net] = net;
      copies[at + COPY.firstSource] = firstSource;
      copies[at + COPY.firstId] = this.boxCount;
      copies[at + COPY.layer] = cluster.layer;
      this.boxCount += ((cluster.endRecord - cluster.firstRecord) / RECORD_FIELDS) | 0;
    }
  }

  private cluster(boxes: readonly Box[]): Cluster {
    const { records } = this;
    const firstRecord = records.length;
    const zones: Rect[] = [];
    for (const box of boxes) {
      const halo = this.reaches.haloOf(box);
      const zone = grow(box, halo);
      const { x0, y0, x1, y1 } = zone;
      records.pushAll([x0, y0, x1, y1, halo, box.source, box.width, box.spacing]);
      zones.push(zone);
    }
    const { x0, y0, x1, y1 } = boundingBox(zones);
    return { layer: boxes[0].layer, x0, y0, x1, y1, firstRecord, endRecord: records.length };
  }
}

/** Merges and indexes the pins, the special wiring and the obstacles. */
export function makeFixedTable(design: Design, reaches: Reaches): FixedTable {
  const { nets, technology } = design;
  const pins = nets.reduce((sum, net) => sum + net.pins.length, 0);
  // Room that stays unused takes no memory.
  const list = new FixedList(reaches, 2 * pins + 8 * design.cells.length + 1);
  const firstCopyOfNet = listPins(design, list);
  listObstacles(design, list);
  const copies = sharedCopy(list.copies.values);
  const xs = new Int32Array(copies.length / COPY_FIELDS);
  const ys = new Int32Array(xs.length);
  const byLayer = technology.layers.map(() => new IntList());
  for (let copy = 0; copy < xs.length; copy++) {
    xs[copy] = copies[copy * COPY_FIELDS + COPY.x0];
    ys[copy] = copies[copy * COPY_FIELDS + COPY.y0];
    byLayer[copies[copy * COPY_FIELDS + COPY.layer]].push(copy);
  }
  const axes = binAxesOf(design, xs, ys);
  return {
    axes,
    records: sharedCopy(list.records.values),
    copies,
    firstCopyOfNet,
    layers: byLayer.map(({ values }) => sortIntoBins(copies, values, axes)),
    stamps: sharedInts(list.boxCount),
  };
}

/** Each pin of a net, and then its special wiring. Returns where each net's copies start. */
function listPins({ nets, technology: { layers } }: Design, list: FixedList): Int32Array {
  const kinds = new ShapeKinds();
  const clustersByKind: Cluster[][] = [];
  const clustersOf = (shapes: readonly Shape[]) => {
    const given = shapes.filter(hasArea).map((shape) => newBox(shape, shape.layer, NO_NET, 0));
    const boxes = mergeIntoPolygons(given, layers).flat();
    const used = [...new Set(boxes.map(({ layer }) => layer))];
    return used.flatMap((layer) => list.clustersOf(boxes.filter((box) => box.layer === layer)));
  };
  const starts = sharedInts(nets.length + 1);
  for (let net = 0; net < nets.length; net++) {
    const { pins, specialShapes } = nets[net];
    for (let source = 0; source <= pins.length; source++) {
      const shapes = source < pins.length ? pins[source].shapes : specialShapes;
      if (shapes.length === 0) continue;
      const kind = kinds.kindOf(shapes);
      const first = kinds.firsts[kind][0];
      clustersByKind[kind] ??= clustersOf(shapes);
      list.addCopies(
        clustersByKind[kind],
        shapes[0].x0 - first.x0,
        shapes[0].y0 - first.y0,
        net,
        source,
      );
    }
    starts[net + 1] = list.copies.length / COPY_FIELDS;
  }
  return starts;
}

function sortIntoBins(copies: Int32Array, own: Int32Array, axes: BinAxes): FixedLayer {
  let bins = makeBins(axes, 1, 1);
  while (bins.count > MOST_BINS_PER_COPY * own.length + 1) {
    bins = makeBins(axes, bins.columnBits + 1, bins.rowBits + 1);
  }
  const ends = sharedInts(bins.count + 1);
  // A first round counts, and so may write over one place again and again.
  putInBins(copies, own, bins, ends, 1, new Int32Array(1));
  addUp(ends);
  // Filling each bin from its end leaves `ends` holding the starts.
  const members = sharedInts(ends[bins.count]);
  putInBins(copies, own, bins, ends, -1, members);
  return { bins, starts: ends, members };
}

/** Moves the `places` of each copy's bins by `step`, and puts the copy there. */
function putInBins(
  copies: Int32Array,
  own: Int32Array,
  bins: Bins,
  places: Int32Array,
  step: number,
  members: Int32Array,
): void {
  const last = members.length - 1;
  for (let index = own.length - 1; index >= 0; index--) {
    const at = own[index] * COPY_FIELDS;
    const firstColumn = columnOf(bins, copies[at + COPY.x0]);
    const lastColumn = columnOf(bins, copies[at + COPY.x1]);
    const firstRow = rowOf(bins, copies[at + COPY.y0]);
    const lastRow = rowOf(bins, copies[at + COPY.y1]);
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const bin = row * bins.columns + column;
        places[bin] += step;
        const member = memberOf(own[index], goesOn(column, firstColumn, row, firstRow));
        members[Math.min(places[bin], last)] = member;
      }
    }
  }
}
