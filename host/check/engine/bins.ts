// One layer's grid of bins. A bin lists the items that touch it, each as a member: see `memberOf`.
import type { BinAxes } from "./bin-axis.js";

/**
 * Each bin is so many of the axes' columns wide and rows high, as powers of two. The axes' fields
 * are repeated here, as every query starts from them.
 */
export interface Bins {
  readonly x0: number;
  readonly y0: number;
  readonly stepBits: number;
  readonly columnOfStep: Int32Array;
  readonly rowOfStep: Int32Array;
  readonly columnBits: number;
  readonly rowBits: number;
  readonly columns: number;
  readonly count: number;
}

export function makeBins({ x, y }: BinAxes, columnBits: number, rowBits: number): Bins {
  const columns = ((x.count - 1) >> columnBits) + 1;
  const count = columns * (((y.count - 1) >> rowBits) + 1);
  const { low: x0, bits: stepBits, bins: columnOfStep } = x;
  const { low: y0, bins: rowOfStep } = y;
  return { x0, y0, stepBits, columnOfStep, rowOfStep, columnBits, rowBits, columns, count };
}

export function columnOf({ x0, stepBits, columnOfStep, columnBits }: Bins, x: number): number {
  const step = Math.max(0, Math.min((x - x0) >> stepBits, columnOfStep.length - 1));
  return columnOfStep[step] >> columnBits;
}

export function rowOf({ y0, stepBits, rowOfStep, rowBits }: Bins, y: number): number {
  const step = Math.max(0, Math.min((y - y0) >> stepBits, rowOfStep.length - 1));
  return rowOfStep[step] >> rowBits;
}

export const MEMBER_BITS = 2;
export const GOES_ON_MASK = (1 << MEMBER_BITS) - 1;

/**
 * For a bin that a rectangle touches: whether that goes on to the left, and whether it goes on
 * below. Where an item and a query share a bit, they have met in an earlier bin.
 */
export function goesOn(column: number, firstColumn: number, row: number, firstRow: number): number {
  return (column > firstColumn ? 1 : 0) | (row > firstRow ? 2 : 0);
}

export function memberOf(item: number, goesOnBits: number): number {
  return (item << MEMBER_BITS) | goesOnBits;
}
