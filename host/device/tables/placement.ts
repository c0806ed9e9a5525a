// How one job lies in device memory: its tables, and then its result buffer.
import { BEAT_WORDS, DESCRIPTOR } from "./layout.js";
import { sealBeat, writeStruct } from "./layout-bits.js";
import type { PackedJob } from "./pack.js";

const WATCHDOG_BASE_CYCLES = 2 ** 17;
const MAX_CYCLE_LIMIT = 2 ** DESCRIPTOR.fields.cycleLimit.bits - 1;

export const imageBeats = (image: PackedJob): number => image.words.length / BEAT_WORDS;

export function cycleLimit(visits: number, cyclesPerVisit: number): number {
  return Math.min(WATCHDOG_BASE_CYCLES + cyclesPerVisit * visits, MAX_CYCLE_LIMIT);
}

export type DescriptorFields = Partial<Record<keyof typeof DESCRIPTOR.fields, number>>;

export function encodeDescriptor(...parts: DescriptorFields[]): Uint32Array {
  const words = new Uint32Array(BEAT_WORDS);
  for (const fields of parts) writeStruct(DESCRIPTOR, words, fields);
  sealBeat(words);
  return words;
}
