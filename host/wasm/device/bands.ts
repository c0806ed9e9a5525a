// Sorts a level's boxes into bands of rows, so that a PE reads only those that may touch a tile.
import { RegionBox } from "../generated/job";
import { BAND_TRACK_BITS } from "../generated/layout";
import { List, lists } from "../lib/list";

const TRACK_BITS_IN_A_ROW = 2;
const MOST_SHIFT = BAND_TRACK_BITS - TRACK_BITS_IN_A_ROW;
/** A PE reads so few boxes in less time than it takes to load more bands. */
const FEW_BOXES = 6;

@unmanaged
export class Bands {
  /** A band has 2 to this power rows. */
  shift: i32 = 0;
  /** The number of the first, counted from row 0. */
  first: i32 = 0;
  /** By band: the boxes that reach into it. */
  members: List<List<RegionBox>> = lists<RegionBox>(0);
  /** One for each band, and one for each of its boxes. */
  entries: i32 = 0;

  get trackBits(): i32 {
    return this.shift + TRACK_BITS_IN_A_ROW;
  }
}

export function bandsOf(boxes: List<RegionBox>): Bands {
  const bands = new Bands();
  if (boxes.length === 0) return bands;
  let lowest = i32.MAX_VALUE;
  let highest = 0;
  let tracks: i64 = 0;
  for (let at = 0; at < boxes.length; at++) {
    lowest = min(lowest, boxes[at].firstTrack);
    highest = max(highest, boxes[at].lastTrack);
    tracks += boxes[at].lastTrack - boxes[at].firstTrack + 1;
  }
  // Bands narrower than the boxes only repeat them, and more bands than boxes are mostly empty.
  const wanted = max(tracks, (highest - lowest + 1) as i64);
  if (boxes.length <= FEW_BOXES) bands.shift = MOST_SHIFT;
  while (bands.shift < MOST_SHIFT && (boxes.length as i64) << bands.trackBits < wanted)
    bands.shift++;
  const bits = bands.trackBits;
  bands.first = lowest >> bits;
  bands.members = lists<RegionBox>((highest >> bits) - bands.first + 1);
  bands.entries = bands.members.length;
  for (let at = 0; at < boxes.length; at++) {
    const box = boxes[at];
    for (let band = box.firstTrack >> bits; band <= box.lastTrack >> bits; band++) {
      bands.members[band - bands.first].push(box);
      bands.entries++;
    }
  }
  return bands;
}
