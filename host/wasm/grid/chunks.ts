// The chunks that hold the states, as host/kernel/region/edge-states.ts tells. A shared chunk never
// changes. Whoever wants to write a state first gives that part of the grid a copy of its own.
import { BLOCKED, CHANGED, CHUNK_SIDE, CHUNK_STATES, OWN_CHUNK } from "../../kernel/region/state";
import { allocate } from "../host";
import { lasting, Records } from "../lib/list";
import { grid } from "./grid";

/** A chunk has its states by kind, then by track, and then by stop. */
export const TRACK_BYTES = 2 * CHUNK_SIDE;
export const KIND_BYTES = TRACK_BYTES * CHUNK_SIDE;
const CHUNK_BYTES = 2 * CHUNK_STATES;

/** An instance asks the host for room for so many at a time. */
const CHUNKS_PER_SLAB = 512;
let nextFree: usize = 0;
let slabEnd: usize = 0;

export function offsetInChunk(kind: i32, track: i32, stop: i32): usize {
  return kind * KIND_BYTES + (track & 7) * TRACK_BYTES + ((stop & 7) << 1);
}

/** A tile's flag tells a driver which states to send again. It is set after a state is written. */
export function flagAddressOf(tile: i32): usize {
  assert((tile as u32) < (grid.tiles as u32), "there is no such tile");
  return grid.tileFlags + tile;
}

/** For so many tracks and stops from `offset`, in the chunk that starts with `tile`. */
export function flagTiles(tile: i32, columns: i32, offset: usize, tracks: i32, stops: i32): void {
  const track = ((offset as i32) / TRACK_BYTES) & 7;
  const stop = ((offset as i32) >> 1) & 7;
  const lower = tile + (track >> 2) * columns;
  const upper = tile + ((track + tracks - 1) >> 2) * columns;
  const right = (stop + stops - 1) >> 2;
  store<u8>(flagAddressOf(lower + (stop >> 2)), CHANGED);
  store<u8>(flagAddressOf(lower + right), CHANGED);
  store<u8>(flagAddressOf(upper + (stop >> 2)), CHANGED);
  store<u8>(flagAddressOf(upper + right), CHANGED);
}

function addressIn(entry: i32): usize {
  return grid.blankChunk + (entry & ~OWN_CHUNK);
}

export function chunkAt(chunk: i32): usize {
  return addressIn(grid.chunks[chunk]);
}

/** For writing. */
export function ownChunkAt(chunk: i32): usize {
  const entry = grid.chunks[chunk];
  return addressIn(entry & OWN_CHUNK ? entry : makeOwn(chunk, entry));
}

function makeOwn(chunk: i32, shared: i32): i32 {
  const own = copyOf(shared) | OWN_CHUNK;
  const found = swap(chunk, shared, own);
  if (found === shared) return own;
  // Another thread was faster.
  nextFree -= CHUNK_BYTES;
  return found & OWN_CHUNK ? found : makeOwn(chunk, found);
}

/** Returns the entry that it found, and has changed it only if that is the one expected. */
function swap(chunk: i32, expected: i32, entry: i32): i32 {
  return atomic.cmpxchg<i32>(grid.chunks.addressOf(chunk), expected, entry);
}

function copyOf(entry: i32): i32 {
  if (nextFree === slabEnd) addSlab();
  const from = addressIn(entry);
  const to = nextFree;
  nextFree += CHUNK_BYTES;
  for (let at = 0; at < CHUNK_BYTES; at += 16) v128.store(to + at, v128.load(from + at));
  return (to - grid.blankChunk) as i32;
}

/** Each kind of a chunk fills whole lines of the processor's cache. */
function addSlab(): void {
  nextFree = (allocate(CHUNKS_PER_SLAB * CHUNK_BYTES + KIND_BYTES) + KIND_BYTES - 1) & -KIND_BYTES;
  slabEnd = nextFree + CHUNKS_PER_SLAB * CHUNK_BYTES;
}

/** What became of a shared chunk when some of its edges were blocked. */
@unmanaged
class Blocking {
  before: i32;
  /** Never zero. */
  edges: i32;
  after: i32;
}

const REMEMBERED_BITS = 12;
let blockings = changetype<Records<Blocking>>(0);

/**
 * Blocks so many tracks and stops from `offset`. A shape that crosses a chunk, such as a macro or
 * a rail, most likely does the same to the next, so the two go on sharing one.
 */
export function blockInChunk(chunk: i32, offset: usize, tracks: i32, stops: i32): void {
  const before = grid.chunks[chunk];
  const isCrossed = tracks === CHUNK_SIDE || stops === CHUNK_SIDE;
  if (isCrossed && (before & OWN_CHUNK) === 0) {
    if (swap(chunk, before, sharedAfter(before, offset, tracks, stops)) === before) return;
  }
  block(ownChunkAt(chunk) + offset, tracks, stops);
}

function sharedAfter(before: i32, offset: usize, tracks: i32, stops: i32): i32 {
  if (changetype<usize>(blockings) === 0) {
    const words = (offsetof<Blocking>() >> 2) as i32;
    blockings = changetype<Records<Blocking>>(lasting(words << REMEMBERED_BITS));
  }
  const edges = ((offset as i32) << 8) | (tracks << 4) | stops;
  const hash = (before * 8191 + edges) * (0x9e3779b1 as i32);
  const known = blockings[hash >>> (32 - REMEMBERED_BITS)];
  if (known.before === before && known.edges === edges) return known.after;
  known.before = before;
  known.edges = edges;
  known.after = copyOf(before);
  if (!block(addressIn(known.after) + offset, tracks, stops)) {
    nextFree -= CHUNK_BYTES;
    known.after = before;
  }
  return known.after;
}

/** Whether any of them was not blocked before. */
function block(first: usize, tracks: i32, stops: i32): bool {
  let common = BLOCKED;
  for (let row = first, end = first + tracks * TRACK_BYTES; row < end; row += TRACK_BYTES) {
    for (let at = row, rowEnd = row + (stops << 1); at < rowEnd; at += 2) {
      common &= load<u16>(at);
      store<u16>(at, load<u16>(at) | BLOCKED);
    }
  }
  return common === 0;
}
