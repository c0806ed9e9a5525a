// Sorting. An order is a class with a method `isBefore`, which the compiler can inline. A function
// that was passed as an argument would be called through a table, at twice the cost of the whole sort.
// An order that chains differences by `||` must hold them in an `i32` first, or they become a `bool`.
import { List } from "./list";

/** Up to here, sorting by insertion beats merging. */
const FEW_ITEMS = 12;

/** In place. Items of which neither is before the other keep their order. */
export function sort<T, Order>(list: List<T>): List<T> {
  const spare = list.length > FEW_ITEMS ? new List<T>(list.length) : list;
  spare.length = list.length;
  sortPart<T, Order>(list, 0, list.length, spare);
  return list;
}

function sortPart<T, Order>(list: List<T>, first: i32, end: i32, spare: List<T>): void {
  const order = changetype<Order>(0);
  if (end - first <= FEW_ITEMS) {
    for (let at = first + 1; at < end; at++) {
      const item = list[at];
      let hole = at;
      for (; hole > first && order.isBefore(item, list[hole - 1]); hole--)
        list[hole] = list[hole - 1];
      list[hole] = item;
    }
    return;
  }
  const middle = (first + end) >> 1;
  sortPart<T, Order>(list, first, middle, spare);
  sortPart<T, Order>(list, middle, end, spare);
  if (!order.isBefore(list[middle], list[middle - 1])) return;
  for (let at = first; at < middle; at++) spare[at] = list[at];
  for (let left = first, right = middle, hole = first; left < middle; hole++) {
    const takesRight = right < end && order.isBefore(list[right], spare[left]);
    list[hole] = takesRight ? list[right++] : spare[left++];
  }
}

@unmanaged
export class Ascending {
  @inline
  isBefore(a: i32, b: i32): bool {
    return a < b;
  }
}
