// All that crosses to or from the host is a message of 32-bit words, where a list starts with its
// count. scripts/messages has their schema, and host/threads/message.ts is the other end.
import { Ints, List } from "./list";
import { startAfresh } from "./scratch";

/** A large count takes two words. */
const HALF: f64 = 2147483648;

/** Starts a call from the host. */
export function request<T>(address: usize, words: i32): T {
  startAfresh();
  return parse<T>(address, words);
}

/** Ends one. The address is that of the answer's length, which its words follow, or 0 for none. */
export function answer<T>(value: T | null): usize {
  if (!value) return 0;
  const message = new Writer();
  message.packed<T>(value);
  return message.address;
}

export function parse<T>(address: usize, words: i32): T {
  const message = new Reader(address, address + ((words as usize) << 2));
  const value = message.message<T>();
  assert(message.isAtEnd, "a message was not fully read");
  return value;
}

/** Lists and records stay where they are in the message. */
@unmanaged
export class Reader {
  constructor(
    private at: usize,
    private readonly end: usize,
  ) {}

  get isAtEnd(): bool {
    return this.at === this.end;
  }

  int(): i32 {
    return load<i32>(this.skip(1, 4));
  }

  flag(): bool {
    return this.int() !== 0;
  }

  large(): f64 {
    return (this.int() as f64) * HALF + (this.int() as f64);
  }

  pointer<T>(): T {
    const address = this.int() as usize;
    assert(address !== 0, "a message points at address 0");
    return changetype<T>(address);
  }

  list(): List<i32> {
    const length = this.int();
    const list = new List<i32>(length, this.skip(length, 4));
    list.length = length;
    return list;
  }

  lists(): List<List<i32>> {
    const count = this.int();
    const lists = new List<List<i32>>(count);
    while (lists.length < count) lists.push(this.list());
    return lists;
  }

  ints(): Ints {
    return changetype<Ints>(this.skip(this.int(), 4));
  }

  record<T>(): T {
    return changetype<T>(this.skip(1, offsetof<T>()));
  }

  records<T>(): List<T> {
    return this.recordsOf<T>(this.int());
  }

  /** Records that the host keeps as their words. */
  rows<T>(): List<T> {
    return this.recordsOf<T>(this.int() / ((offsetof<T>() >> 2) as i32));
  }

  private recordsOf<T>(count: i32): List<T> {
    const records = new List<T>(count);
    for (let at = this.skip(count, offsetof<T>()); records.length < count; at += offsetof<T>()) {
      records.push(changetype<T>(at));
    }
    return records;
  }

  message<T>(): T {
    const value = instantiate<T>();
    value.read(this);
    return value;
  }

  messages<T>(): List<T> {
    const count = this.int();
    const messages = new List<T>(count);
    while (messages.length < count) messages.push(this.message<T>());
    return messages;
  }

  packed<T>(): T {
    const words = this.ints();
    return parse<T>(changetype<usize>(words), words.length);
  }

  shared<T>(): T {
    const words = this.pointer<Ints>();
    return parse<T>(changetype<usize>(words), words.length);
  }

  /** Returns where the items start. */
  @inline
  private skip(count: i32, size: usize): usize {
    const at = this.at;
    if (!ASC_NO_ASSERT) assert((count as usize) <= (this.end - at) / size, "a message ends early");
    this.at = at + (count as usize) * size;
    return at;
  }
}

/** Holds the answer for a usual net. */
const FIRST_WORDS = 1 << 12;

@unmanaged
export class Writer {
  private readonly words: List<i32> = new List<i32>(FIRST_WORDS);

  get address(): usize {
    return this.words.items;
  }

  @inline
  int(value: i32): void {
    this.words.push(value);
  }

  flag(value: bool): void {
    this.int(i32(value));
  }

  large(value: f64): void {
    const high = Math.floor(value / HALF);
    this.int(high as i32);
    this.int((value - high * HALF) as i32);
  }

  pointer<T>(value: T): void {
    this.int(changetype<usize>(value) as i32);
  }

  list(values: List<i32>): void {
    this.int(values.length);
    this.words.pushAll(values);
  }

  lists(lists: List<List<i32>>): void {
    this.int(lists.length);
    for (let at = 0; at < lists.length; at++) this.list(lists[at]);
  }

  record<T>(record: T): void {
    for (let at: usize = 0; at < offsetof<T>(); at += 4) {
      this.int(load<i32>(changetype<usize>(record) + at));
    }
  }

  records<T>(records: List<T>): void {
    this.int(records.length);
    for (let at = 0; at < records.length; at++) this.record<T>(records[at]);
  }

  rows<T>(records: List<T>): void {
    this.int(records.length * ((offsetof<T>() >> 2) as i32));
    for (let at = 0; at < records.length; at++) this.record<T>(records[at]);
  }

  message<T>(value: T): void {
    value.write(this);
  }

  messages<T>(values: List<T>): void {
    this.int(values.length);
    for (let at = 0; at < values.length; at++) values[at].write(this);
  }

  packed<T>(value: T): void {
    this.int(0);
    const start = this.words.length;
    value.write(this);
    this.words[start - 1] = this.words.length - start;
  }
}
