import type { Routed } from "../../kernel/job.js";
import { messageOfGrid, type SearchGrid } from "../../kernel/region/grid.js";
import {
  ATTACH_SENDER,
  CHECK_PATHS,
  FIND_STALE,
  TILE_RUN_AT,
  TILE_RUN_WORDS,
} from "../../kernel/region/messages.generated.js";
import { unpackRegionJob } from "../../kernel/region/packed-job.js";
import { findPathFault } from "../../kernel/region/paths.js";
import { Arena } from "../../threads/arena.js";
import { Wasm } from "../../threads/wasm.js";
import type { Allocator, Extent } from "../driver/allocator.js";
import type { Link } from "../driver/link.js";
import type { Load } from "../driver/load.js";
import { BEAT_BYTES, BEAT_WORDS } from "../tables/layout.js";
import { gridBeats } from "./limits.js";
import type { PackedRegion } from "./packer.js";
import { packQuads } from "./quads.js";

/**
 * A grid's share of device memory: each tile at its number, and then the quads. A tile is sent when
 * a job's boxes first touch it, and again if it has changed since. The share is taken when a job first
 * needs it, so the grid comes back by itself after a reset, or after it has had to make room.
 */
export class GridSpace {
  private readonly arena: Arena;
  private readonly wasm: Wasm;
  private extent: Extent | undefined;
  /** Whether the device has nothing of the grid. */
  private isNew = true;

  /** For a grid that fits. `serial` tells the PEs that their quads are of another. */
  constructor(
    private readonly grid: SearchGrid,
    private readonly allocator: Allocator,
    private readonly serial: number,
  ) {
    this.arena = new Arena(grid.memory);
    this.wasm = new Wasm(this.arena);
    this.wasm.call(ATTACH_SENDER, messageOfGrid(grid));
  }

  /** No job may be running on the grid. */
  release(): void {
    if (this.extent !== undefined) this.allocator.free(this.extent);
    this.extent = undefined;
    this.isNew = true;
  }

  loadOf(table: PackedRegion): Load {
    return {
      judge: { name: table.name, findFault: (paths) => this.findFault(table, paths) },
      imageBeats: table.words.length / BEAT_WORDS,
      resultBeats: table.resultBeats,
      visits: table.mostVertices * table.pins,
      prepare: () => {
        this.extent ??= this.allocator.allocate(gridBeats(this.grid));
        return this.extent !== undefined;
      },
      send: (link, start) => {
        const tiles = (this.extent as Extent).start;
        const quads = tiles + this.grid.tileFlags.length;
        if (this.isNew) link.write(quads, packQuads(this.grid));
        this.sendTiles(link, table.job, tiles);
        link.write(start, table.words);
        return {
          chipData: start,
          regionEntries: table.entries,
          pinCount: table.pins,
          records: tiles,
          pinVertices: quads,
          gridSerial: this.serial,
        };
      },
    };
  }

  /** A running job may read such a tile too, but none of the states in it that have changed. */
  private sendTiles(link: Link, job: Int32Array, firstBeat: number): void {
    for (let hasMore = true; hasMore; this.isNew = false) {
      const stale = this.wasm.call(FIND_STALE, { isNew: this.isNew, job });
      const { buffer } = this.arena.words;
      const { runs } = stale;
      for (let at = 0, { address } = stale; at < runs.length; at += TILE_RUN_WORDS) {
        const tiles = runs[at + TILE_RUN_AT.tiles];
        const words = new Uint32Array(buffer, address, tiles * BEAT_WORDS);
        link.write(firstBeat + runs[at + TILE_RUN_AT.firstTile], words);
        address += tiles * BEAT_BYTES;
      }
      hasMore = stale.hasMore;
    }
  }

  private findFault({ name, job }: PackedRegion, paths: Routed["paths"]): string | undefined {
    if (this.wasm.call(CHECK_PATHS, { job, paths }).isSound) return undefined;
    return findPathFault(this.grid, unpackRegionJob(name, job), paths) ?? "its paths are unsound";
  }
}
