import { allocate } from "../host";
import { takeMany } from "./scratch";

export const CACHE_LINE_BYTES = 64;

/** WebAssembly has no such instruction, but the processor runs on past a load that nothing needs. */
export function prefetch(address: usize): void {
  load<u8>(address);
}

function checkIndex(index: i32, length: i32): void {
  assert((index as u32) < (length as u32), "an index is out of bounds");
}

/** 32-bit integers at a fixed address, such as one of the host's tables. Their count precedes them. */
@unmanaged
export class Ints {
  @inline
  get length(): i32 {
    return load<i32>(changetype<usize>(this) - 4);
  }

  @inline
  @operator("[]")
  at(index: i32): i32 {
    if (!ASC_NO_ASSERT) checkIndex(index, this.length);
    return load<i32>(this.addressOf(index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: i32): void {
    if (!ASC_NO_ASSERT) checkIndex(index, this.length);
    store<i32>(this.addressOf(index), value);
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + ((index as usize) << 2);
  }
}

/** One of the host's tables of records. */
@unmanaged
export class Records<T> {
  @inline
  @operator("[]")
  at(index: i32): T {
    if (!ASC_NO_ASSERT) checkIndex(index, changetype<Ints>(this).length / (offsetof<T>() >> 2));
    return changetype<T>(this.addressOf(index));
  }

  @inline
  addressOf(index: i32): usize {
    return changetype<usize>(this) + (index as usize) * offsetof<T>();
  }
}

function intsAt(address: usize, length: i32): Ints {
  store<i32>(address, length);
  return changetype<Ints>(address + 4);
}

export function filled(length: i32, value: i32): Ints {
  const ints = intsAt(takeMany(length + 1, 4), length);
  for (let at = 0; at < length; at++) ints[at] = value;
  return ints;
}

/** Zeros that outlast the call. Pages of them that are never written cost nothing. */
export function lasting(length: i32): Ints {
  return intsAt(allocate(4 * ((length as u32 as f64) + 1)), length);
}

/** A growing list of integers or objects. */
@unmanaged
export class List<T> {
  length: i32 = 0;

  constructor(
    private capacity: i32 = 4,
    public items: usize = takeMany(capacity, 4),
  ) {}

  @inline
  @operator("[]")
  at(index: i32): T {
    if (!ASC_NO_ASSERT) checkIndex(index, this.length);
    return load<T>(this.items + ((index as usize) << 2));
  }

  @inline
  @operator("[]=")
  set(index: i32, item: T): void {
    if (!ASC_NO_ASSERT) checkIndex(index, this.length);
    store<T>(this.items + ((index as usize) << 2), item);
  }

  @inline
  get last(): T {
    return this[this.length - 1];
  }

  @inline
  push(item: T): void {
    if (this.length === this.capacity) this.enlarge(1);
    this[this.length++] = item;
  }

  pushAll(other: List<T>): List<T> {
    if (other.length > this.capacity - this.length) this.enlarge(other.length);
    copyWords(this.items + ((this.length as usize) << 2), other.items, other.length);
    this.length += other.length;
    return this;
  }

  @inline
  pop(): T {
    const item = this.last;
    this.length--;
    return item;
  }

  includes(item: T): bool {
    for (let at = 0; at < this.length; at++) if (this[at] === item) return true;
    return false;
  }

  /** Makes room for at least so many more. */
  private enlarge(more: i32): void {
    const old = this.items;
    this.capacity = 2 * this.capacity + max(more, 8);
    this.items = takeMany(this.capacity, 4);
    copyWords(this.items, old, this.length);
  }
}

/** `memory.copy` is slow on a shared memory. */
function copyWords(to: usize, from: usize, count: i32): void {
  const bytes = (count as usize) << 2;
  let at: usize = 0;
  for (; at + 16 <= bytes; at += 16) v128.store(to + at, v128.load(from + at, 0, 4), 0, 4);
  for (; at < bytes; at += 4) store<i32>(to + at, load<i32>(from + at));
}

/** The place of the first item of an ascending list that is `value` or more. */
export function placeOf(list: List<i32>, value: i32): i32 {
  let low = 0;
  // No branch on the items, since the processor could only guess it.
  for (let left = list.length; left > 0; left >>= 1) {
    low += select(left - (left >> 1), 0, list[low + (left >> 1)] < value);
  }
  return low;
}

/** So many empty lists. */
export function lists<T>(count: i32): List<List<T>> {
  const all = new List<List<T>>(count);
  while (all.length < count) all.push(new List<T>(0));
  return all;
}
