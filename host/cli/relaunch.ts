// Node takes some flags only at its start: one for a limit on its address space, and the heap's sizes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { lacksNoGuardFlag, NO_GUARD_FLAG } from "../threads/address-limit.js";
import { SIGNALS } from "../threads/cleanup.js";

const HEAP_FLAG = "--max-old-space-size";
/** Routing keeps about 40 bytes in the heap for each of a placed DEF, and as much again is garbage. */
const HEAP_PER_DEF_BYTE = 80;
const YOUNG_FLAG = "--max-semi-space-size";
/**
 * Each collection of new objects walks all pages of old ones, so with V8's 16 MB for new ones their
 * time would follow the square of the design's size. From this heap on they get more.
 */
const LARGE_HEAP_BYTES = 2 ** 30;
const YOUNG_MB = 96;
const GZIP_RATIO = 10;
/** Of the machine's memory. The rest is for the grid and the tables. */
const HEAP_SHARE = 0.75;

/** The flags that this Node should have had for the command's `words`. */
export function missingFlags(words: readonly string[]): string[] {
  const lacksGuard = lacksNoGuardFlag() && process.allowedNodeEnvironmentFlags.has(NO_GUARD_FLAG);
  const heapBytes = HEAP_SHARE * totalmem();
  const wanted = Math.min(heapBytes, heapBytesFor(words));
  const given = [...process.execArgv, process.env.NODE_OPTIONS].join(" ").replaceAll("_", "-");
  const lacksHeap = wanted > getHeapStatistics().heap_size_limit && !given.includes(HEAP_FLAG);
  const lacksYoung = wanted > LARGE_HEAP_BYTES && !given.includes(YOUNG_FLAG);
  return [
    ...(lacksGuard ? [NO_GUARD_FLAG] : []),
    ...(lacksHeap ? [`${HEAP_FLAG}=${Math.floor(heapBytes / 2 ** 20)}`] : []),
    ...(lacksYoung ? [`${YOUNG_FLAG}=${YOUNG_MB}`] : []),
  ];
}

/** An estimate from the size of the command's DEF, and 0 without one. */
export function heapBytesFor(words: readonly string[]): number {
  return HEAP_PER_DEF_BYTE * defBytesOf(words);
}

function defBytesOf(words: readonly string[]): number {
  const at = words.findIndex((word) => /^--?def(=|$)/.test(word));
  if (at < 0) return 0;
  const path = words[at].replace(/^--?def=?/, "") || words[at + 1];
  try {
    return statSync(path).size * (path.endsWith(".gz") ? GZIP_RATIO : 1);
  } catch {
    // Reading it will say what is wrong.
    return 0;
  }
}

/** Runs the same command in a Node that has the flags, and ends as that does. */
export async function relaunch(flags: readonly string[]): Promise<void> {
  const words = [...flags, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: descriptorsIn(words) });
  for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
  const [status, signal] = await once(child, "exit");
  process.exitCode = status ?? 1;
  if (signal !== null) process.removeAllListeners(signal).kill(process.pid, signal);
}

/** The standard streams, and the files that a shell has opened for us, as in `--def <(zcat ...)`. */
function descriptorsIn(words: readonly string[]): (number | "ignore")[] {
  const named = words.flatMap((word) => /\/fd\/(\d{1,3})$/.exec(word)?.[1] ?? []).map(Number);
  const passed = [0, 1, 2, ...named];
  const length = Math.max(...passed) + 1;
  return Array.from({ length }, (_, descriptor) =>
    passed.includes(descriptor) ? descriptor : "ignore",
  );
}
