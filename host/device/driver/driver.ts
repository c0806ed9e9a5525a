import type { Job, Result } from "../../kernel/job.js";
import type { Span } from "../../kernel/lanes.js";
import type { SearchGrid } from "../../kernel/region/grid.js";
import type { RegionJob } from "../../kernel/region/job.js";
import { validateJob } from "../../kernel/validate.js";
import { type OptionNames, warnOfUnknownOptions } from "../../kernel/warnings.js";
import type { Configuration } from "../configuration.js";
import { checkInteger, DeviceError } from "../errors.js";
import { GridSpace } from "../region/grid-space.js";
import { gridFits, type RegionLimits } from "../region/limits.js";
import { type PackedRegion, RegionPacker } from "../region/packer.js";
import {
  BEAT_WORDS,
  DESCRIPTOR,
  LINE_RECORDS,
  PREFETCH_POLICIES,
  type PrefetchPolicy,
} from "../tables/layout.js";
import { fitsDevice, type PackedJob, packJob } from "../tables/pack.js";
import { cycleLimit, encodeDescriptor } from "../tables/placement.js";
import { type Overflow, readCompletion, readResult } from "../tables/results.js";
import type { Transport } from "../transports/transport.js";
import { Allocator, type Extent } from "./allocator.js";
import { Link, type Transfers } from "./link.js";
import { explicitLoad, type Judge, type Load } from "./load.js";
import { type Counters, mapCounters, Registers } from "./registers.js";

export interface DriverOptions {
  /** `ahead` by default. */
  readonly prefetch?: PrefetchPolicy;
  /** Each ring has 2 to this power slots: 1,024 by default, or fewer in a small memory. */
  readonly ringBits?: number;
  /** Caps each job's result buffer, which otherwise holds the largest tree that it can have. */
  readonly maxResultBeats?: number;
  /** The watchdog allows a job this many cycles for each vertex and pin: 1,024 by default. */
  readonly watchdogCycles?: number;
}

export const DRIVER_OPTIONS: OptionNames<DriverOptions> = {
  prefetch: true,
  ringBits: true,
  maxResultBeats: true,
  watchdogCycles: true,
};

/** A job that has left the device. */
export interface Completed<Tag> {
  readonly tag: Tag;
  /** An overflow means that this device can't route the job. */
  readonly result: Result | Overflow;
  /** In cycles since the last reset. */
  readonly span: Span;
}

interface Queued<Tag> {
  readonly tag: Tag;
  readonly load: Load;
}

interface Running<Tag> {
  readonly tag: Tag;
  readonly judge: Judge;
  readonly extent: Extent;
  readonly results: Extent;
  readonly cycleLimit: number;
}

export const DEFAULT_WATCHDOG_CYCLES = 1024;
const DEFAULT_RING_BITS = 10;
const MAX_RING_BITS = 15;
/** A device without completions is asked this often whether it is alive. */
const HEARTBEAT_CYCLES = 2 ** 16;
const RESET_POLL_CYCLES = 256;
/** Time for the bus to fall quiet, in a reset or after a watchdog has fired. */
const DRAIN_CYCLES = 2 ** 17;

/** Feeds jobs to one device through its rings. `Tag` is whatever the caller knows a job by. */
export class Driver<Tag = number> {
  readonly configuration: Configuration;
  private readonly registers: Registers;
  private readonly ringBits: number;
  private readonly ringSlots: number;
  /** What the rings leave. The descriptor ring is at beat 0, and the completion ring follows. */
  private readonly heap: Extent;
  private readonly allocator: Allocator;
  private readonly link: Link;
  private gridSpace: GridSpace | undefined;
  private packer: RegionPacker | undefined;
  private gridSerial = 0;
  private queued: Queued<Tag>[] = [];
  /** By serial, oldest first. */
  private readonly running = new Map<number, Running<Tag>>();
  private submitted = 0;
  private collected = 0;
  private failure: unknown;
  /** Counts the calls of `reset`, so that a call which one overtakes can tell. */
  private resets = 0;
  private isReady = false;
  /** The last call of `reset` or `collect` that has not ended. The next one waits for it. */
  private lastCall: Promise<unknown> | undefined;

  /** Checks that the device is ours, and only then resets it. The transport stays the caller's. */
  static async open<Tag = number>(transport: Transport, options: DriverOptions = {}) {
    warnOfUnknownOptions("Driver.open", options, DRIVER_OPTIONS);
    const driver = new Driver<Tag>(transport, options);
    await driver.reset();
    return driver;
  }

  private constructor(
    private readonly transport: Transport,
    private readonly options: DriverOptions,
  ) {
    const roomBits = Math.floor(Math.log2(transport.memoryBeats)) - 2;
    this.ringBits = options.ringBits ?? Math.max(0, Math.min(DEFAULT_RING_BITS, roomBits - 2));
    checkInteger("ringBits", this.ringBits, 0, Math.min(MAX_RING_BITS, roomBits));
    checkOptions(options);
    this.ringSlots = 2 ** this.ringBits;
    const end = transport.memoryBeats - (transport.memoryBeats % LINE_RECORDS);
    this.heap = { start: 2 * this.ringSlots, beats: end - 2 * this.ringSlots };
    this.allocator = new Allocator(this.heap);
    this.link = new Link(transport);
    this.registers = new Registers(transport);
    this.configuration = this.registers.identify();
  }

  /** The most memory that one job's image and result buffer can take. */
  get maxJobBeats(): number {
    return this.heap.beats;
  }

  /** Jobs submitted and not yet collected. */
  get outstanding(): number {
    return this.queued.length + this.running.size;
  }

  /**
   * Drops every job and zeroes the counters. This is the way back from any failure. A `collect`
   * that is waiting rejects with `lostJobs`.
   */
  async reset(): Promise<void> {
    const resets = ++this.resets;
    this.isReady = false;
    this.queued = [];
    this.running.clear();
    this.gridSpace?.release();
    this.allocator.freeAll();
    this.submitted = 0;
    this.collected = 0;
    this.failure = undefined;
    await this.guarded(async () => {
      this.registers.identify();
      this.registers.write("reset", 1);
      await this.untilReady();
      // What an earlier run left in the rings has good seals and the serials that come next.
      this.transport.writeMemory(0, new Uint32Array(this.heap.start * BEAT_WORDS));
      const { prefetch = "ahead" } = this.options;
      this.registers.write("prefetch", Object.keys(PREFETCH_POLICIES).indexOf(prefetch));
      this.registers.write("descriptorRing", 0);
      this.registers.write("completionRing", this.ringSlots);
      this.registers.write("ringBits", this.ringBits);
      this.isReady = resets === this.resets;
    });
  }

  /**
   * Queues a job, to start in the next `collect`. It must not change until it is back. Without an
   * image it is validated and packed here.
   */
  submit(tag: Tag, job: Job, image?: PackedJob): void {
    if (!image) validateJob(job);
    if (!fitsDevice(job, this.configuration)) throw tooLarge(job);
    const load = explicitLoad(job, image ?? packJob(job));
    if (load.imageBeats + this.bufferBeats(load) > this.maxJobBeats) throw tooLarge(job);
    this.queued.push({ tag, load });
  }

  /** Names the grid of the region jobs to come, while no job is outstanding. */
  useGrid(grid: SearchGrid): void {
    const { limits } = this;
    this.gridSpace?.release();
    const fits = gridFits(grid, limits);
    this.gridSerial = (this.gridSerial + 1) % 2 ** DESCRIPTOR.fields.gridSerial.bits;
    this.gridSpace = fits ? new GridSpace(grid, this.allocator, this.gridSerial) : undefined;
    this.packer = fits ? new RegionPacker(grid, limits) : undefined;
  }

  /** @internal The table of a job on that grid, or nothing if the device can't take the job. */
  packRegion(job: RegionJob): PackedRegion | undefined {
    return this.packer?.pack(job);
  }

  /** As `submit`. The states inside the job's boxes must not change either. */
  submitRegion(tag: Tag, job: RegionJob): void {
    const table = this.packRegion(job);
    if (table === undefined) throw tooLarge(job);
    this.submitPacked(tag, table);
  }

  /** @internal For a region job whose table another thread has written. */
  submitPacked(tag: Tag, table: PackedRegion): void {
    if (this.gridSpace === undefined) throw tooLarge(table);
    this.queued.push({ tag, load: this.gridSpace.loadOf(table) });
  }

  /** @internal Starts the queued jobs that there is room for, even while `collect` is waiting. */
  flush(): void {
    if (this.failure !== undefined || !this.isReady) return;
    try {
      this.startQueued();
    } catch (error) {
      this.failure = error;
    }
  }

  /** @internal Since the driver was opened. */
  get transfers(): Transfers {
    return this.link;
  }

  /** @internal */
  get limits(): RegionLimits {
    return { ...this.configuration, maxJobBeats: this.maxJobBeats };
  }

  /**
   * Starts the queued jobs that there is room for, and waits for at least one job. Empty only
   * when none is outstanding. After an error, every call gives that error until `reset`.
   */
  collect(): Promise<Completed<Tag>[]> {
    const { resets } = this;
    return this.guarded(async () => {
      this.checkNoResetSince(resets);
      if (this.outstanding === 0) return [];
      this.startQueued();
      const count = await this.untilCompleted(resets);
      this.checkNoResetSince(resets);
      const completed = Array.from({ length: count }, () => this.takeCompletion());
      this.registers.write("acknowledged", this.collected);
      return completed;
    });
  }

  /** Since the last reset. They agree with each other only while no job is running. */
  counters(): Counters {
    return mapCounters((name) => this.registers.counter(name));
  }

  /** Runs calls one at a time, and keeps a failure unless a reset has been asked for since. */
  private async guarded<T>(work: () => Promise<T>): Promise<T> {
    const { resets, lastCall } = this;
    const attempt = async () => {
      if (this.failure !== undefined) throw this.failure;
      try {
        return await work();
      } catch (error) {
        if (resets === this.resets) this.failure = error;
        throw error;
      }
    };
    const call = lastCall ? lastCall.then(attempt, attempt) : attempt();
    this.lastCall = call;
    try {
      return await call;
    } finally {
      if (this.lastCall === call) this.lastCall = undefined;
    }
  }

  private checkNoResetSince(resets: number): void {
    if (resets !== this.resets) throw new DeviceError("lostJobs", "reset() has dropped the jobs");
  }

  private async untilReady(): Promise<void> {
    const limit = DRAIN_CYCLES + 2 ** this.configuration.vertexBits;
    for (let waited = 0; waited < limit; waited += RESET_POLL_CYCLES) {
      const status = this.registers.read("reset") === 0 ? this.registers.status() : undefined;
      if (status?.ready && status.memoryReady) return;
      await this.transport.wait(RESET_POLL_CYCLES, false);
    }
    this.registers.identify();
    const isCalibrated = this.registers.status().memoryReady === 1;
    const problem = isCalibrated ? "did not come out of its reset" : "has no calibrated memory";
    throw new DeviceError("noAnswer", `the device ${problem}`);
  }

  private bufferBeats(load: Load): number {
    return Math.min(load.resultBeats, this.options.maxResultBeats ?? Infinity);
  }

  /** Strictly in order, so that small jobs can't starve a large one of memory. */
  private startQueued(): void {
    let started = 0;
    while (started < this.queued.length && this.start(this.queued[started])) started++;
    if (started === 0) return;
    this.queued.splice(0, started);
    this.registers.write("submitted", this.submitted);
  }

  private start({ tag, load }: Queued<Tag>): boolean {
    if (this.running.size === this.ringSlots) return false;
    const beats = this.bufferBeats(load);
    const extent = this.allocate(load, load.imageBeats + beats);
    if (!extent) return false;
    const serial = this.submitted >>> 0;
    const results = { start: extent.start + load.imageBeats, beats };
    const limit = cycleLimit(load.visits, this.options.watchdogCycles ?? DEFAULT_WATCHDOG_CYCLES);
    const common = { serial, results: results.start, resultBeats: beats, cycleLimit: limit };
    const descriptor = encodeDescriptor(load.send(this.link, extent.start), common);
    this.link.write(this.submitted % this.ringSlots, descriptor);
    this.running.set(serial, { tag, judge: load.judge, extent, results, cycleLimit: limit });
    this.submitted++;
    return true;
  }

  private allocate(load: Load, beats: number): Extent | undefined {
    const attempt = () => (load.prepare() ? this.allocator.allocate(beats) : undefined);
    const extent = attempt();
    if (extent !== undefined || this.running.size > 0) return extent;
    // Only the grid can be in the way now.
    this.gridSpace?.release();
    return attempt();
  }

  /** Returns how many completions are waiting, once there is one. */
  private async untilCompleted(resets: number): Promise<number> {
    let firstCycle: number | undefined;
    let lastCycle: number | undefined;
    for (;;) {
      await this.transport.wait(HEARTBEAT_CYCLES, true);
      this.checkNoResetSince(resets);
      if (this.failure !== undefined) throw this.failure;
      const count = (this.registers.read("completed") - this.collected) >>> 0;
      if (count > 0 && count <= this.running.size) return count;
      this.checkHealth(count);
      const cycle = this.registers.counter("cycles");
      firstCycle ??= cycle;
      // The counter also stops at the last completion, which may have come since we looked.
      if (cycle === lastCycle && this.registers.read("completed") === this.collected >>> 0) {
        throw new DeviceError("noAnswer", "the device has stopped: its cycle counter stands still");
      }
      this.checkDeadline(cycle - firstCycle);
      lastCycle = cycle;
    }
  }

  private checkHealth(completions: number): void {
    if (this.registers.status().ringFault) {
      throw new DeviceError("busError", "the device could not write a completion to its memory");
    }
    if (this.registers.read("submitted") !== this.submitted >>> 0) {
      this.registers.identify();
      throw new DeviceError(
        "lostJobs",
        "the device has lost its jobs: it was reset, or ignores writes",
      );
    }
    if (completions > 0) {
      throw new DeviceError("corruptResult", "the device completed more jobs than it was given");
    }
  }

  /** Some job is on a PE, so it is over by now unless the watchdog has failed too. */
  private checkDeadline(quietCycles: number): void {
    const limits = [...this.running.values()].map((placement) => placement.cycleLimit);
    if (limits.some((limit) => quietCycles <= limit + DRAIN_CYCLES)) return;
    throw new DeviceError("timeout", `the device has completed no job in ${quietCycles} cycles`);
  }

  private takeCompletion(): Completed<Tag> {
    const slot = this.collected++ % this.ringSlots;
    const completion = readCompletion(this.link, this.ringSlots + slot);
    const placement = this.running.get(completion.serial);
    if (!placement) {
      const message = `the device completed job number ${completion.serial}, which is not running`;
      throw new DeviceError("corruptResult", message);
    }
    const result = readResult(this.link, placement.judge, completion, placement.results);
    this.running.delete(completion.serial);
    this.allocator.free(placement.extent);
    const { pe, endCycle, cycles } = completion;
    return { tag: placement.tag, result, span: { pe, startCycle: endCycle - cycles, endCycle } };
  }
}

function tooLarge({ name }: Pick<Job, "name">): RangeError {
  return new RangeError(`job ${JSON.stringify(name)} exceeds the device`);
}

function checkOptions({
  prefetch = "ahead",
  maxResultBeats = 1,
  watchdogCycles = 0,
}: DriverOptions) {
  checkInteger("maxResultBeats", maxResultBeats, 1, 2 ** 32 - 1);
  checkInteger("watchdogCycles", watchdogCycles, 0, 2 ** 32 - 1);
  if (Object.hasOwn(PREFETCH_POLICIES, prefetch)) return;
  const policies = Object.keys(PREFETCH_POLICIES).join(", ");
  throw new RangeError(`prefetch is ${JSON.stringify(prefetch)}, expected one of ${policies}`);
}
