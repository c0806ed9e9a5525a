// Runs jobs on the simulated RTL and on the reference in lockstep.
import { Driver, type DriverOptions } from "../device/driver/driver.js";
import { DeviceError } from "../device/errors.js";
import { REFERENCE_MEMORY } from "../device/simulator/memory-model.js";
import type { ProbeEvent } from "../device/simulator/probe.js";
import { openSimulator, type SimulatorOptions } from "../device/simulator/simulator.js";
import type { Suspect } from "../device/suspects.js";
import { fitsDevice } from "../device/tables/pack.js";
import type { Result } from "../kernel/job.js";
import { findDifference } from "../kernel/verify.js";
import { type Difference, Lockstep } from "./lockstep.js";

export interface Replay {
  /** Up to the difference, if there is one. */
  readonly agreed: number;
  readonly pops: number;
  /** The names of the jobs that are too large for the device, or that overflowed on it. */
  readonly leftToHost: readonly string[];
  readonly difference?: Difference;
}

/** Jobs that may run together, or else a way to go through jobs whose grid changes from each to the next. */
export type Suspects = readonly Suspect[] | (() => Iterable<Suspect>);

export interface Waveform {
  readonly trace: string;
  /** On either side of the difference. */
  readonly windowCycles: number;
}

/** A PE is taken to hang after so long without a step, and so many of the memory's latencies. */
const QUIET_CYCLES = 100_000;
const QUIET_LATENCIES = 256;
/** Enough to keep the PEs as busy as a route does. */
const JOBS_A_PE = 4;

export function replay(
  suspects: Suspects,
  device: SimulatorOptions,
  driving: DriverOptions = {},
): Promise<Replay> {
  return new Replayer(suspects, device, driving).toDifference(0);
}

/** Simulates again, in a build that can trace, since the cycles to trace are known only now. */
export async function traceDifference(
  suspects: Suspects,
  device: SimulatorOptions,
  driving: DriverOptions,
  { cycle, trace, windowCycles }: Waveform & Pick<Difference, "cycle">,
): Promise<void> {
  const traceCycles = [Math.max(0, cycle - windowCycles), cycle + windowCycles] as const;
  const tracing = { ...device, trace, traceCycles, quick: true };
  await new Replayer(suspects, tracing, driving).toDifference(windowCycles);
}

class Parted extends Error {}

class Replayer {
  /** By serial number. */
  private readonly submitted: Suspect[] = [];
  private readonly finished = new Map<number, { expected: Result; pe: number; cycle: number }>();
  private readonly byPe = new Map<number, Lockstep>();
  private readonly found = { agreed: 0, pops: 0, leftToHost: [] as string[] };
  private difference: Difference | undefined;
  /** Of the latest event on any PE, from the first job on. */
  private lastCycle = Infinity;

  constructor(
    private readonly suspects: Suspects,
    private readonly device: SimulatorOptions,
    private readonly driving: DriverOptions,
  ) {}

  async toDifference(cyclesAfter: number): Promise<Replay> {
    const onProbe = (events: ProbeEvent[], cycle: number) => this.watch(events, cycle);
    const simulator = await openSimulator({ ...this.device, onProbe });
    try {
      const driver = await Driver.open(simulator, this.driving);
      this.lastCycle = simulator.cycle;
      await this.feed(driver);
    } catch (error) {
      if (!(error instanceof Parted || error instanceof DeviceError)) throw error;
      // The clock has run on by one cycle from an assertion.
      this.difference ??= { kind: "failure", cycle: simulator.cycle - 1, rtl: error.message };
      await simulator.wait(cyclesAfter, false).catch(() => {});
    } finally {
      simulator.close();
    }
    return { ...this.found, difference: this.difference };
  }

  private async feed(driver: Driver): Promise<void> {
    const { suspects } = this;
    const isMoving = typeof suspects === "function";
    const most = isMoving ? 1 : JOBS_A_PE * driver.configuration.pes;
    let hasGrid = false;
    for (const suspect of isMoving ? suspects() : suspects) {
      if ("grid" in suspect && !hasGrid) driver.useGrid(suspect.grid);
      hasGrid ||= "grid" in suspect;
      if (!submit(driver, this.submitted.length, suspect)) {
        this.found.leftToHost.push(suspect.job.name);
        continue;
      }
      this.submitted.push(suspect);
      while (driver.outstanding >= most) await this.collect(driver);
    }
    while (driver.outstanding > 0) await this.collect(driver);
  }

  private async collect(driver: Driver): Promise<void> {
    for (const { tag: serial, result } of await driver.collect()) {
      const { name: job } = this.submitted[serial].job;
      const { expected, pe, cycle = this.lastCycle } = this.finished.get(serial) ?? {};
      this.finished.delete(serial);
      if (typeof result === "string") {
        this.found.leftToHost.push(job);
        continue;
      }
      const rtl = expected ? findDifference(expected, result) : "no PE has run the job";
      if (rtl !== undefined) this.part({ kind: "result", job, pe, cycle, rtl });
      this.found.agreed++;
    }
  }

  private watch(events: readonly ProbeEvent[], cycle: number): void {
    if (this.difference) return;
    for (const event of events) this.take(event);
    const { latencyCycles = REFERENCE_MEMORY.latencyCycles } = this.device.memory ?? {};
    const tooOld = cycle - QUIET_CYCLES - QUIET_LATENCIES * latencyCycles;
    for (const lockstep of this.byPe.values()) {
      if (lockstep.cycle < tooOld) this.part(lockstep.hang());
    }
    if (this.lastCycle < tooOld) {
      this.part({ kind: "hang", cycle: this.lastCycle, rtl: "starts or completes no further job" });
    }
  }

  private take(event: ProbeEvent): void {
    const { kind, pe, cycle, values } = event;
    const [serial] = values;
    this.lastCycle = cycle;
    if (kind === "start" && serial < this.submitted.length) {
      this.byPe.set(pe, new Lockstep(this.submitted[serial], pe, cycle));
    }
    const lockstep = this.byPe.get(pe);
    if (!lockstep) this.part({ kind: "failure", pe, cycle, rtl: `a ${kind} belongs to no job` });
    const difference = lockstep.take(event);
    if (difference) this.part(difference);
    if (kind !== "finish") return;
    this.found.pops += lockstep.pops;
    this.finished.set(serial, { expected: lockstep.expected.result, pe, cycle });
    this.byPe.delete(pe);
  }

  private part(difference: Difference): never {
    this.difference = difference;
    throw new Parted();
  }
}

/** Returns whether the device can take the job. */
function submit(driver: Driver, serial: number, suspect: Suspect): boolean {
  if ("grid" in suspect) {
    const table = driver.packRegion(suspect.job);
    if (table === undefined) return false;
    driver.submitPacked(serial, table);
  } else {
    if (!fitsDevice(suspect.job, driver.limits)) return false;
    driver.submit(serial, suspect.job);
  }
  return true;
}
