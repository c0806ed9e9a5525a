export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** How many of `ascending` are at most `value`. */
export function countUpTo(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether `value` is one of `ascending`. It is quickest where those are evenly spaced, as tracks are. */
export function isOneOf(ascending: readonly number[], value: number): boolean {
  const last = ascending.length - 1;
  if (last < 0 || value < ascending[0] || value > ascending[last]) return false;
  const guess = ((value - ascending[0]) * last) / (ascending[last] - ascending[0]);
  return ascending[guess | 0] === value || ascending[countUpTo(ascending, value) - 1] === value;
}

/** Replaces each count by the sum of all up to it. */
export function addUp(counts: Int32Array): void {
  for (let at = 1; at < counts.length; at++) counts[at] += counts[at - 1];
}

/** Sorts 32-bit integers in place, several times as fast as with a comparator. */
export function sortIntegers(values: number[]): number[] {
  const sorted = new Int32Array(values).sort();
  for (let at = 0; at < sorted.length; at++) values[at] = sorted[at];
  return values;
}
