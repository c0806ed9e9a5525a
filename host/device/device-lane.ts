import { createLane as createHostLane } from "../kernel/cpu-lane.js";
import type { Job, Result } from "../kernel/job.js";
import type { Done, Lane, Parcel } from "../kernel/lanes.js";
import { routeReference } from "../kernel/reference.js";
import { routeRegionReference } from "../kernel/region/reference.js";
import { resultBeats } from "./driver/load.js";
import { gridFits, type RegionLimits } from "./region/limits.js";
import { type PackedRegion, RegionPacker } from "./region/packer.js";
import { fitsDevice, type PackedJob, packJob } from "./tables/pack.js";
import { imageBeats } from "./tables/placement.js";

export interface DeviceLaneOptions extends RegionLimits {
  readonly verify: boolean;
}

export interface ParcelContent {
  readonly image: PackedJob;
  /** For checking the device's paths, and for the host's search if the device gives up. */
  readonly job: Job;
  readonly expected?: Result;
}

export interface RegionContent {
  readonly table: PackedRegion;
  readonly expected?: Result;
}

/** A lane that packs a job for the device, or routes it at once if it is too large for that. */
export function createLane(options: DeviceLaneOptions): Lane {
  const host = createHostLane(options);
  return {
    start(original): Done | Parcel {
      const image = fitsDevice(original, options) ? packJob(original) : undefined;
      if (!image || imageBeats(image) + resultBeats(original) > options.maxJobBeats) {
        return host.start(original);
      }
      const job = copyJob(original);
      const expected = options.verify ? routeReference(job) : undefined;
      const tables = [image.words, job.layer, job.x, job.y, job.fixable, job.next, job.weight];
      const content: ParcelContent = { image, job, expected };
      return { kind: "parcel", content, buffers: tables.map((table) => table.buffer) };
    },
    onGrid(grid) {
      const onHost = host.onGrid(grid);
      if (!gridFits(grid, options)) return onHost;
      const packer = new RegionPacker(grid, options);
      return {
        start(region) {
          const table = packer.pack(region);
          if (table === undefined) return onHost.start(region);
          const expected = options.verify ? routeRegionReference(grid, region) : undefined;
          const content: RegionContent = { table, expected };
          return { kind: "parcel", content, buffers: [] };
        },
      };
    },
  };
}

function copyJob(job: Job) {
  return {
    name: job.name,
    layer: job.layer.slice(),
    x: job.x.slice(),
    y: job.y.slice(),
    fixable: new Uint8Array(job.fixable),
    next: job.next.slice(),
    weight: job.weight.slice(),
    pins: job.pins.map((pin) => pin.map(([vertex, cost]) => [vertex, cost] as const)),
    minLength: [...job.minLength],
    minAreaPenalty: job.minAreaPenalty,
  } satisfies Job;
}
