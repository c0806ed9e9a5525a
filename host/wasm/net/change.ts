// What is left to stamp once a task has a new route. Its old runs near the region are off the grid.

import { anyContains, anyMeets, Box } from "../lib/box";
import { List } from "../lib/list";
import { sort } from "../lib/sort";
import { Owner } from "./owner";
import { Route } from "./route";
import { runsOf } from "./runs";
import { LIFT, PUT, stampRuns } from "./stamper";
import { Task } from "./task";
import { Zone } from "./zone";

@unmanaged
export class Change {
  /** To put on the grid. They lie in the task's footprint. */
  readonly near: List<Box> = new List<Box>(32);
  /**
   * To lift and to put, where a branch that led to the region has been pruned. Other tasks may be
   * at work there, so these wait for the end of the pass.
   */
  readonly farGone: List<Box> = new List<Box>();
  readonly farNew: List<Box> = new List<Box>();

  constructor(task: Task, route: Route) {
    const zone = task.zone;
    const olds = runsOf(task.layout.metal);
    const news = runsOf(route);
    for (let layer = 0; layer < news.length; layer++) this.compare(zone, olds[layer], news[layer]);
  }

  private compare(zone: Zone, olds: List<Box>, news: List<Box>): void {
    const lifted = new List<Box>();
    const unmatched = new List<Box>();
    sort<Box, ByCorners>(olds);
    sort<Box, ByCorners>(news);
    let next = 0;
    for (let at = 0; at < olds.length; at++) {
      const old = olds[at];
      while (next < news.length && byCorners(news[next], old) < 0) unmatched.push(news[next++]);
      if (zone.isNear(old)) lifted.push(old);
      else if (next < news.length && byCorners(news[next], old) === 0) next++;
      else this.farGone.push(old);
    }
    while (next < news.length) unmatched.push(news[next++]);
    for (let at = 0; at < unmatched.length; at++) {
      const run = unmatched[at];
      // A patch may have joined a near run to a far one.
      const isNear = zone.isNear(run) ? !anyMeets(this.farGone, run) : anyContains(lifted, run);
      (isNear ? this.near : this.farNew).push(run);
    }
  }
}

/** Goes from one route's stamps to another's, and leaves alone the runs that are in both. */
export function restamp(owner: Owner, before: Route, after: Route): void {
  const oldsByLayer = runsOf(before);
  const newsByLayer = runsOf(after);
  const gone = new List<Box>();
  const added = new List<Box>();
  for (let layer = 0; layer < oldsByLayer.length; layer++) {
    const olds = sort<Box, ByCorners>(oldsByLayer[layer]);
    const news = sort<Box, ByCorners>(newsByLayer[layer]);
    let next = 0;
    for (let at = 0; at < olds.length; at++) {
      while (next < news.length && byCorners(news[next], olds[at]) < 0) added.push(news[next++]);
      if (next < news.length && byCorners(news[next], olds[at]) === 0) next++;
      else gone.push(olds[at]);
    }
    while (next < news.length) added.push(news[next++]);
  }
  stampRuns(owner, gone, LIFT);
  stampRuns(owner, added, PUT);
}

function byCorners(a: Box, b: Box): i32 {
  return a.y0 - b.y0 || a.y1 - b.y1 || a.x0 - b.x0 || a.x1 - b.x1;
}

@unmanaged
class ByCorners {
  @inline
  isBefore(a: Box, b: Box): bool {
    return byCorners(a, b) < 0;
  }
}
