// Generated from scripts/messages by `npm run generate`.

import type { MessageReader, MessageWriter } from "../../threads/message.js";
import type { Call } from "../../threads/wasm.js";

/** A `SearchLevel`, which explains the fields. */
export interface Level {
  readonly index: number;
  readonly horizontal: boolean;
  readonly tracks: ArrayLike<number>;
  readonly stops: ArrayLike<number>;
  readonly firstVertex: number;
  readonly firstTile: number;
  readonly turnsAbove: boolean;
  readonly trackAbove: ArrayLike<number>;
  readonly stopAbove: ArrayLike<number>;
  readonly wireCost: number;
  readonly jogCost: number;
  readonly viaCost: number;
  readonly minLength: number;
  readonly firstChunk: number;
  /** Chunks from one group of eight tracks to the next. */
  readonly chunkColumns: number;
}

export function writeLevel(message: MessageWriter, value: Level): void {
  message.int(value.index);
  message.flag(value.horizontal);
  message.list(value.tracks);
  message.list(value.stops);
  message.int(value.firstVertex);
  message.int(value.firstTile);
  message.flag(value.turnsAbove);
  message.list(value.trackAbove);
  message.list(value.stopAbove);
  message.int(value.wireCost);
  message.int(value.jogCost);
  message.int(value.viaCost);
  message.int(value.minLength);
  message.int(value.firstChunk);
  message.int(value.chunkColumns);
}

/** A `SearchGrid`, which explains the fields. */
export interface Grid {
  readonly chunks: Int32Array;
  readonly blankChunk: ArrayBufferView;
  readonly tileFlags: ArrayBufferView;
  /** Edges from this number on are pin accesses. */
  readonly gridEdges: number;
  readonly tiles: number;
  readonly outOfGuideWire: number;
  readonly outOfGuideVia: number;
  readonly levels: readonly Level[];
}

export function writeGrid(message: MessageWriter, value: Grid): void {
  message.int(value.chunks.byteOffset);
  message.int(value.blankChunk.byteOffset);
  message.int(value.tileFlags.byteOffset);
  message.int(value.gridEdges);
  message.int(value.tiles);
  message.int(value.outOfGuideWire);
  message.int(value.outOfGuideVia);
  message.int(value.levels.length);
  for (const item of value.levels) writeLevel(message, item);
}

/** What an edge costs on top of its metal. */
export interface Penalties {
  readonly conflict: number;
  readonly history: number;
  readonly suspect: number;
  readonly blocked: number;
}

export function writePenalties(message: MessageWriter, value: Penalties): void {
  const at = message.extend(4);
  const { buffer } = message;
  buffer[at] = value.conflict;
  buffer[at + 1] = value.history;
  buffer[at + 2] = value.suspect;
  buffer[at + 3] = value.blocked;
}

export function readPenalties(message: MessageReader): Penalties {
  return {
    conflict: message.int(),
    history: message.int(),
    suspect: message.int(),
    blocked: message.int(),
  };
}

/** A `RegionPin`, which explains the fields. */
export interface JobPin {
  readonly first: number;
  readonly end: number;
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  readonly lowest: number;
  readonly highest: number;
  readonly sources: readonly number[];
}

export function writeJobPin(message: MessageWriter, value: JobPin): void {
  message.int(value.first);
  message.int(value.end);
  message.int(value.x0);
  message.int(value.y0);
  message.int(value.x1);
  message.int(value.y1);
  message.int(value.lowest);
  message.int(value.highest);
  message.numbers(value.sources);
}

export function readJobPin(message: MessageReader): JobPin {
  return {
    first: message.int(),
    end: message.int(),
    x0: message.int(),
    y0: message.int(),
    x1: message.int(),
    y1: message.int(),
    lowest: message.int(),
    highest: message.int(),
    sources: message.numbers(),
  };
}

/** The tracks and stops from the first to the last, both included. */
export interface RegionBox {
  readonly level: number;
  readonly firstTrack: number;
  readonly lastTrack: number;
  readonly firstStop: number;
  readonly lastStop: number;
  /** `GUIDE`, `EXTRA` or `CUT`. */
  readonly kind: number;
}

export function writeRegionBox(message: MessageWriter, value: RegionBox): void {
  const at = message.extend(6);
  const { buffer } = message;
  buffer[at] = value.level;
  buffer[at + 1] = value.firstTrack;
  buffer[at + 2] = value.lastTrack;
  buffer[at + 3] = value.firstStop;
  buffer[at + 4] = value.lastStop;
  buffer[at + 5] = value.kind;
}

export function readRegionBox(message: MessageReader): RegionBox {
  return {
    level: message.int(),
    firstTrack: message.int(),
    lastTrack: message.int(),
    firstStop: message.int(),
    lastStop: message.int(),
    kind: message.int(),
  };
}

/** A `SearchLevel` explains the fields. */
export interface CostsOnLevel {
  readonly wireCost: number;
  readonly jogCost: number;
  readonly viaCost: number;
}

export function writeCostsOnLevel(message: MessageWriter, value: CostsOnLevel): void {
  const at = message.extend(3);
  const { buffer } = message;
  buffer[at] = value.wireCost;
  buffer[at + 1] = value.jogCost;
  buffer[at + 2] = value.viaCost;
}

export function readCostsOnLevel(message: MessageReader): CostsOnLevel {
  return { wireCost: message.int(), jogCost: message.int(), viaCost: message.int() };
}

/** A `RegionJob`, which explains the fields. */
export interface Job {
  readonly penalties: Penalties;
  readonly minAreaPenalty: number;
  readonly pins: readonly JobPin[];
  readonly accesses: Int32Array;
  readonly boxes: readonly RegionBox[];
  readonly levelCosts: readonly CostsOnLevel[];
}

export function writeJob(message: MessageWriter, value: Job): void {
  writePenalties(message, value.penalties);
  message.int(value.minAreaPenalty);
  message.int(value.pins.length);
  for (const item of value.pins) writeJobPin(message, item);
  message.list(value.accesses);
  message.int(value.boxes.length);
  for (const item of value.boxes) writeRegionBox(message, item);
  message.int(value.levelCosts.length);
  for (const item of value.levelCosts) writeCostsOnLevel(message, item);
}

export function readJob(message: MessageReader): Job {
  return {
    penalties: readPenalties(message),
    minAreaPenalty: message.int(),
    pins: message.many(readJobPin),
    accesses: message.list(),
    boxes: message.many(readRegionBox),
    levelCosts: message.many(readCostsOnLevel),
  };
}

/** A job to search. */
export interface Search {
  readonly job: Int32Array;
}

export function writeSearch(message: MessageWriter, value: Search): void {
  message.list(value.job);
}

/** The result of a search. */
export interface Found {
  readonly cost: number;
  readonly expansions: number;
  readonly paths: readonly (readonly number[])[];
}

export function readFound(message: MessageReader): Found {
  return {
    cost: message.large(),
    expansions: message.large(),
    paths: message.many((message) => message.numbers()),
  };
}

/** A grid, and the device that its jobs are for. */
export interface Packing {
  readonly grid: Grid;
  /** The device counts coordinates from here. */
  readonly cornerX: number;
  readonly cornerY: number;
  /** By level: the number of its first quad of tracks. */
  readonly trackQuads: ArrayLike<number>;
  readonly stopQuads: ArrayLike<number>;
  /** device/region/limits.ts explains these. */
  readonly mostPins: number;
  readonly mostListed: number;
}

export function writePacking(message: MessageWriter, value: Packing): void {
  writeGrid(message, value.grid);
  message.int(value.cornerX);
  message.int(value.cornerY);
  message.list(value.trackQuads);
  message.list(value.stopQuads);
  message.int(value.mostPins);
  message.int(value.mostListed);
}

/** A job as a device reads it. */
export interface RegionTable {
  readonly entries: number;
  /** No fewer than those inside its region. */
  readonly vertices: number;
  readonly words: Int32Array;
}

export function readRegionTable(message: MessageReader): RegionTable {
  return { entries: message.int(), vertices: message.large(), words: message.list() };
}

/** A job that a device is about to get. */
export interface Needs {
  /** The device has nothing of the grid. */
  readonly isNew: boolean;
  readonly job: Int32Array;
}

export function writeNeeds(message: MessageWriter, value: Needs): void {
  message.flag(value.isNew);
  message.list(value.job);
}

/** Tiles whose numbers follow each other. */
export interface TileRun {
  readonly firstTile: number;
  readonly tiles: number;
}

export const TILE_RUN_AT = { firstTile: 0, tiles: 1 } as const;
export const TILE_RUN_WORDS = 2;

export function readTileRun(message: MessageReader): TileRun {
  return { firstTile: message.int(), tiles: message.int() };
}

/** Tiles that a device lacks. */
export interface StaleTiles {
  /** Where in the arena their beats lie, run after run. */
  readonly address: number;
  readonly runs: Int32Array;
  /** It takes another call to get them all. */
  readonly hasMore: boolean;
}

export function readStaleTiles(message: MessageReader): StaleTiles {
  return { address: message.address(), runs: message.list(), hasMore: message.flag() };
}

/** The paths that a device found for a job. */
export interface Claim {
  readonly job: Int32Array;
  readonly paths: readonly (readonly number[])[];
}

export function writeClaim(message: MessageWriter, value: Claim): void {
  message.list(value.job);
  message.int(value.paths.length);
  for (const item of value.paths) message.numbers(item);
}

/** On a claim. */
export interface Verdict {
  readonly isSound: boolean;
}

export function readVerdict(message: MessageReader): Verdict {
  return { isSound: message.flag() };
}

/** Makes the instance a search. */
export const ATTACH_SEARCH: Call<Grid, undefined> = {
  name: "attachSearch",
  write: writeGrid,
  attaches: true,
};

/** Gives nothing if a pin is out of reach. */
export const SEARCH: Call<Search, Found | undefined> = {
  name: "search",
  write: writeSearch,
  read: readFound,
};

/** Makes the instance a packer. */
export const ATTACH_PACKER: Call<Packing, undefined> = {
  name: "attachPacker",
  write: writePacking,
  attaches: true,
};

/** Gives nothing for a job that the device can't take. */
export const PACK: Call<Search, RegionTable | undefined> = {
  name: "pack",
  write: writeSearch,
  read: readRegionTable,
};

/** Makes the instance a sender of tiles. */
export const ATTACH_SENDER: Call<Grid, undefined> = {
  name: "attachSender",
  write: writeGrid,
  attaches: true,
};

/** The tiles count as sent from here on. */
export const FIND_STALE: Call<Needs, StaleTiles> = {
  name: "findStale",
  write: writeNeeds,
  read: readStaleTiles,
};

/** The quick test of a device's result. */
export const CHECK_PATHS: Call<Claim, Verdict> = {
  name: "checkPaths",
  write: writeClaim,
  read: readVerdict,
};

/** The steps of a search, as a PE's region engine would take them. */
export interface Counts {
  readonly seeds: number;
  readonly expansions: number;
  /** Neighbours looked at, inside the region or not. */
  readonly offers: number;
  /** Entries queued, but for seeds and dives. */
  readonly pushes: number;
  readonly stalePops: number;
  /** Steps towards the pin that lead to the next vertex to expand. */
  readonly dives: number;
  /** Those that a PE would try, and that don't. */
  readonly failedDives: number;
  /** Pops of an entry that the pop before them led to. */
  readonly replays: number;
  /** The same for the pop before that one. */
  readonly lateReplays: number;
  /** The same for the two before that. */
  readonly laterReplays: number;
  /** Pairs of tiles with a vertex in the region, first needed by a seed. */
  readonly seedLoads: number;
  /** The same by an expansion. */
  readonly loads: number;
  /** Pairs of tiles without such a vertex. */
  readonly emptyLoads: number;
  /** Popped vertices that need one of `loads`. */
  readonly loadWaits: number;
  /** The same after a dive. */
  readonly diveWaits: number;
  /** Summed over the expansions: the pairs held by then, in units of 256. */
  readonly crowding: number;
}

export function readCounts(message: MessageReader): Counts {
  return {
    seeds: message.int(),
    expansions: message.int(),
    offers: message.int(),
    pushes: message.int(),
    stalePops: message.int(),
    dives: message.int(),
    failedDives: message.int(),
    replays: message.int(),
    lateReplays: message.int(),
    laterReplays: message.int(),
    seedLoads: message.int(),
    loads: message.int(),
    emptyLoads: message.int(),
    loadWaits: message.int(),
    diveWaits: message.int(),
    crowding: message.int(),
  };
}

/** The search for one pin. */
export interface Round {
  readonly expansions: number;
  /** Of tiles, that it holds. */
  readonly pairs: number;
  readonly mostQueued: number;
}

export function readRound(message: MessageReader): Round {
  return { expansions: message.int(), pairs: message.int(), mostQueued: message.int() };
}

/** A search's result, and what it did. */
export interface Tallied {
  readonly counts: Counts;
  readonly rounds: readonly Round[];
  /** Those that it needs: the level, a bit for stops, and 14 bits of the quad. */
  readonly quads: Int32Array;
  readonly isRouted: boolean;
  readonly cost: number;
  readonly paths: readonly (readonly number[])[];
}

export function readTallied(message: MessageReader): Tallied {
  return {
    counts: readCounts(message),
    rounds: message.many(readRound),
    quads: message.list(),
    isRouted: message.flag(),
    cost: message.large(),
    paths: message.many((message) => message.numbers()),
  };
}

/** Makes the instance a search that counts. */
export const ATTACH_TALLY: Call<Grid, undefined> = {
  name: "attachTally",
  write: writeGrid,
  attaches: true,
};

/** Searches a job, and counts. */
export const TALLY: Call<Search, Tallied> = {
  name: "tally",
  write: writeSearch,
  read: readTallied,
};
