// What the search, the packer and the sender of tiles take and give.
import {
  about,
  axis,
  bytes,
  flag,
  type Group,
  int,
  ints,
  large,
  list,
  lookup,
  message,
  numbers,
  packed,
  pointer,
  record,
  rows,
  table,
} from "./kinds.js";

const Level = message(
  "Level",
  "A `SearchLevel`, which explains the fields.",
  {
    index: int,
    horizontal: flag,
    tracks: axis,
    stops: axis,
    firstVertex: int,
    firstTile: int,
    turnsAbove: flag,
    trackAbove: lookup,
    stopAbove: lookup,
    wireCost: int,
    jogCost: int,
    viaCost: int,
    minLength: int,
    firstChunk: int,
    chunkColumns: about(int, "Chunks from one group of eight tracks to the next."),
  },
  { extendedIn: "grid/level" },
);

export const Grid = message(
  "Grid",
  "A `SearchGrid`, which explains the fields.",
  {
    chunks: table(),
    blankChunk: bytes,
    tileFlags: bytes,
    gridEdges: about(int, "Edges from this number on are pin accesses."),
    tiles: int,
    outOfGuideWire: int,
    outOfGuideVia: int,
    levels: list(Level),
  },
  { extendedIn: "grid/grid" },
);

export const Penalties = record("Penalties", "What an edge costs on top of its metal.", {
  conflict: int,
  history: int,
  suspect: int,
  blocked: int,
});

const JobPin = message("JobPin", "A `RegionPin`, which explains the fields.", {
  first: int,
  end: int,
  x0: int,
  y0: int,
  x1: int,
  y1: int,
  lowest: int,
  highest: int,
  sources: numbers,
});

const RegionBox = record(
  "RegionBox",
  "The tracks and stops from the first to the last, both included.",
  {
    level: int,
    firstTrack: int,
    lastTrack: int,
    firstStop: int,
    lastStop: int,
    kind: about(int, "`GUIDE`, `EXTRA` or `CUT`."),
  },
);

export const CostsOnLevel = record("CostsOnLevel", "A `SearchLevel` explains the fields.", {
  wireCost: int,
  jogCost: int,
  viaCost: int,
});

export const Job = message(
  "Job",
  "A `RegionJob`, which explains the fields.",
  {
    penalties: Penalties,
    minAreaPenalty: int,
    pins: list(JobPin),
    accesses: ints,
    boxes: list(RegionBox),
    levelCosts: list(CostsOnLevel),
  },
  { extendedIn: "job/job" },
);

export const Search = message("Search", "A job to search.", { job: packed(Job) });

const Found = message("Found", "The result of a search.", {
  cost: large,
  expansions: large,
  paths: list(numbers),
});

const Packing = message("Packing", "A grid, and the device that its jobs are for.", {
  grid: Grid,
  cornerX: about(int, "The device counts coordinates from here."),
  cornerY: int,
  trackQuads: about(lookup, "By level: the number of its first quad of tracks."),
  stopQuads: lookup,
  mostPins: about(int, "device/region/limits.ts explains these."),
  mostListed: int,
});

const RegionTable = message("RegionTable", "A job as a device reads it.", {
  entries: int,
  vertices: about(large, "No fewer than those inside its region."),
  words: ints,
});

const Needs = message("Needs", "A job that a device is about to get.", {
  isNew: about(flag, "The device has nothing of the grid."),
  job: packed(Job),
});

const TileRun = record(
  "TileRun",
  "Tiles whose numbers follow each other.",
  {
    firstTile: int,
    tiles: int,
  },
  { withPlaces: true },
);

const StaleTiles = message("StaleTiles", "Tiles that a device lacks.", {
  address: about(pointer("usize"), "Where in the arena their beats lie, run after run."),
  runs: rows(TileRun),
  hasMore: about(flag, "It takes another call to get them all."),
});

const Claim = message("Claim", "The paths that a device found for a job.", {
  job: packed(Job),
  paths: list(numbers),
});

const Verdict = message("Verdict", "On a claim.", { isSound: flag });

const folder = "kernel/region";

export const SEARCH_GROUPS: readonly Group[] = [
  { name: "level", folder, structs: [Level] },
  { name: "job", folder, structs: [Grid, Penalties, JobPin, RegionBox, CostsOnLevel, Job] },
  {
    name: "search",
    folder,
    structs: [Search, Found, Packing, RegionTable, Needs, TileRun, StaleTiles, Claim, Verdict],
    calls: {
      attachSearch: { about: "Makes the instance a search.", takes: Grid, attaches: true },
      search: {
        about: "Gives nothing if a pin is out of reach.",
        takes: Search,
        gives: Found,
        isOptional: true,
      },
      attachPacker: { about: "Makes the instance a packer.", takes: Packing, attaches: true },
      pack: {
        about: "Gives nothing for a job that the device can't take.",
        takes: Search,
        gives: RegionTable,
        isOptional: true,
      },
      attachSender: { about: "Makes the instance a sender of tiles.", takes: Grid, attaches: true },
      findStale: {
        about: "The tiles count as sent from here on.",
        takes: Needs,
        gives: StaleTiles,
      },
      checkPaths: { about: "The quick test of a device's result.", takes: Claim, gives: Verdict },
    },
  },
];
