// Generated from scripts/messages by `npm run generate`.

import { Grid } from "../grid/grid";
import { Job } from "../job/job";
import { Ints, List } from "../lib/list";
import { Reader, Writer } from "../lib/message";

/** A job to search. */
@unmanaged
export class Search {
  job: Job = changetype<Job>(0);

  read(message: Reader): void {
    this.job = message.packed<Job>();
  }
}

/** The result of a search. */
@unmanaged
export class Found {
  cost: f64;
  expansions: f64;
  paths: List<List<i32>> = changetype<List<List<i32>>>(0);

  write(message: Writer): void {
    message.large(this.cost);
    message.large(this.expansions);
    message.lists(this.paths);
  }
}

/** A grid, and the device that its jobs are for. */
@unmanaged
export class Packing {
  grid: Grid = changetype<Grid>(0);
  /** The device counts coordinates from here. */
  cornerX: i32;
  cornerY: i32;
  /** By level: the number of its first quad of tracks. */
  trackQuads: Ints = changetype<Ints>(0);
  stopQuads: Ints = changetype<Ints>(0);
  /** device/region/limits.ts explains these. */
  mostPins: i32;
  mostListed: i32;

  read(message: Reader): void {
    this.grid = message.message<Grid>();
    this.cornerX = message.int();
    this.cornerY = message.int();
    this.trackQuads = message.ints();
    this.stopQuads = message.ints();
    this.mostPins = message.int();
    this.mostListed = message.int();
  }
}

/** A job as a device reads it. */
@unmanaged
export class RegionTable {
  entries: i32;
  /** No fewer than those inside its region. */
  vertices: f64;
  words: List<i32> = changetype<List<i32>>(0);

  write(message: Writer): void {
    message.int(this.entries);
    message.large(this.vertices);
    message.list(this.words);
  }
}

/** A job that a device is about to get. */
@unmanaged
export class Needs {
  /** The device has nothing of the grid. */
  isNew: bool;
  job: Job = changetype<Job>(0);

  read(message: Reader): void {
    this.isNew = message.flag();
    this.job = message.packed<Job>();
  }
}

/** Tiles whose numbers follow each other. */
@unmanaged
export class TileRun {
  firstTile: i32;
  tiles: i32;
}

/** Tiles that a device lacks. */
@unmanaged
export class StaleTiles {
  /** Where in the arena their beats lie, run after run. */
  address: usize;
  runs: List<TileRun> = changetype<List<TileRun>>(0);
  /** It takes another call to get them all. */
  hasMore: bool;

  write(message: Writer): void {
    message.pointer<usize>(this.address);
    message.rows<TileRun>(this.runs);
    message.flag(this.hasMore);
  }
}

/** The paths that a device found for a job. */
@unmanaged
export class Claim {
  job: Job = changetype<Job>(0);
  paths: List<List<i32>> = changetype<List<List<i32>>>(0);

  read(message: Reader): void {
    this.job = message.packed<Job>();
    this.paths = message.lists();
  }
}

/** On a claim. */
@unmanaged
export class Verdict {
  isSound: bool;

  write(message: Writer): void {
    message.flag(this.isSound);
  }
}
