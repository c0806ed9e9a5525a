// The one definition of the register map and of the tables in device memory. `npm run generate`
// writes hdl/mw_layout_pkg.sv and docs/hardware/layout.md from it.
import { REGION_STRUCTS } from "./region-layout.js";
import { field, type Struct, seal, struct } from "./struct.js";

export const IDENTITY = 0x4d5a5752;
export const LAYOUT_VERSION = 3;

/** Device memory is addressed in beats of the 512-bit bus. */
export const BEAT_BYTES = 64;
export const BEAT_WORDS = BEAT_BYTES / 4;
/** The exclusive or of the 32 half-words of a sealed beat. */
export const SEAL = 0xa55a;
/** The three small tables hold this many entries in a beat, from bit 0. */
export const ENTRIES_PER_BEAT = 8;
export const ENTRY_BITS = 60;
/** Entry 0 of the chip data is a `CHIP_RULES`, and the rest are `CHIP_LENGTH`s. */
export const CHIP_ENTRIES = 16;
/** Records are fetched in aligned groups of this many, so their table is aligned and padded. */
export const LINE_RECORDS = 2;
export const wholeLines = (beats: number): number => Math.ceil(beats / LINE_RECORDS) * LINE_RECORDS;

export const LINK = struct("link", 32, "One neighbour slot of a record", {
  weight: field(0, 30, "Cost of the step"),
  present: field(30, 1, "The slot has a neighbour"),
  changesLayer: field(31, 1, "The neighbour is on another layer"),
});

export const RECORD = struct("record", 512, "Vertex property table: one beat a vertex", {
  links: { ...field(0, 32, "A link for each slot", 6), item: LINK.name },
  neighbours: field(192, 32, "The vertex in each slot", 6),
  steps: field(384, 16, "Distance to each neighbour, saturated", 6),
  pin: field(480, 10, "The pin that holds the vertex; 0 also for none, as pin 0 is always joined"),
  lengthClass: field(490, 4, "The chip data entry with the layer's minimum length"),
  lenient: field(494, 1, "Fixable or in a pin: a short wire pays only for what it lacks"),
  seal,
});

export const GRAPH_PIN = struct("graphPin", ENTRY_BITS, "Graph pin table: one entry a pin", {
  first: field(0, 30, "Its first entry in the pin vertex table"),
  count: field(30, 30, "Its number of entries there"),
});

export const PIN_VERTEX = struct("pinVertex", ENTRY_BITS, "Pin vertex table: one entry an access", {
  vertex: field(0, 30, "The access vertex"),
  cost: field(30, 30, "Its cost as a seed"),
});

export const CHIP_RULES = struct("chipRules", ENTRY_BITS, "Chip data, entry 0", {
  minAreaPenalty: field(0, 30, "Cost of leaving a short wire that can't be lengthened"),
  horizon: field(30, 30, "The `ahead` policy does not fetch across a dearer step than this"),
});

export const CHIP_LENGTH = struct("chipLength", ENTRY_BITS, "Chip data, entries 1 to 15", {
  minLength: field(0, 16, "Shared by the layers whose records name this entry"),
});

export const DESCRIPTOR = struct("descriptor", 512, "Descriptor ring: one beat a job", {
  serial: field(0, 32, "The number of jobs submitted before this one, since reset"),
  chipData: field(32, 32, "Beat address of the chip data, or of a region job's table"),
  graphPins: field(64, 32, "Beat address of the graph pin table; 0 for a region job"),
  pinVertices: field(
    96,
    32,
    "Beat address of the pin vertex table, or of the grid's first quad, which is even",
  ),
  records: field(
    128,
    32,
    "Beat address of the vertex property table, or of the grid's first tile; even",
  ),
  results: field(160, 32, "Beat address of the result buffer"),
  resultBeats: field(192, 32, "Size of the result buffer"),
  vertexCount: field(224, 32, "At most 2 to the power of the vertex bits; 0 for a region job"),
  pinCount: field(256, 32, "From 1 to the most pins that a job of its form may have"),
  cycleLimit: field(288, 32, "The watchdog ends the job after this many cycles on its PE"),
  regionEntries: field(320, 30, "0 for an explicit job. A region job's table has so many entries"),
  gridSerial: field(
    352,
    16,
    "A PE keeps quads from one region job to the next while this stays the same",
  ),
  seal,
});

export const COMPLETION = struct(
  "completion",
  512,
  "Completion ring: one beat a job, as they end",
  {
    serial: field(0, 32, "That of the job's descriptor"),
    status: field(32, 8, "A job status"),
    pe: field(40, 8, "The PE that ran the job"),
    cost: field(64, 48, "Sum of the costs of the paths"),
    expansions: field(128, 32, "Vertices expanded"),
    pathWords: field(160, 32, "Words in the result buffer"),
    pathDigest: field(
      192,
      32,
      "From 0, for each of those words: rotate left by 1, then exclusive or",
    ),
    cycles: field(224, 32, "Time that the job held its PE"),
    endCycle: field(256, 48, "The `cycles` counter when the PE gave the job up"),
    seal,
  },
);

export const PATH_WORD = struct("pathWord", 32, "Result buffer: the paths, a word a vertex", {
  vertex: field(0, 31, "The next vertex of the path. In a region job, its place"),
  last: field(31, 1, "The path ends here"),
});

export const CAPABILITY = struct("capability", 32, "The `capability` register", {
  pes: field(0, 8, "Processing elements"),
  vertexBits: field(
    8,
    6,
    "An engine has 2 to this power labels: one for each vertex of an explicit job",
  ),
  pinBits: field(14, 6, "An explicit job has at most 2 to this power pins"),
  queueLevels: field(20, 6, "A queue holds 2 to this power entries, less one"),
  cacheBits: field(26, 6, "A cache holds 2 to this power records"),
});

export const FORMS = struct("forms", 32, "The `forms` register: the jobs that the PEs take", {
  explicitJobs: field(0, 1, "The paper's graphs"),
  regionJobs: field(1, 1, "Regions of a grid"),
});

export const DEVICE_STATUS = struct("deviceStatus", 32, "The `status` register", {
  ready: field(0, 1, "The last reset is over"),
  busy: field(1, 1, "A submitted job has not completed"),
  ringFault: field(2, 1, "A completion could not be written; the device waits for a reset"),
  memoryReady: field(3, 1, "The memory controller has finished its calibration"),
});

export const STRUCTS: readonly Struct[] = [
  CAPABILITY,
  FORMS,
  DEVICE_STATUS,
  DESCRIPTOR,
  CHIP_RULES,
  CHIP_LENGTH,
  GRAPH_PIN,
  PIN_VERTEX,
  LINK,
  RECORD,
  ...REGION_STRUCTS,
  PATH_WORD,
  COMPLETION,
];

/** The values of a completion's `status`, in order from 0. */
export const JOB_STATUSES = {
  routed: "All pins are joined",
  unreachable: "The queue ran empty",
  queueOverflow:
    "A push found the queue full, or a region job outgrew its slots, its list of sources or its keys",
  resultOverflow: "The paths don't fit the result buffer",
  badDescriptor:
    "The descriptor's seal, serial or sizes are wrong, or the PEs don't take its form of job",
  badTable: "A beat's seal is wrong, or a vertex or pin is out of range",
  busError: "Memory answered with SLVERR or DECERR",
  timeout: "The watchdog ended the job",
} as const;

/** The values of the `prefetch` register, in order from 0. */
export const PREFETCH_POLICIES = {
  off: "One vertex at a time, fetched when it is needed. In a region job, no dives either",
  predict:
    "The next vertices in the queue are looked up and fetched while one is expanded. In a region job, the PE also dives",
  ahead:
    "As `predict`, and a record is fetched when its vertex is pushed. In a region job, as `predict`",
} as const;

interface Register {
  /** In bytes. */
  readonly offset: number;
  readonly access: "r" | "w" | "rw";
  readonly about: string;
}

export const REGISTERS = {
  identity: { offset: 0x00, access: "r", about: "0x4d5a5752, which spells MZWR" },
  layoutVersion: { offset: 0x04, access: "r", about: "The version of this layout" },
  capability: { offset: 0x08, access: "r", about: "The parameters of the design" },
  status: { offset: 0x0c, access: "r", about: "Ready, busy and fault flags" },
  reset: {
    offset: 0x10,
    access: "w",
    about: "1 drops all jobs, and zeroes the counters and the three job counts. It reads as 0",
  },
  prefetch: { offset: 0x14, access: "rw", about: "A prefetch policy; at power-up `ahead`" },
  descriptorRing: { offset: 0x18, access: "rw", about: "Beat address of the descriptor ring" },
  completionRing: { offset: 0x1c, access: "rw", about: "Beat address of the completion ring" },
  ringBits: { offset: 0x20, access: "rw", about: "Each ring has 2 to this power beats; below 16" },
  submitted: { offset: 0x24, access: "rw", about: "The doorbell: descriptors written so far" },
  completed: { offset: 0x28, access: "r", about: "Completions that have reached memory" },
  acknowledged: {
    offset: 0x2c,
    access: "rw",
    about: "The interrupt line is high while this differs from `completed`, or on a ring fault",
  },
  scratch: { offset: 0x30, access: "rw", about: "For the host; a reset leaves it alone" },
  forms: { offset: 0x34, access: "r", about: "The forms of job that the design takes" },
} as const satisfies Record<string, Register>;

/** Counter `i` is at this offset plus `8 * i`. Reading its low word latches its high word. */
export const COUNTERS_OFFSET = 0x100;

/** In order from 0. Every cycle of every PE counts as `working` or as exactly one stall. */
export const COUNTERS = {
  cycles: "Cycles with a job submitted and not completed",
  readBeats: "Beats read from memory",
  writeBeats: "Beats written to memory",
  expansions: "Vertices expanded",
  pushes: "Pushes, replayed entries included",
  pops: "Pops, replayed entries included",
  predictions: "Guesses at the next vertex: entries popped ahead, and a region job's dives",
  predictionHits: "Those of them that stood",
  cacheLookups: "Lookups of a vertex's record, or in a region job of its pair of tiles",
  cacheHits: "Those of them that needed no new load",
  tileFetches: "Pairs of tiles read from memory",
  quadFetches: "Pairs of quads read from memory",
  working: "Reading or updating the neighbours of a vertex",
  stallIdle: "No job",
  stallSetup: "Loading tables, seeding a pin, or finishing a job",
  stallTrace: "Tracing a path back",
  stallMemory: "Waiting for a record, a tile or a quad, or for room to ask for one",
  stallReplay: "Recovering from a wrong guess at the next vertex",
  stallBank: "Two neighbours in one bank; only in explicit jobs",
  stallQueue: "Waiting for pushes and pops",
} as const;

export type JobStatus = keyof typeof JOB_STATUSES;
export type PrefetchPolicy = keyof typeof PREFETCH_POLICIES;
export type CounterName = keyof typeof COUNTERS;
