// A region job's table. It doesn't depend on what the device holds, so any thread may write it.

import { messageOfGrid, type SearchGrid } from "../../kernel/region/grid.js";
import type { RegionJob } from "../../kernel/region/job.js";
import { ATTACH_PACKER, PACK } from "../../kernel/region/messages.generated.js";
import { packRegionJob } from "../../kernel/region/packed-job.js";
import { Arena } from "../../threads/arena.js";
import { Wasm } from "../../threads/wasm.js";
import { BEAT_WORDS, wholeLines } from "../tables/layout.js";
import { gridBeats, mostListed, mostPins, type RegionLimits } from "./limits.js";
import { cornerOf, numberQuads } from "./quads.js";

/** Plain data, so it can cross threads. */
export interface PackedRegion {
  readonly name: string;
  /** The job as a message, for finding its tiles and testing its paths. */
  readonly job: Int32Array;
  readonly pins: number;
  readonly words: Uint32Array;
  readonly entries: number;
  /** Paths seldom meet again. If they do so often that this is too little, the host takes the job. */
  readonly resultBeats: number;
  /** No search of the job has more vertices than this. */
  readonly mostVertices: number;
}

/** For one grid, which must fit the device. host/wasm/device/table.ts does the writing. */
export class RegionPacker {
  private readonly wasm: Wasm;
  private readonly mostBeats: number;

  constructor(
    grid: SearchGrid,
    private readonly limits: RegionLimits,
  ) {
    const [corner, quads] = [cornerOf(grid), numberQuads(grid)];
    this.wasm = new Wasm(new Arena(grid.memory));
    this.wasm.call(ATTACH_PACKER, {
      grid: messageOfGrid(grid),
      cornerX: corner.x,
      cornerY: corner.y,
      trackQuads: quads.tracks,
      stopQuads: quads.stops,
      mostPins: mostPins(limits),
      mostListed: mostListed(limits),
    });
    this.mostBeats = limits.maxJobBeats - gridBeats(grid);
  }

  /** Gives nothing for a job that the device can't take. */
  pack(region: RegionJob): PackedRegion | undefined {
    const job = packRegionJob(region);
    const table = this.wasm.call(PACK, { job });
    const words = table && new Uint32Array(table.words.slice().buffer);
    this.wasm.release();
    if (!table || !words) return undefined;
    const pins = region.pins.length;
    const mostVertices = Math.min(table.vertices, 2 ** this.limits.vertexBits);
    const resultBeats = Math.ceil((mostVertices + pins) / BEAT_WORDS);
    if (wholeLines(words.length / BEAT_WORDS + resultBeats) > this.mostBeats) return undefined;
    const { name } = region;
    return { name, job, pins, words, entries: table.entries, resultBeats, mostVertices };
  }
}
