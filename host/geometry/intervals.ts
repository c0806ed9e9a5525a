export type Interval = readonly [low: number, high: number];

/** The stretches of `whole` that none of `covers` reaches, ascending. */
export function uncovered(whole: Interval, covers: readonly Interval[]): Interval[] {
  const left: Interval[] = [];
  let reached = whole[0];
  const sorted = covers.length > 1 ? covers.toSorted((a, b) => a[0] - b[0]) : covers;
  for (let at = 0; at < sorted.length && sorted[at][0] < whole[1]; at++) {
    const low = sorted[at][0];
    if (low > reached) left.push([reached, low]);
    reached = Math.max(reached, sorted[at][1]);
  }
  if (reached < whole[1]) left.push([reached, whole[1]]);
  return left;
}

export function totalLength(intervals: readonly Interval[]): number {
  return intervals.reduce((sum, [low, high]) => sum + high - low, 0);
}
