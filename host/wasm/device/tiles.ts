// Finds the pairs of tiles that a job's boxes touch and that a device lacks, and writes their beats.
import { CHANGED, CONFLICTS, COPIED, CUT, EDGE_KINDS } from "../../kernel/region/state";
import { RegionBox } from "../generated/job";
import { BEAT_BYTES } from "../generated/layout";
import { StaleTiles, TileRun } from "../generated/search";
import { flagAddressOf, KIND_BYTES, TRACK_BYTES } from "../grid/chunks";
import { grid } from "../grid/grid";
import { statesAt } from "../grid/states";
import { List, prefetch } from "../lib/list";
import { takeMany } from "../lib/scratch";
import { sealFor } from "./entries";

/** Of one call, which bounds the memory that it takes. */
const MOST_TILES = 1 << 13;
const BOTH_COPIED = COPIED | (COPIED << 8);
const PAIR_STOPS = 8;
/** Their states are asked for together, and must stay in the processor's cache. */
const PAIRS_AT_ONCE = 64;

/** The device has lost its tiles. */
export function forgetTiles(): void {
  for (let tile = 0; tile < grid.tiles; tile++) {
    if (load<u8>(flagAddressOf(tile)) === COPIED) store<u8>(flagAddressOf(tile), CHANGED);
  }
}

export function staleTiles(boxes: List<RegionBox>): StaleTiles {
  const runs = new List<TileRun>(64);
  const pairs = new List<usize>(256);
  const hasMore = claimStale(boxes, runs, pairs);
  const address = takeMany(2 * pairs.length, BEAT_BYTES);
  for (let first = 0; first < pairs.length; first += PAIRS_AT_ONCE) {
    const end = min(pairs.length, first + PAIRS_AT_ONCE);
    for (let at = first; at < end; at++) {
      for (let kind = 0; kind < EDGE_KINDS; kind++) prefetch(pairs[at] + kind * KIND_BYTES);
    }
    for (let at = first; at < end; at++) writePair(address + 2 * at * BEAT_BYTES, pairs[at]);
  }
  return { address, runs, hasMore };
}

/** Flags them as sent, and lists their states' addresses. Returns whether it had to leave any. */
function claimStale(boxes: List<RegionBox>, runs: List<TileRun>, pairs: List<usize>): bool {
  for (let at = 0; at < boxes.length; at++) {
    const box = boxes[at];
    if (box.kind === CUT) continue;
    const level = grid.levels[box.level];
    for (let track = box.firstTrack & ~3; track <= box.lastTrack; track += 4) {
      let stop = box.firstStop & -PAIR_STOPS;
      for (
        let tile = level.tileAt(track, stop);
        stop <= box.lastStop;
        stop += PAIR_STOPS, tile += 2
      ) {
        if ((load<u16>(flagAddressOf(tile)) as i32) === BOTH_COPIED) continue;
        if (2 * pairs.length === MOST_TILES) return true;
        // First the flags: another thread may be writing states of these tiles that the job won't read.
        atomic.store<u16>(flagAddressOf(tile), BOTH_COPIED as u16);
        pairs.push(statesAt(level, track, stop));
        if (runs.length > 0 && runs.last.firstTile + runs.last.tiles === tile) runs.last.tiles += 2;
        else runs.push({ firstTile: tile, tiles: 2 });
      }
    }
  }
  return false;
}

/** A beat has 16 bytes for each kind of edge, track by track, and then the seal. */
function writePair(beats: usize, steps: usize): void {
  let states = steps;
  let foldedFirst = i32x4.splat(0);
  let foldedSecond = foldedFirst;
  for (let kind = 0; kind < EDGE_KINDS; kind++, states += KIND_BYTES) {
    const lower = twoTracksAt(states);
    const upper = twoTracksAt(states + 2 * TRACK_BYTES);
    const first = i32x4.shuffle(lower, upper, 0, 2, 4, 6);
    const second = i32x4.shuffle(lower, upper, 1, 3, 5, 7);
    v128.store(beats + 16 * kind, first);
    v128.store(beats + 16 * kind + BEAT_BYTES, second);
    foldedFirst = v128.xor(foldedFirst, first);
    foldedSecond = v128.xor(foldedSecond, second);
  }
  seal(beats, foldedFirst);
  seal(beats + BEAT_BYTES, foldedSecond);
}

function twoTracksAt(states: usize): v128 {
  return i8x16.narrow_i16x8_u(bytesOf(v128.load(states)), bytesOf(v128.load(states + TRACK_BYTES)));
}

/** The high byte of a state has the device's fields, but for the top bit of the conflict count. */
function bytesOf(states: v128): v128 {
  const conflicts = i16x8.splat(CONFLICTS as i16);
  const inConflict = i16x8.shr_u(i16x8.add(v128.and(states, conflicts), conflicts), 9);
  return v128.or(i16x8.shr_u(states, 8), inConflict);
}

/** Writes a beat's last 16 bytes. `folded` is the exclusive or of those before them. */
function seal(beat: usize, folded: v128): void {
  const word = sealFor(i64x2.extract_lane(folded, 0) ^ i64x2.extract_lane(folded, 1));
  v128.store(beat + BEAT_BYTES - 16, i16x8.replace_lane(i32x4.splat(0), 7, word as i16));
}
