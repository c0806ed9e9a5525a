// Node 20 has one optimising compiler, and by default it takes half of the processor time of a run
// of a few seconds. Later versions have a quick compiler in between, and other flags.
import { setFlagsFromString } from "node:v8";
import { clamp } from "../geometry/numbers.js";

const TUNED_NODE = "20.";
const FLAGS = [
  // Four times the default, so code that is only warm stays with the baseline compiler.
  "--interrupt-budget=250000",
  // An inlined `map` makes another kind of array, for which all its readers are compiled again.
  "--no-turbo-inline-array-builtins",
  // These two halve the size of what is compiled, and the hot loops run as fast.
  "--max-inlined-bytecode-size-cumulative=200",
  "--no-turbo-loop-peeling",
  // The largest nets come first, so the WebAssembly must be at full speed from its first call.
  "--no-liftoff",
  "--no-wasm-lazy-compilation",
];

/** Once a design's shapes have lived long, V8 would make every later shape in the old heap. */
const NO_PRETENURING = "--no-allocation-site-pretenuring";
/** A size that this thread was started with would override that of each other thread. */
const OWN_YOUNG_SIZES = "--max-semi-space-size=0";
/** By how much the heap may outgrow what is alive. V8's own 300 leaves it mostly garbage. */
const LEAST_GROWTH_PERCENT = 50;
const MOST_GROWTH_PERCENT = 150;
/** So much garbage does no harm, and spares a small design most of its collections. */
const HARMLESS_BYTES = 96 * 2 ** 20;

let growthPercent: number | undefined;

function setGrowth(percent: number): void {
  setFlagsFromString(`--heap-growing-percent=${percent}`);
}

/**
 * Only for the command line: the flags hold for the whole process, which a library doesn't own.
 * `heapBytes` is what the run is expected to need, or 0 if that is not known.
 */
export function tuneEngine(command: string, heapBytes: number): void {
  // To measure what a program that uses the library gets.
  if (process.env.MAZEWIRE_PLAIN_V8 === "1") return;
  const harmless = heapBytes > 0 ? Math.round((100 * HARMLESS_BYTES) / heapBytes) : 0;
  growthPercent = clamp(harmless, LEAST_GROWTH_PERCENT, MOST_GROWTH_PERCENT);
  setGrowth(growthPercent);
  setFlagsFromString(`${NO_PRETENURING} ${OWN_YOUNG_SIZES}`);
  // A floorplan spends its time in a few loops, which V8's own settings compile better.
  const isTuned = process.versions.node.startsWith(TUNED_NODE) && command !== "plan";
  if (isTuned) setFlagsFromString(FLAGS.join(" "));
}

/** Most of what is read stays alive, and the grid takes its memory only later. */
export async function withFewCollections<T>(read: () => Promise<T>): Promise<T> {
  const usual = growthPercent;
  if (usual === undefined) return read();
  setGrowth(MOST_GROWTH_PERCENT);
  return read().finally(() => setGrowth(usual));
}
