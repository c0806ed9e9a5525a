// Adds to the conflict counts of states. They lie far apart in memory, and to wait for each in turn
// would take ten times as long as the work. So the changes queue up, and their memory is asked for all
// at once. They are atomic and their order makes no difference, so any threads may count side by side.
import { CONFLICTS, HISTORY_SHIFT } from "../../kernel/region/state";
import { Ints, lasting, prefetch } from "../lib/list";
import { chunkAt, flagTiles, ownChunkAt, TRACK_BYTES } from "./chunks";
import { grid } from "./grid";

/** Their memory must still be in the processor's cache when their turn comes. */
const MOST_QUEUED = 256;
/** A word of 64 bits holds four states. This has the lowest bit of each. */
const EACH: u64 = 0x0001_0001_0001_0001;

/** Some tracks and stops of one kind in a chunk. */
@unmanaged
class Swath {
  chunk: i32;
  /** The chunk's first, and how many its level has in a row. */
  tile: i32;
  tileColumns: i32;
  offset: u16;
  tracks: u8;
  stops: u8;
}

let swaths: usize = 0;
let swathCount = 0;
/** The addresses of accesses' states. */
let singles = changetype<Ints>(0);
let singleCount = 0;
/** What each of them is to gain: 1, or -1. */
let amount = 0;

export function prepareCounts(): void {
  swaths = changetype<usize>(lasting(MOST_QUEUED * ((offsetof<Swath>() >> 2) as i32)));
  singles = lasting(MOST_QUEUED);
}

/** All that is queued from here to `endCounts` gains this much. */
export function startCounts(gain: i32): void {
  amount = gain;
  swathCount = 0;
  singleCount = 0;
}

export function endCounts(): void {
  countSwaths();
  countSingles();
}

export function queueSwath(
  chunk: i32,
  tile: i32,
  tileColumns: i32,
  offset: usize,
  tracks: i32,
  stops: i32,
): void {
  if (swathCount === MOST_QUEUED) countSwaths();
  const swath = swathAt(swathCount++);
  swath.chunk = chunk;
  swath.tile = tile;
  swath.tileColumns = tileColumns;
  swath.offset = offset as u16;
  swath.tracks = tracks as u8;
  swath.stops = stops as u8;
}

export function queueSingle(address: usize): void {
  if (singleCount === MOST_QUEUED) countSingles();
  singles[singleCount++] = address as i32;
}

function swathAt(index: i32): Swath {
  return changetype<Swath>(swaths + index * offsetof<Swath>());
}

function countSwaths(): void {
  const count = swathCount;
  swathCount = 0;
  for (let at = 0; at < count; at++) prefetch(grid.chunks.addressOf(swathAt(at).chunk));
  for (let at = 0; at < count; at++) {
    const swath = swathAt(at);
    const first = chunkAt(swath.chunk) + swath.offset;
    prefetch(first);
    prefetch(first + (swath.tracks - 1) * TRACK_BYTES);
  }
  for (let at = 0; at < count; at++) {
    const swath = swathAt(at);
    const firstStop = (swath.offset & (TRACK_BYTES - 1)) >> 1;
    const low = lanesBetween(firstStop, firstStop + swath.stops);
    const high = lanesBetween(firstStop - 4, firstStop + swath.stops - 4);
    let row = ownChunkAt(swath.chunk) + (swath.offset & -TRACK_BYTES);
    for (const end = row + swath.tracks * TRACK_BYTES; row < end; row += TRACK_BYTES) {
      if (low !== 0) countLanes(row, low);
      if (high !== 0) countLanes(row + 8, high);
    }
  }
  // Not among the atomic changes, each of which would wait for the stores before it.
  for (let at = 0; at < count; at++) {
    const swath = swathAt(at);
    flagTiles(swath.tile, swath.tileColumns, swath.offset, swath.tracks, swath.stops);
  }
}

function countSingles(): void {
  const count = singleCount;
  singleCount = 0;
  for (let at = 0; at < count; at++) prefetch(singles[at] as usize);
  for (let at = 0; at < count; at++) {
    const address = singles[at] as usize;
    countLanes(address & -8, (1 as u64) << (((address & 7) as u64) << 3));
  }
}

/** The lowest bit of each state of a word, from the first up to, but without, the end one. */
function lanesBetween(first: i32, end: i32): u64 {
  return lanesBelow(end) & ~lanesBelow(first);
}

function lanesBelow(end: i32): u64 {
  return select<u64>(EACH >> ((64 - 16 * min(4, end)) as u64), 0, end > 0);
}

/** A count stays at its field's limit, and never falls below zero, so the history is safe from it. */
function countLanes(address: usize, lanes: u64): void {
  const fields = EACH * (CONFLICTS as u64);
  for (let seen = load<u64>(address), states = ~seen; seen !== states; ) {
    states = seen;
    // Each sum carries into the bit above the field: if the count is at the limit, or above zero.
    const moving = lanes & ~(((states & fields) + EACH) >> HISTORY_SHIFT);
    const above = ((states & fields) + fields) >> HISTORY_SHIFT;
    assert(amount > 0 || (lanes & ~above) === 0, "a shape was lifted that had not been put");
    const counted = amount > 0 ? states + moving : states - (moving & above);
    seen = atomic.cmpxchg<u64>(address, states, counted);
  }
}
