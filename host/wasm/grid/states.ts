// The edges' states. Threads share them without locks, since the schedule keeps apart the nets that
// run together.
import {
  BLOCKED,
  CHANGED,
  CHUNK_SIDE,
  CONFLICTS,
  CONTESTED_HISTORY,
  EDGE_KINDS,
  HISTORY,
  HISTORY_SHIFT,
  SUSPECT,
} from "../../kernel/region/state";
import { Penalties } from "../generated/job";
import { accesses } from "./accesses";
import {
  blockInChunk,
  chunkAt,
  flagAddressOf,
  flagTiles,
  offsetInChunk,
  ownChunkAt,
} from "./chunks";
import { queueSwath } from "./counts";
import { grid } from "./grid";
import { Level } from "./level";

/** For reading: the address of the state of a vertex's step. chunks.ts tells where the others lie. */
export function statesAt(level: Level, track: i32, stop: i32): usize {
  return chunkAt(level.chunkOf(track, stop)) + offsetInChunk(0, track, stop);
}

export function stateAt(level: Level, track: i32, stop: i32, kind: i32): i32 {
  return load<u16>(chunkAt(level.chunkOf(track, stop)) + offsetInChunk(kind, track, stop));
}

export function accessAddressOf(edge: i32): usize {
  const access = edge - grid.gridEdges;
  assert((access as u32) < (accesses.vertexOfAccess.length as u32), "there is no such access");
  return accesses.states + ((access as usize) << 1);
}

export function stateOf(edge: i32): i32 {
  if (edge >= grid.gridEdges) return load<u16>(accessAddressOf(edge));
  const owner = grid.ownerOf(edge);
  return stateAt(owner.level, owner.track, owner.stop, edge % EDGE_KINDS);
}

function setState(edge: i32, state: i32): void {
  if (edge >= grid.gridEdges) {
    store<u16>(accessAddressOf(edge), state);
    return;
  }
  const owner = grid.ownerOf(edge);
  const chunk = ownChunkAt(owner.level.chunkOf(owner.track, owner.stop));
  store<u16>(chunk + offsetInChunk(edge % EDGE_KINDS, owner.track, owner.stop), state);
  store<u8>(flagAddressOf(owner.tile), CHANGED);
}

/** An `amount` that marks a fixed shape. A route's is 1, or -1 to take it off again. */
export const FIXED = 0;

/** Stamps the edges of one kind from the first track and stop up to, but without, the end ones. */
export function stampEdges(
  level: Level,
  kind: i32,
  firstTrack: i32,
  endTrack: i32,
  firstStop: i32,
  endStop: i32,
  amount: i32,
): void {
  if (firstTrack >= endTrack || firstStop >= endStop) return;
  assert(firstTrack >= 0 && endTrack <= level.tracks.length, "a stamp runs off its level");
  assert(firstStop >= 0 && endStop <= level.stops.length, "a stamp runs off its track");
  for (let track = firstTrack; track < endTrack; track = (track | 7) + 1) {
    const tracks = min(endTrack, (track | 7) + 1) - track;
    let chunk = level.chunkOf(track, firstStop);
    for (let stop = firstStop; stop < endStop; stop = (stop | 7) + 1, chunk++) {
      const stops = min(endStop, (stop | 7) + 1) - stop;
      const offset = offsetInChunk(kind, track, stop);
      const tile = level.tileAt(track & -CHUNK_SIDE, stop & -CHUNK_SIDE);
      if (amount === FIXED) {
        blockInChunk(chunk, offset, tracks, stops);
        flagTiles(tile, level.tileColumns, offset, tracks, stops);
      } else queueSwath(chunk, tile, level.tileColumns, offset, tracks, stops);
    }
  }
}

/** Makes an edge that took part in a violation dearer from now on, for every net. */
export function blame(edge: i32, wasForeseen: bool): void {
  const state = stateOf(edge);
  const history = (state & HISTORY) >> HISTORY_SHIFT;
  const isRelapse = !wasForeseen && (state & SUSPECT) !== 0;
  // Two edges of one net that clash are blamed together. Equal steps would never part them.
  const step = isRelapse ? 1 + (((edge + history) * (0x9e3779b1 as i32)) >>> 29) : 1;
  const raised = state + (min(step, (HISTORY >> HISTORY_SHIFT) - history) << HISTORY_SHIFT);
  setState(edge, wasForeseen ? raised : raised | SUSPECT);
}

/** What an edge costs on top of its metal, for what is or was in its way. */
export function penaltyOf(state: i32, penalties: Penalties): i32 {
  let penalty = ((state & HISTORY) >> HISTORY_SHIFT) * penalties.history;
  if (state & CONFLICTS) penalty = CONTESTED_HISTORY * penalty + penalties.conflict;
  if (state & SUSPECT) penalty += penalties.suspect;
  if (state & BLOCKED) penalty += penalties.blocked;
  return penalty;
}
