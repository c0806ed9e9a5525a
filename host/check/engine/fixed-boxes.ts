// Finds fixed boxes, in tables that all threads share. fixed-list.ts makes those.
import type { Rect } from "../../geometry/shapes.js";
import { Box, NO_NET } from "../../rules/box.js";
import type { BinAxes } from "./bin-axis.js";
import { type Bins, columnOf, goesOn, MEMBER_BITS, rowOf } from "./bins.js";

// The fields of a record, which is one box of a cluster. Its bounds take in its halo.
const X0 = 0;
const Y0 = 1;
const X1 = 2;
const Y1 = 3;
const HALO = 4;
const SOURCE = 5;
const WIDTH = 6;
const SPACING = 7;
export const RECORD_FIELDS = 8;

/** The fields of a copy of a cluster. The ids of its boxes count up from `firstId`. */
export const COPY = {
  x0: X0,
  y0: Y0,
  x1: X1,
  y1: Y1,
  firstRecord: 4,
  endRecord: 5,
  x: 6,
  y: 7,
  net: 8,
  firstSource: 9,
  firstId: 10,
  layer: 11,
} as const;
export const COPY_FIELDS = 12;

/** The stamp of a pin's box that a route has made part of a larger one. It is after any time. */
export const COVERED = 2 ** 30 - 1;

export interface FixedLayer {
  readonly bins: Bins;
  /** By bin, and one more: where its members start. */
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

export interface FixedTable {
  readonly axes: BinAxes;
  readonly records: Int32Array;
  readonly copies: Int32Array;
  /** By net, and one more. */
  readonly firstCopyOfNet: Int32Array;
  readonly layers: readonly FixedLayer[];
  /** By id: when a change of route last called for the box to be checked again. */
  readonly stamps: Int32Array;
}

export class FixedBoxes {
  constructor(readonly table: FixedTable) {}

  /** The boxes of a net's pins and special wiring, whose ids follow each other. */
  ofNet(net: number): Box[] {
    const { copies, firstCopyOfNet } = this.table;
    const boxes: Box[] = [];
    for (let copy = firstCopyOfNet[net]; copy < firstCopyOfNet[net + 1]; copy++) {
      const at = copy * COPY_FIELDS;
      let id = copies[at + COPY.firstId];
      const end = copies[at + COPY.endRecord];
      for (let record = copies[at + COPY.firstRecord]; record < end; record += RECORD_FIELDS) {
        boxes.push(this.boxAt(at, record, id++));
      }
    }
    return boxes;
  }

  /** Adds those of the net's boxes that have this stamp. */
  collectStamped(net: number, stamp: number, found: Box[]): void {
    const { copies, firstCopyOfNet, stamps } = this.table;
    for (let copy = firstCopyOfNet[net]; copy < firstCopyOfNet[net + 1]; copy++) {
      const at = copy * COPY_FIELDS;
      const end = copies[at + COPY.endRecord];
      let id = copies[at + COPY.firstId];
      for (let record = copies[at + COPY.firstRecord]; record < end; record += RECORD_FIELDS) {
        if (stamps[id] === stamp) found.push(this.boxAt(at, record, id));
        id++;
      }
    }
  }

  /** Adds, each once, the boxes whose halo is within `margin` of `place`. */
  collect(layer: number, place: Rect, margin: number, withCovered: boolean, found: Box[]): void {
    const { copies, records, stamps } = this.table;
    const { bins, starts, members } = this.table.layers[layer];
    if (members.length === 0) return;
    const x0 = place.x0 - margin;
    const y0 = place.y0 - margin;
    const x1 = place.x1 + margin;
    const y1 = place.y1 + margin;
    const firstColumn = columnOf(bins, x0);
    const lastColumn = columnOf(bins, x1);
    const firstRow = rowOf(bins, y0);
    const lastRow = rowOf(bins, y1);
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const bin = row * bins.columns + column;
        const met = goesOn(column, firstColumn, row, firstRow);
        for (let member = starts[bin], last = starts[bin + 1]; member < last; member++) {
          if ((members[member] & met) !== 0) continue;
          const at = (members[member] >> MEMBER_BITS) * COPY_FIELDS;
          const alongX = (x1 - copies[at + X0]) | (copies[at + X1] - x0);
          if ((alongX | (y1 - copies[at + Y0]) | (copies[at + Y1] - y0)) < 0) continue;
          const x = copies[at + COPY.x];
          const y = copies[at + COPY.y];
          const end = copies[at + COPY.endRecord];
          const mayBeHidden = !withCovered && copies[at + COPY.net] !== NO_NET;
          let id = copies[at + COPY.firstId] - 1;
          for (let record = copies[at + COPY.firstRecord]; record < end; record += RECORD_FIELDS) {
            id++;
            const inX = (x1 - x - records[record + X0]) | (records[record + X1] + x - x0);
            const inY = (y1 - y - records[record + Y0]) | (records[record + Y1] + y - y0);
            if ((inX | inY) < 0) continue;
            if (!mayBeHidden || stamps[id] !== COVERED) found.push(this.boxAt(at, record, id));
          }
        }
      }
    }
  }

  private boxAt(at: number, record: number, id: number): Box {
    const { copies, records } = this.table;
    const x = copies[at + COPY.x];
    const y = copies[at + COPY.y];
    const halo = records[record + HALO];
    return new Box(
      copies[at + COPY.layer],
      records[record + X0] + x + halo,
      records[record + Y0] + y + halo,
      records[record + X1] + x - halo,
      records[record + Y1] + y - halo,
      copies[at + COPY.net],
      copies[at + COPY.firstSource] + records[record + SOURCE],
      id,
      records[record + WIDTH],
      records[record + SPACING],
    );
  }
}
