// The boxes that exist because of a route, in tables that all threads share. Only the caller's thread
// adds and removes them, and only while no other reads.
import type { Layer } from "../../design/technology.js";
import type { Rect } from "../../geometry/shapes.js";
import { Box, ROUTED } from "../../rules/box.js";
import { checksOf } from "../../rules/layer-checks.js";
import { IntList, sharedInts } from "../../threads/int-list.js";
import type { BinAxes } from "./bin-axis.js";
import {
  type Bins,
  columnOf,
  GOES_ON_MASK,
  goesOn,
  MEMBER_BITS,
  makeBins,
  memberOf,
  rowOf,
} from "./bins.js";

// The fields of an entry. Its bounds take in its halo.
const X0 = 0;
const Y0 = 1;
const X1 = 2;
const Y1 = 3;
/** When a change of route last called for the box to be checked again, or removed it. */
const STAMP = 4;
const NET = 5;
const LAYER = 6;
const HALO = 7;
const SPACING = 8;
/** The next slot of the net's list, or of the free ones. */
const NEXT = 9;
const FIELDS = 10;

// The fields of a bin: where its list starts in `links`, the time at which a box last came or went,
// and the time for which its pairs were last found.
const FIRST_LINK = 0;
const CHANGED = 1;
const SEARCHED = 2;
const BIN_FIELDS = 3;

/** A bin's boxes are copied as their bounds, their member, and whether they are due. */
const MEMBER = 4;
const IS_DUE = 5;
const COPIED_FIELDS = 6;

/** Ends a list of slots or links. Slot 0 and link 0 are never used. */
export const END = 0;
/** A routed pin comes with up to about this many boxes. Room that stays unused takes no memory. */
const BOXES_PER_PIN = 16;
const LINKS_PER_BOX = 4;

interface RoutedLayer {
  readonly bins: Bins;
  /** The reach of narrow metal. A box is listed this far past its high edges, so each pair shares a bin. */
  readonly reach: number;
  /** By bin. Its fields lie side by side, as a miss of the cache costs more than all else here. */
  readonly heads: Int32Array;
}

export interface RoutedTable {
  /** A box's id is its slot plus this. */
  readonly firstId: number;
  readonly layers: readonly RoutedLayer[];
  readonly firstOfNet: Int32Array;
  /** By slot. */
  entries: Int32Array;
  /** Pairs of a member and the next link of its bin. */
  links: Int32Array;
}

export function makeRoutedTable(
  layers: readonly Layer[],
  axes: BinAxes,
  sizes: { readonly nets: number; readonly pins: number; readonly firstId: number },
): RoutedTable {
  const boxes = BOXES_PER_PIN * (sizes.pins + 1);
  return {
    firstId: sizes.firstId,
    layers: layers.map((layer) => {
      // Bins that are long where the wires are hold each wire in few of them.
      const along = layer.kind === "cut" ? 1 : layer.direction === "horizontal" ? 2 : 0;
      const bins = makeBins(axes, along, 2 - along);
      return { bins, reach: checksOf(layer).reach(0), heads: sharedInts(BIN_FIELDS * bins.count) };
    }),
    firstOfNet: sharedInts(sizes.nets),
    entries: sharedInts(FIELDS * boxes),
    links: sharedInts(2 * LINKS_PER_BOX * boxes),
  };
}

export class RoutedBoxes {
  private slotsEnd = 1;
  private freeSlot = END;
  private linksEnd = 2;
  private freeLink = END;
  private readonly copied = new IntList();

  constructor(readonly table: RoutedTable) {}

  next(slot: number): number {
    return this.table.entries[slot * FIELDS + NEXT];
  }

  /** Puts a slot at the start of its net's list. */
  putFirst(net: number, slot: number): void {
    const { entries, firstOfNet } = this.table;
    entries[slot * FIELDS + NEXT] = firstOfNet[net];
    firstOfNet[net] = slot;
  }

  stampOf(slot: number): number {
    return this.table.entries[slot * FIELDS + STAMP];
  }

  setStamp(slot: number, time: number): void {
    this.table.entries[slot * FIELDS + STAMP] = time;
  }

  get(slot: number): Box {
    const { entries, firstId } = this.table;
    const at = slot * FIELDS;
    const halo = entries[at + HALO];
    const x0 = entries[at + X0] + halo;
    const y0 = entries[at + Y0] + halo;
    const x1 = entries[at + X1] - halo;
    const y1 = entries[at + Y1] - halo;
    const width = Math.min(x1 - x0, y1 - y0);
    const net = entries[at + NET];
    const spacing = entries[at + SPACING];
    return new Box(
      entries[at + LAYER],
      x0,
      y0,
      x1,
      y1,
      net,
      ROUTED,
      firstId + slot,
      width,
      spacing,
    );
  }

  /** Stores a box that queries will find from as far as `halo`. */
  add(box: Box, halo: number, time: number): void {
    const { table } = this;
    let slot = this.freeSlot;
    if (slot === END) slot = this.slotsEnd++;
    else this.freeSlot = this.next(slot);
    const at = slot * FIELDS;
    if (at === table.entries.length) table.entries = enlarged(table.entries);
    const { entries } = table;
    entries[at + X0] = box.x0 - halo;
    entries[at + Y0] = box.y0 - halo;
    entries[at + X1] = box.x1 + halo;
    entries[at + Y1] = box.y1 + halo;
    entries[at + NET] = box.net;
    entries[at + LAYER] = box.layer;
    entries[at + HALO] = halo;
    entries[at + SPACING] = box.spacing;
    this.putFirst(box.net, slot);
    this.setInBins(slot, true, time);
  }

  /** For a slot that is out of its net's list already. */
  remove(slot: number, time: number): void {
    this.setInBins(slot, false, time);
    this.table.entries[slot * FIELDS + NEXT] = this.freeSlot;
    this.freeSlot = slot;
  }

  /** Adds, each once, the boxes whose halo is within `margin` of `place`, but for those stamped `time`. */
  collect(layer: number, place: Rect, margin: number, found: Box[], time = -1): void {
    const { entries, links } = this.table;
    const { bins, heads } = this.table.layers[layer];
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
        const met = goesOn(column, firstColumn, row, firstRow);
        let link = heads[BIN_FIELDS * (row * bins.columns + column) + FIRST_LINK];
        for (; link !== END; link = links[link + 1]) {
          if ((links[link] & met) !== 0) continue;
          const slot = links[link] >> MEMBER_BITS;
          const at = slot * FIELDS;
          const alongX = (x1 - entries[at + X0]) | (entries[at + X1] - x0);
          const alongY = (y1 - entries[at + Y0]) | (entries[at + Y1] - y0);
          if ((alongX | alongY) >= 0 && entries[at + STAMP] !== time) found.push(this.get(slot));
        }
      }
    }
  }

  /**
   * Adds, two by two, the slots within reach of each other of which one is stamped `time`, for those
   * of this slot's bins that no thread has searched at that time.
   */
  findPairsAround(slot: number, time: number, pairs: number[]): void {
    const { entries, links, layers } = this.table;
    const at = slot * FIELDS;
    const { bins, reach, heads } = layers[entries[at + LAYER]];
    const firstColumn = columnOf(bins, entries[at + X0]);
    const lastColumn = columnOf(bins, entries[at + X1] + reach);
    const lastRow = rowOf(bins, entries[at + Y1] + reach);
    for (let row = rowOf(bins, entries[at + Y0]); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const bin = BIN_FIELDS * (row * bins.columns + column);
        if (heads[bin + SEARCHED] === time) continue;
        // A box that is alone has no pair.
        if (links[heads[bin + FIRST_LINK] + 1] === END) continue;
        if (Atomics.exchange(heads, bin + SEARCHED, time) === time) continue;
        this.copyBin(heads[bin + FIRST_LINK], reach, time);
        addPairs(this.copied.buffer, this.copied.length, pairs);
      }
    }
  }

  private copyBin(firstLink: number, reach: number, time: number): void {
    const { entries, links } = this.table;
    const { copied } = this;
    copied.length = 0;
    for (let link = firstLink; link !== END; link = links[link + 1]) {
      const at = (links[link] >> MEMBER_BITS) * FIELDS;
      const to = copied.extend(COPIED_FIELDS);
      const { buffer } = copied;
      buffer[to + X0] = entries[at + X0];
      buffer[to + Y0] = entries[at + Y0];
      buffer[to + X1] = entries[at + X1] + reach;
      buffer[to + Y1] = entries[at + Y1] + reach;
      buffer[to + MEMBER] = links[link];
      buffer[to + IS_DUE] = entries[at + STAMP] === time ? 1 : 0;
    }
  }

  /** The last time at which a box may have come or gone at this place. */
  lastChange(layer: number, { x0, y0, x1, y1 }: Rect): number {
    const { bins, heads } = this.table.layers[layer];
    const firstColumn = columnOf(bins, x0);
    const lastColumn = columnOf(bins, x1);
    let last = 0;
    for (let row = rowOf(bins, y0), lastRow = rowOf(bins, y1); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        last = Math.max(last, heads[BIN_FIELDS * (row * bins.columns + column) + CHANGED]);
      }
    }
    return last;
  }

  private setInBins(slot: number, isIn: boolean, time: number): void {
    const { entries, layers } = this.table;
    const at = slot * FIELDS;
    const { bins, reach, heads } = layers[entries[at + LAYER]];
    const firstColumn = columnOf(bins, entries[at + X0]);
    const lastColumn = columnOf(bins, entries[at + X1] + reach);
    const firstRow = rowOf(bins, entries[at + Y0]);
    const lastRow = rowOf(bins, entries[at + Y1] + reach);
    entries[at + STAMP] = time;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const bin = BIN_FIELDS * (row * bins.columns + column);
        const member = memberOf(slot, goesOn(column, firstColumn, row, firstRow));
        heads[bin + CHANGED] = time;
        if (isIn) this.link(heads, bin + FIRST_LINK, member);
        else this.unlink(heads, bin + FIRST_LINK, member);
      }
    }
  }

  private link(heads: Int32Array, first: number, member: number): void {
    const { table } = this;
    let link = this.freeLink;
    if (link === END) {
      link = this.linksEnd;
      this.linksEnd += 2;
      if (link === table.links.length) table.links = enlarged(table.links);
    } else {
      this.freeLink = table.links[link + 1];
    }
    table.links[link] = member;
    table.links[link + 1] = heads[first];
    heads[first] = link;
  }

  private unlink(heads: Int32Array, first: number, member: number): void {
    const { links } = this.table;
    let previous = END;
    let link = heads[first];
    while (links[link] !== member) {
      previous = link;
      link = links[link + 1];
    }
    if (previous === END) heads[first] = links[link + 1];
    else links[previous + 1] = links[link + 1];
    links[link + 1] = this.freeLink;
    this.freeLink = link;
  }
}

function addPairs(boxes: Int32Array, end: number, pairs: number[]): void {
  for (let i = 0; i < end; i += COPIED_FIELDS) {
    const x0 = boxes[i + X0];
    const y0 = boxes[i + Y0];
    const x1 = boxes[i + X1];
    const y1 = boxes[i + Y1];
    for (let j = 0; j < i; j += COPIED_FIELDS) {
      // One test of all four signs, as which of them fails can't be predicted.
      const alongX = (x1 - boxes[j + X0]) | (boxes[j + X1] - x0);
      if ((alongX | (y1 - boxes[j + Y0]) | (boxes[j + Y1] - y0)) < 0) continue;
      if ((boxes[i + MEMBER] & boxes[j + MEMBER] & GOES_ON_MASK) !== 0) continue;
      if (boxes[i + IS_DUE] + boxes[j + IS_DUE] === 0) continue;
      pairs.push(boxes[i + MEMBER] >> MEMBER_BITS, boxes[j + MEMBER] >> MEMBER_BITS);
    }
  }
}

function enlarged(array: Int32Array): Int32Array {
  const larger = sharedInts(2 * array.length);
  larger.set(array);
  return larger;
}
