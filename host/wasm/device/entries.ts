import { BEAT_BYTES, ENTRIES_PER_BEAT, ENTRY_BITS, SEAL } from "../generated/layout";
import { List } from "../lib/list";
import { takeMany } from "../lib/scratch";

/** Appends structs of whole entries to a table. No field may straddle two entries. */
@unmanaged
export class EntryWriter {
  count: i32 = 0;
  /** False once a value was too large for its field. */
  fits: bool = true;
  /** 64 bits for each. */
  private readonly entries: usize;
  private readonly beats: i32;
  /** Of the struct that was opened last. */
  private first: i32 = 0;

  constructor(entries: i32) {
    const beats = (entries + ENTRIES_PER_BEAT - 1) / ENTRIES_PER_BEAT;
    this.beats = beats;
    this.entries = takeMany(beats * ENTRIES_PER_BEAT, 8);
    for (let at = 0; at < beats * ENTRIES_PER_BEAT; at++) store<u64>(this.addressOf(at), 0);
  }

  open(bits: i32): void {
    this.first = this.count;
    this.count += bits / ENTRY_BITS;
  }

  /** generated/layout.ts has the fields. `within` is one that holds this field's struct. */
  @inline
  set(field: i32, value: i32, within: i32 = 0): void {
    const offset = (field >> 8) + (within >> 8);
    const address = this.addressOf(this.first + offset / ENTRY_BITS);
    if (value >>> (field & 0xff) !== 0) this.fits = false;
    store<u64>(address, load<u64>(address) | ((value as u32 as u64) << (offset % ENTRY_BITS)));
  }

  /** The words of its beats. */
  sealed(): List<i32> {
    const words = new List<i32>((this.beats * BEAT_BYTES) >> 2);
    words.length = (this.beats * BEAT_BYTES) >> 2;
    for (let beat = 0; beat < this.beats; beat++) {
      const start = words.items + beat * BEAT_BYTES;
      let folded: u64 = 0;
      // Word by word of 64 bits, each of which has the end of one entry and the start of the next.
      for (let at = 0; at < ENTRIES_PER_BEAT; at++) {
        const entry = this.addressOf(beat * ENTRIES_PER_BEAT + at);
        const written = (64 - ENTRY_BITS) * at;
        let word = load<u64>(entry) >> written;
        if (at + 1 < ENTRIES_PER_BEAT) word |= load<u64>(entry, 8) << (ENTRY_BITS - written);
        store<u64>(start + (at << 3), word);
        folded ^= word;
      }
      store<u16>(start + BEAT_BYTES - 2, sealFor(folded));
    }
    return words;
  }

  @inline
  private addressOf(entry: i32): usize {
    return this.entries + ((entry as usize) << 3);
  }
}

/** `folded` is the exclusive or of the rest of a beat. */
export function sealFor(folded: u64): i32 {
  const half = (folded ^ (folded >> 32)) as i32;
  return half ^ (half >>> 16) ^ SEAL;
}
