// The quick test of the paths that a device returns. Only if it fails does the host run the plain one,
// in host/kernel/region/paths.ts, which says what is wrong.

import { BLOCKED, EDGE_KINDS, JOG, STEP } from "../../kernel/region/state";
import { GridPoint, grid, NO_EDGE } from "../grid/grid";
import { stateAt, stateOf } from "../grid/states";
import { Job } from "../job/job";
import { Region } from "../job/region";
import { straightFrom } from "../job/walk";
import { List } from "../lib/list";

/** Whether each path leads over open edges of the region, from its pin to one of the pin's sources. */
export function arePathsSound(job: Job, paths: List<List<i32>>): bool {
  if (paths.length !== job.pins.length - 1) return false;
  const region = new Region(job.boxes);
  for (let index = 1; index < job.pins.length; index++) {
    const pin = job.pins[index];
    const path = paths[index - 1];
    if (path.length === 0 || job.accessAt(pin, path[0]) < 0) return false;
    if (!isWalk(job, region, path) || !isInSources(job, pin.sources, paths, path.last))
      return false;
  }
  return true;
}

function isInSources(job: Job, sources: List<i32>, paths: List<List<i32>>, vertex: i32): bool {
  for (let at = 0; at < sources.length; at++) {
    const source = sources[at];
    if (job.accessAt(job.pins[source], vertex) >= 0) return true;
    if (source > 0 && paths[source - 1].includes(vertex)) return true;
  }
  return false;
}

function isWalk(job: Job, region: Region, path: List<i32>): bool {
  // Tested once at the end, so that no state has to wait for the one before to come from memory.
  let states = 0;
  let last: GridPoint | null = null;
  for (let at = 0; at < path.length; at++) {
    if (path[at] >>> 4 >= grid.tiles) return false;
    const point = grid.locate(path[at]);
    const level = point.level;
    if (last) {
      const edge = region.contains(point) ? grid.edgeBetween(last, point) : NO_EDGE;
      if (edge === NO_EDGE) return false;
      if (edge % EDGE_KINDS === JOG && job.levelCosts[level.index].jogCost === 0) return false;
      states |= stateOf(edge);
    }
    const stops = straightFrom(path, at, point);
    const first = point.stop + min(0, stops);
    const end = point.stop + max(0, stops);
    if (!region.hasStops(level.index, point.track, first, end)) return false;
    for (let stop = first; stop < end; stop++) states |= stateAt(level, point.track, stop, STEP);
    last = new GridPoint(level, point.track, point.stop + stops);
    at += abs(stops);
  }
  return job.penalties.blocked !== 0 || (states & BLOCKED) === 0;
}
