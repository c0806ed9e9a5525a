// The sectors of the schedule in which a task may read or stamp an edge. host/detail/workers/sectors.ts
// lays the sectors out, and works out how far a stamp can reach.

import { Footprint } from "../generated/net";
import { Sectors } from "../generated/parts";
import { chip } from "../grid/chip";
import { Box, sizeOf } from "../lib/box";
import { List } from "../lib/list";
import { SparseTable } from "../lib/sparse";
import { runsOf } from "../net/runs";
import { Task } from "../net/task";

/** What any task costs, however small, in the time of so many vertices. */
const TASK_VERTICES = 500;

@unmanaged
export class Footprints {
  /** So that no sector is listed twice. */
  private readonly isListed: SparseTable<i32>;

  constructor(private readonly sectors: Sectors) {
    this.isListed = new SparseTable<i32>(sectors.columns * sectors.rows);
  }

  of(task: Task): Footprint {
    const margin = task.style.margin;
    const extras = task.extras;
    const metal = task.zone.select(runsOf(task.layout.metal));
    for (let at = 0; at < task.landings.length; at++) {
      if (task.zone.isNear(task.landings[at].bounds)) task.landings[at].addExtent(metal);
    }
    const sectors = new List<i32>(1024);
    const area = max(sizeOf(task.guides), sizeOf(extras));
    const vertices = Math.ceil(area / ((chip.pitch as f64) * (chip.pitch as f64)));
    this.isListed.open();
    this.list(task.guides, margin, sectors);
    this.list(extras, margin, sectors);
    this.list(metal, margin, sectors);
    this.isListed.close();
    return { work: vertices + task.layout.segments.length + TASK_VERTICES, sectors };
  }

  private list(boxes: List<Box>, margin: i32, listed: List<i32>): void {
    const isListed = this.isListed;
    const columns = this.sectors.columns;
    const rows = this.sectors.rows;
    for (let at = 0; at < boxes.length; at++) {
      const box = boxes[at];
      const halo = margin + this.sectors.haloByLayer[box.layer];
      const firstColumn = this.sectorAt(box.x0 - halo - chip.die.x0, columns);
      const lastColumn = this.sectorAt(box.x1 + halo - chip.die.x0, columns);
      const lastRow = this.sectorAt(box.y1 + halo - chip.die.y0, rows);
      for (let row = this.sectorAt(box.y0 - halo - chip.die.y0, rows); row <= lastRow; row++) {
        const start = row * columns;
        for (let sector = start + firstColumn; sector <= start + lastColumn; sector++) {
          if (isListed[sector]) continue;
          isListed[sector] = 1;
          listed.push(sector);
        }
      }
    }
  }

  @inline
  private sectorAt(offset: i32, count: i32): i32 {
    return max(0, min(count - 1, offset / this.sectors.side));
  }
}
