// Which vertices a job's boxes hold. Nothing is worked out for a tile until it is asked for.
import { CUT, GUIDE, GUIDED_SHIFT } from "../../kernel/region/state";
import { RegionBox } from "../generated/job";
import { GridPoint, grid } from "../grid/grid";
import { filled, Ints, List } from "../lib/list";

/** A band has 16 tracks, about as many as a guide is wide. */
const BAND_SHIFT = 4;
/** A mask has a group of four bits for each track. This has the lowest bit of each. */
const EVERY_TRACK = 0x1111;

@unmanaged
class Member {
  constructor(
    readonly box: RegionBox,
    readonly next: Member | null,
  ) {}
}

@unmanaged
class Stretch {
  first: i32;
  last: i32;
}

@unmanaged
export class Region {
  /** By level: the range of bands that have any box, and where it starts in `bands`. */
  private readonly firstBands: Ints = filled(grid.levels.length, i32.MAX_VALUE);
  private readonly lastBands: Ints = filled(grid.levels.length, -1);
  private readonly starts: Ints = filled(grid.levels.length, 0);
  /** The boxes that reach into each band. */
  private readonly bands: List<Member | null> = new List<Member | null>(64);
  /** The tile that `bitsAt` was last asked of. */
  private tile: i32 = -1;
  private masks: i32 = 0;

  constructor(boxes: List<RegionBox>) {
    const firstBands = this.firstBands;
    const lastBands = this.lastBands;
    const bands = this.bands;
    for (let at = 0; at < boxes.length; at++) {
      const box = boxes[at];
      firstBands[box.level] = min(firstBands[box.level], box.firstTrack >> BAND_SHIFT);
      lastBands[box.level] = max(lastBands[box.level], box.lastTrack >> BAND_SHIFT);
    }
    for (let level = 0; level < firstBands.length; level++) {
      this.starts[level] = bands.length - firstBands[level];
      for (let band = firstBands[level]; band <= lastBands[level]; band++) bands.push(null);
    }
    for (let at = 0; at < boxes.length; at++) {
      const box = boxes[at];
      const start = this.starts[box.level];
      const last = start + (box.lastTrack >> BAND_SHIFT);
      for (let band = start + (box.firstTrack >> BAND_SHIFT); band <= last; band++) {
        bands[band] = new Member(box, bands[band]);
      }
    }
  }

  /**
   * For the tile that starts at this track and stop: a bit for each vertex in the region, and from
   * `GUIDED_SHIFT` for each in a guide.
   */
  masksAt(level: i32, track: i32, stop: i32): i32 {
    const band = track >> BAND_SHIFT;
    if (band < this.firstBands[level] || band > this.lastBands[level]) return 0;
    let masks = 0;
    let cut = 0;
    let member = this.bands[this.starts[level] + band];
    while (member) {
      const box = member.box;
      member = member.next;
      const firstStop = max(0, box.firstStop - stop);
      const lastStop = min(3, box.lastStop - stop);
      const firstTrack = max(0, box.firstTrack - track);
      const lastTrack = min(3, box.lastTrack - track);
      if (((lastStop - firstStop) | (lastTrack - firstTrack)) < 0) continue;
      const tracks = bitsFromTo(4 * firstTrack, 4 * lastTrack) & EVERY_TRACK;
      const bits = tracks * bitsFromTo(firstStop, lastStop);
      if (box.kind === CUT) cut |= bits;
      else masks |= box.kind === GUIDE ? bits | (bits << GUIDED_SHIFT) : bits;
    }
    return masks & ~(cut | (cut << GUIDED_SHIFT));
  }

  /**
   * For a region with no cuts: the first stops of a track, from `stop` on, that are all inside, as far
   * as they go. If there are none, they start past every stop.
   */
  stretchOf(level: i32, track: i32, stop: i32): Stretch {
    const stretch: Stretch = { first: i32.MAX_VALUE, last: -1 };
    const band = track >> BAND_SHIFT;
    if (band < this.firstBands[level] || band > this.lastBands[level]) return stretch;
    const members = this.bands[this.starts[level] + band];
    let member = members;
    while (member) {
      const box = member.box;
      member = member.next;
      if (hasTrack(box, track) && box.lastStop >= stop)
        stretch.first = min(stretch.first, max(stop, box.firstStop));
    }
    if (stretch.first === i32.MAX_VALUE) return stretch;
    stretch.last = stretch.first;
    for (let known = -1; stretch.last > known; ) {
      known = stretch.last;
      member = members;
      while (member) {
        const box = member.box;
        member = member.next;
        if (hasTrack(box, track) && box.firstStop <= stretch.last + 1)
          stretch.last = max(stretch.last, box.lastStop);
      }
    }
    return stretch;
  }

  /** Whether all of a track's stops from the first to the last are inside. */
  hasStops(level: i32, track: i32, first: i32, last: i32): bool {
    for (let stop = first & ~3; stop <= last; stop += 4) {
      const wanted = bitsFromTo(max(0, first - stop), min(3, last - stop)) << (4 * (track & 3));
      if ((~this.masksAt(level, track & ~3, stop) & wanted) !== 0) return false;
    }
    return true;
  }

  contains(point: GridPoint): bool {
    return (this.bitsAt(point) & 1) !== 0;
  }

  isGuided(point: GridPoint): bool {
    return (this.bitsAt(point) & (1 << GUIDED_SHIFT)) !== 0;
  }

  private bitsAt(point: GridPoint): i32 {
    const place = point.place;
    if (place >> 4 !== this.tile) {
      this.tile = place >> 4;
      this.masks = this.masksAt(point.level.index, point.track & ~3, point.stop & ~3);
    }
    return this.masks >> (place & 15);
  }
}

function hasTrack(box: RegionBox, track: i32): bool {
  return box.firstTrack <= track && track <= box.lastTrack;
}

function bitsFromTo(low: i32, high: i32): i32 {
  return (2 << high) - (1 << low);
}
