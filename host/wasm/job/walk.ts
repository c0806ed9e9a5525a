import { GridPoint } from "../grid/grid";
import { List } from "../lib/list";
import { backOf, forwardOf } from "../search/moves";

/** How many stops the places go along a track from the one at `first`, which is `from`. Back is negative. */
export function straightFrom(places: List<i32>, first: i32, from: GridPoint): i32 {
  const left = places.length - 1 - first;
  let count = 0;
  for (const most = min(left, from.level.stops.length - 1 - from.stop); count < most; count++) {
    if (places[first + count + 1] !== forwardOf(places[first + count])) break;
  }
  if (count > 0) return count;
  for (const most = min(left, from.stop); count < most; count++) {
    if (places[first + count + 1] !== backOf(places[first + count])) break;
  }
  return -count;
}
