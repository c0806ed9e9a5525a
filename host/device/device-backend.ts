import type { Backend, Usage } from "../kernel/backend.js";
import { routeBatch } from "../kernel/batch.js";
import { routeTuned } from "../kernel/cpu-search.js";
import type { Job, Result } from "../kernel/job.js";
import type { Finished, LaneSpec, Parcel } from "../kernel/lanes.js";
import type { SearchGrid } from "../kernel/region/grid.js";
import { unpackRegionJob } from "../kernel/region/packed-job.js";
import { RegionSearch } from "../kernel/region/search.js";
import { validateJob } from "../kernel/validate.js";
import { findDifference, VerifyError } from "../kernel/verify.js";
import { type OptionNames, warnOfUnknownOptions } from "../kernel/warnings.js";
import type { DeviceLaneOptions, ParcelContent, RegionContent } from "./device-lane.js";
import { type Completed, DRIVER_OPTIONS, Driver, type DriverOptions } from "./driver/driver.js";
import { mapCounters } from "./driver/registers.js";
import type { PackedRegion } from "./region/packer.js";
import { type DeviceWatcher, isReplayable, type Suspect } from "./suspects.js";
import type { Transport } from "./transports/transport.js";

export interface DeviceOptions extends DriverOptions {
  /** Compare every result with the reference router's. */
  readonly verify?: boolean;
  /** @internal */
  readonly watcher?: DeviceWatcher;
}

const DEVICE_OPTIONS: OptionNames<DeviceOptions> = {
  ...DRIVER_OPTIONS,
  verify: true,
  watcher: true,
};

/** A parcel without its image, which can be freed once it is in device memory. */
type Tag = ({ readonly job: Job } | { readonly region: Pick<PackedRegion, "name" | "job"> }) & {
  readonly ticket: number;
  readonly expected?: Result;
};

/**
 * Opens the back end that routes on the device behind `transport`, which it then owns. An error
 * drops all outstanding jobs, and the next use resets the device.
 */
export async function openDeviceBackend(
  transport: Transport,
  options: DeviceOptions = {},
): Promise<Backend> {
  warnOfUnknownOptions("openDeviceBackend", options, DEVICE_OPTIONS);
  try {
    const driving = Object.entries(options).filter(([name]) => name in DRIVER_OPTIONS);
    const driver = await Driver.open<Tag>(transport, Object.fromEntries(driving));
    return new DeviceBackend(transport, driver, options.verify ?? false, options.watcher ?? {});
  } catch (error) {
    transport.close();
    throw error;
  }
}

class DeviceBackend implements Backend {
  readonly lane: LaneSpec;
  private parcels: [ticket: number, content: ParcelContent | RegionContent][] = [];
  /** For the region jobs that the device gives up on. */
  private regionSearch: RegionSearch | undefined;
  private grid: SearchGrid | undefined;
  /** By ticket: the jobs that the driver has. */
  private readonly inHand = new Map<number, Tag>();
  private isWaiting = false;
  private needsReset = false;
  /**
   * Read only while the device is idle, so that asking for them never moves a job's simulated clock,
   * and only when asked for: on a board that takes as long as a small job does.
   */
  private counters = mapCounters(() => 0);
  private areCountersStale = false;
  private countersAtReset = this.counters;
  /** Calls of `route` take turns, since each needs the device to itself. */
  private lastRoute: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly transport: Transport,
    private readonly driver: Driver<Tag>,
    verify: boolean,
    private readonly watcher: DeviceWatcher,
  ) {
    const options: DeviceLaneOptions = { ...driver.limits, verify };
    const moduleUrl = new URL("../../dist/device/device-lane.js", import.meta.url).href;
    this.lane = { moduleUrl, options };
  }

  async route(jobs: readonly Job[]): Promise<Result[]> {
    for (const job of jobs) validateJob(job);
    const outcomes = this.lastRoute.then(async () => {
      const routed = await routeBatch(this, jobs);
      this.readCounters();
      return routed;
    });
    this.lastRoute = outcomes.catch(() => this.abandon());
    return (await outcomes).map(({ result }) => result);
  }

  useGrid(grid: SearchGrid): void {
    this.driver.useGrid(grid);
    this.grid = grid;
    this.regionSearch = new RegionSearch(grid);
  }

  submit(ticket: number, parcel: Parcel): void {
    this.parcels.push([ticket, parcel.content as ParcelContent | RegionContent]);
    if (!this.isWaiting) return;
    // A board may have idle PEs, which need not wait for the next completion.
    this.submitParcels();
    this.driver.flush();
  }

  async collect(): Promise<Finished[]> {
    try {
      if (this.needsReset) await this.recover();
      this.submitParcels();
      this.isWaiting = true;
      const completed = await this.driver.collect();
      this.areCountersStale ||= completed.length > 0;
      return completed.map((job) => this.finish(job));
    } catch (error) {
      if (isReplayable(error) && this.inHand.size > 0) {
        const suspects = [...this.inHand.values()].map((tag) => this.suspectOf(tag));
        this.watcher.onFailure?.(suspects, this.driver.configuration);
      }
      this.abandon();
      throw error;
    } finally {
      this.isWaiting = false;
    }
  }

  usage(): Usage {
    this.readCounters();
    const { counters } = this;
    const { configuration, transfers } = this.driver;
    const link = {
      cyclesWithUploads: counters.cycles + transfers.cycles,
      linkBytes: transfers.bytes,
    };
    return { cycles: counters.cycles, ...link, counters, pes: configuration.pes };
  }

  async close(): Promise<void> {
    this.areCountersStale = false;
    this.transport.close();
  }

  private submitParcels(): void {
    for (const [ticket, content] of this.parcels.splice(0)) {
      const { expected } = content;
      let tag: Tag;
      if ("table" in content) {
        tag = { ticket, region: { name: content.table.name, job: content.table.job }, expected };
        this.driver.submitPacked(tag, content.table);
      } else {
        tag = { ticket, job: content.job, expected };
        this.driver.submit(tag, content.job, content.image);
      }
      this.inHand.set(ticket, tag);
      this.watcher.onSubmit?.(("job" in tag ? tag.job : tag.region).name);
    }
  }

  private abandon(): void {
    this.parcels = [];
    this.inHand.clear();
    this.areCountersStale = false;
    this.needsReset = true;
  }

  private async recover(): Promise<void> {
    await this.driver.reset();
    this.countersAtReset = this.counters;
    this.needsReset = false;
  }

  private readCounters(): void {
    if (!this.areCountersStale || this.driver.outstanding > 0) return;
    this.areCountersStale = false;
    const sinceReset = this.driver.counters();
    this.counters = mapCounters((name) => this.countersAtReset[name] + sinceReset[name]);
  }

  private suspectOf(tag: Tag): Suspect {
    if ("job" in tag) return { job: tag.job };
    return { job: unpackRegionJob(tag.region.name, tag.region.job), grid: this.grid as SearchGrid };
  }

  private routeOnHost(tag: Tag): Result {
    const suspect = this.suspectOf(tag);
    if (!("grid" in suspect)) return routeTuned(suspect.job);
    return (this.regionSearch as RegionSearch).route(suspect.job);
  }

  private finish({ tag, result: answer, span }: Completed<Tag>): Finished {
    const { ticket, expected } = tag;
    const overflowed = typeof answer === "string";
    const result = overflowed ? this.routeOnHost(tag) : answer;
    const difference = expected && findDifference(expected, result);
    if (difference !== undefined) {
      for (const other of this.inHand.keys()) if (other !== ticket) this.inHand.delete(other);
      throw new VerifyError(result.name, difference);
    }
    this.inHand.delete(ticket);
    if (overflowed) return { ticket, result };
    const base = this.countersAtReset.cycles;
    const [startCycle, endCycle] = [base + span.startCycle, base + span.endCycle];
    return { ticket, result, span: { pe: span.pe, startCycle, endCycle } };
  }
}
