// A transport with no device behind it. It is told each job's result and cycles, and gives them
// back through the registers and rings, so that the real driver can run against it.
import { type Configuration, FORMS_CODES } from "../../device/configuration.js";
import { ALL_ONES, Registers } from "../../device/driver/registers.js";
import {
  BEAT_BYTES,
  BEAT_WORDS,
  CAPABILITY,
  COMPLETION,
  COUNTERS_OFFSET,
  DESCRIPTOR,
  DEVICE_STATUS,
  IDENTITY,
  JOB_STATUSES,
  type JobStatus,
  LAYOUT_VERSION,
  REGISTERS,
} from "../../device/tables/layout.js";
import { sealBeat, writeStruct } from "../../device/tables/layout-bits.js";
import { encodePaths } from "../../device/tables/results.js";
import { DEFAULT_MEMORY_BYTES, pollBoard } from "../../device/transports/pcie.js";
import { checkTransfer, type Transport } from "../../device/transports/transport.js";
import { EntryHeap } from "../../kernel/heap.js";
import type { Result } from "../../kernel/job.js";
import { type LinkSetting, ROUND_TRIP_SECONDS, readSeconds, writeSeconds } from "./link.js";

/** A result as a device writes it. */
export interface Answer extends ReturnType<typeof encodePaths> {
  readonly status: JobStatus;
  readonly cost: number;
  readonly expansions: number;
  /** All that is known of it beforehand, so that a timed run is not charged for the rest. */
  readonly completion: Uint32Array;
}

const STATUS_NAMES = Object.keys(JOB_STATUSES);

export function answerOf(result: Result | { readonly status: "queueOverflow" }): Answer {
  const { cost = 0, expansions = 0, paths = [] } = result.status === "routed" ? result : {};
  const { words, pathWords, pathDigest } = encodePaths(paths);
  const completion = new Uint32Array(BEAT_WORDS);
  const status = STATUS_NAMES.indexOf(result.status);
  writeStruct(COMPLETION, completion, { status, cost, expansions, pathWords, pathDigest });
  return { status: result.status, cost, expansions, words, pathWords, pathDigest, completion };
}

export const OVERFLOW = answerOf({ status: "queueOverflow" });

/** With this, jobs and transfers take their time on the wall clock. Without it they take none. */
export interface Pace extends LinkSetting {
  readonly clockMhz: number;
  /** From a doorbell to the job's start on an idle PE, and from its end to its completion. */
  readonly ringCycles: number;
}

interface Expected {
  readonly answer: Answer;
  readonly cycles: number;
}

interface Started extends Expected {
  readonly serial: number;
  readonly pe: number;
  readonly endCycle: number;
}

export const REPLAY_MEMORY_BEATS = DEFAULT_MEMORY_BYTES / BEAT_BYTES;
const RESULTS_WORD = DESCRIPTOR.fields.results.offset / 32;
const READY = 2 ** DEVICE_STATUS.fields.ready.offset + 2 ** DEVICE_STATUS.fields.memoryReady.offset;
/** The driver's patience counts in cycles, which pass only on a paced device. */
const UNPACED_CLOCK_MHZ = 1;

export class ReplayDevice implements Transport {
  readonly memoryBeats = REPLAY_MEMORY_BEATS;
  /** Transfers to and from the memory. */
  readonly counts = { uploadBytes: 0, downloadBytes: 0, writes: 0, reads: 0 };
  /** When the last `wait` ended, and how long the link has blocked the thread outside of those. */
  wakeMs = 0;
  blockedSeconds = 0;

  private readonly named = new Registers(this);
  private readonly registers = new Map<number, number>();
  private readonly expected: Expected[] = [];
  private submitted = 0;
  /** By slot of the descriptor ring: where the job's paths go. */
  private readonly resultBuffers: number[] = [];
  private readonly paths = new Map<number, Uint32Array>();
  /** By serial. An entry of `ends` has the cycle of a completion, and that serial. */
  private readonly running = new Map<number, Started>();
  private readonly ends = new EntryHeap();
  private readonly completions: Started[] = [];
  private completed = 0;
  private readonly freeCycles: number[];
  private readonly startMs = performance.now();
  /** As they were when their size was written, which a driver does last. */
  private rings = this.ringsNow();
  /** For the writes to the memory. They are charged together, as reading the clock takes longer than most. */
  private owedSeconds = 0;
  private hasPostedWrites = false;
  private isWaiting = false;

  constructor(
    configuration: Configuration,
    private readonly pace?: Pace,
  ) {
    this.freeCycles = new Array(configuration.pes).fill(0);
    this.registers.set(REGISTERS.identity.offset, IDENTITY);
    this.registers.set(REGISTERS.layoutVersion.offset, LAYOUT_VERSION);
    const { forms = "both", ...sizes } = configuration;
    const capability = new Uint32Array(1);
    writeStruct(CAPABILITY, capability, sizes);
    this.registers.set(REGISTERS.capability.offset, capability[0]);
    this.registers.set(REGISTERS.forms.offset, FORMS_CODES[forms]);
    this.registers.set(REGISTERS.status.offset, READY);
  }

  /** For the next job that the driver submits. */
  expect(answer: Answer, cycles: number): void {
    this.expected.push({ answer, cycles });
  }

  readRegister(offset: number): number {
    this.block(performance.now(), ROUND_TRIP_SECONDS);
    if (offset === REGISTERS.completed.offset) return this.complete();
    if (offset === COUNTERS_OFFSET) return Math.floor(this.cycle) % ALL_ONES;
    return this.registers.get(offset) ?? 0;
  }

  writeRegister(offset: number, value: number): void {
    // It waits for the writes to the memory, and through the BAR for a read that follows them.
    this.block(
      performance.now(),
      this.owedSeconds + (this.hasPostedWrites ? ROUND_TRIP_SECONDS : 0),
    );
    this.owedSeconds = 0;
    this.hasPostedWrites = false;
    if (offset !== REGISTERS.reset.offset) this.registers.set(offset, value);
    if (offset === REGISTERS.ringBits.offset) this.rings = this.ringsNow();
    while (offset === REGISTERS.submitted.offset && this.submitted < value) this.start();
  }

  readMemory(beat: number, words: Uint32Array): void {
    const startMs = performance.now();
    const slot = this.slotIn(this.rings.completions, beat);
    if (slot === undefined) words.set(this.paths.get(beat) ?? []);
    else writeCompletion(this.completions[slot], words);
    this.counts.reads++;
    this.counts.downloadBytes += words.byteLength;
    if (this.pace) this.block(startMs, readSeconds(this.pace, words.byteLength));
  }

  writeMemory(beat: number, words: Uint32Array): void {
    const beats = checkTransfer(this.memoryBeats, beat, words);
    const slot = this.slotIn(this.rings.descriptors, beat);
    for (let at = 0; slot !== undefined && at < beats; at++) {
      this.resultBuffers[slot + at] = words[at * BEAT_WORDS + RESULTS_WORD];
    }
    this.counts.writes++;
    this.counts.uploadBytes += beats * BEAT_BYTES;
    this.hasPostedWrites = this.pace?.link !== "dma";
    if (this.pace) this.owedSeconds += writeSeconds(this.pace, beats * BEAT_BYTES);
  }

  async wait(cycles: number, untilInterrupt: boolean): Promise<void> {
    this.isWaiting = true;
    await pollBoard(this.named, cycles, untilInterrupt);
    this.isWaiting = false;
    this.wakeMs = performance.now();
  }

  close(): void {}

  private get cycle(): number {
    return (performance.now() - this.startMs) * 1000 * (this.pace?.clockMhz ?? UNPACED_CLOCK_MHZ);
  }

  private register(name: keyof typeof REGISTERS): number {
    return this.registers.get(REGISTERS[name].offset) ?? 0;
  }

  private ringsNow() {
    const [descriptors, completions] = [
      this.register("descriptorRing"),
      this.register("completionRing"),
    ];
    return { descriptors, completions, slots: 2 ** this.register("ringBits") };
  }

  private slotIn(ring: number, beat: number): number | undefined {
    return beat >= ring && beat - ring < this.rings.slots ? beat - ring : undefined;
  }

  /** A processor stalls on an access to a BAR, so this spins. */
  private block(startMs: number, seconds: number): void {
    if (this.pace === undefined) return;
    while (performance.now() < startMs + 1000 * seconds);
    if (!this.isWaiting) this.blockedSeconds += seconds;
  }

  /** On the PE that is free first. */
  private start(): void {
    const serial = this.submitted++;
    const job = this.expected.shift();
    if (job === undefined) throw new TypeError("the driver submitted a job that was not expected");
    const { freeCycles } = this;
    const ringCycles = this.pace?.ringCycles ?? 0;
    const pe = freeCycles.indexOf(Math.min(...freeCycles));
    const endCycle = Math.ceil(Math.max(this.cycle + ringCycles, freeCycles[pe]) + job.cycles);
    freeCycles[pe] = endCycle;
    this.paths.set(this.resultBuffers[serial % this.rings.slots], job.answer.words);
    this.running.set(serial, { answer: job.answer, cycles: job.cycles, serial, pe, endCycle });
    this.ends.push({ cost: this.pace ? endCycle + ringCycles : 0, vertex: serial });
  }

  /** Returns how many jobs have completed by now. */
  private complete(): number {
    const { cycle, ends } = this;
    while ((ends.least?.cost ?? Infinity) <= cycle) {
      const serial = ends.pop()?.vertex as number;
      this.completions[this.completed++ % this.rings.slots] = this.running.get(serial) as Started;
      this.running.delete(serial);
    }
    return this.completed;
  }
}

function writeCompletion({ answer, serial, pe, cycles, endCycle }: Started, words: Uint32Array) {
  words.set(answer.completion);
  writeStruct(COMPLETION, words, { serial, pe, cycles, endCycle });
  sealBeat(words);
}
