/** Ascending coordinates, evenly spaced or not, with a table that finds one in constant time. */
export interface Axis {
  readonly at: Int32Array;
  /** For each stretch of `2 ** shift` units from `at[0]`: the first index at or past its start. */
  readonly firstInStretch: Int32Array;
  readonly shift: number;
}

export function makeAxis(coordinates: Iterable<number>): Axis {
  const at = Int32Array.from(new Set(coordinates)).sort();
  if (at.length === 0) return { at, firstInStretch: new Int32Array(0), shift: 0 };
  const extent = at[at.length - 1] - at[0];
  const shift = Math.floor(Math.log2(Math.max(1, extent / at.length)));
  const firstInStretch = new Int32Array((extent >> shift) + 1);
  let index = 0;
  for (let stretch = 0; stretch < firstInStretch.length; stretch++) {
    while (at[index] < at[0] + (stretch << shift)) index++;
    firstInStretch[stretch] = index;
  }
  return { at, firstInStretch, shift };
}

/** The first index whose coordinate is `value` or more, or the length if there is none. */
export function firstFrom({ at, firstInStretch, shift }: Axis, value: number): number {
  if (at.length === 0 || value <= at[0]) return 0;
  if (value > at[at.length - 1]) return at.length;
  let index = firstInStretch[(value - at[0]) >> shift];
  while (at[index] < value) index++;
  return index;
}

/** The last index whose coordinate is `value` or less, or -1 if there is none. */
export function lastUpTo(axis: Axis, value: number): number {
  return firstFrom(axis, value + 1) - 1;
}

/** The index of exactly this coordinate, or -1. */
export function indexOf(axis: Axis, value: number): number {
  const index = firstFrom(axis, value);
  return axis.at[index] === value ? index : -1;
}

/** The indexes of the coordinates from `low` to `high`, both included. */
export function indexesIn(axis: Axis, low: number, high: number): number[] {
  const indexes: number[] = [];
  const last = lastUpTo(axis, high);
  for (let index = firstFrom(axis, low); index <= last; index++) indexes.push(index);
  return indexes;
}

/** The index of `value` itself, or else those on either side of it. */
export function indexesAround(axis: Axis, value: number): number[] {
  const above = firstFrom(axis, value);
  if (above === axis.at.length) return above > 0 ? [above - 1] : [];
  return above === 0 || axis.at[above] === value ? [above] : [above - 1, above];
}
