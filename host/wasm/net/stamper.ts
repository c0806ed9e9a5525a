// Puts a net's route in the way of the others, and takes it out again.

import { LaidRoute } from "../generated/task";
import { chip } from "../grid/chip";
import { grid } from "../grid/grid";
import { Stamping } from "../grid/occupancy";
import { anyMeets, Box } from "../lib/box";
import { List, lists } from "../lib/list";
import { drawFor, entryOf } from "./draw";
import { Owner } from "./owner";
import { patchesOf } from "./patch";
import { Route } from "./route";
import { joinRuns, runsOf } from "./runs";
import { firstSegmentFrom, Segment } from "./segment";
import { Task } from "./task";

export const PUT = 1;
export const LIFT = -1;

export function stampRoute(owner: Owner, route: Route, amount: i32): void {
  const byLayer = runsOf(route);
  const runs = new List<Box>(route.wires.length + 3 * route.vias.length);
  for (let layer = 0; layer < byLayer.length; layer++) runs.pushAll(byLayer[layer]);
  stampRuns(owner, runs, amount);
}

/** The part of a task's old route that is near its region. */
export function stampNear(task: Task, amount: i32): void {
  stampRuns(task.owner, task.zone.select(runsOf(task.layout.metal)), amount);
}

export function stampRuns(owner: Owner, runs: List<Box>, amount: i32): void {
  const stamp = new Stamping(owner.net, amount);
  for (let at = 0; at < runs.length; at++) {
    const run = runs[at];
    stamp.add(run, owner.hasRule && !isTapered(owner, run) ? owner.style.spacings[run.layer] : 0);
  }
  stamp.end();
}

/** Such metal keeps only the default spacing. */
function isTapered(owner: Owner, run: Box): bool {
  if (min(run.x1 - run.x0, run.y1 - run.y0) < owner.style.widths[run.layer]) return true;
  const reach = chip.levelOn(run.layer).rules.pitch;
  for (let at = 0; at < owner.style.tapers.length; at++) {
    const taper = owner.style.tapers[at];
    if (taper.layer === run.layer && taper.grown(reach).contains(run)) return true;
  }
  return false;
}

/** Draws and patches the new route of a task. Touch-ups outside its region stay. */
export function drawPatched(task: Task, segments: List<Segment>): LaidRoute {
  const route = drawFor(task.owner, segments);
  const byLayer = runsOf(route);
  const touchUps = new List<Box>();
  for (let at = 0; at < task.layout.touchUps.length; at++) {
    const patch = task.layout.touchUps[at];
    const isInRegion = anyMeets(task.guides, patch) || anyMeets(task.extras, patch);
    if (!isInRegion && anyMeets(byLayer[patch.layer], patch)) touchUps.push(patch);
  }
  const kept = new List<Box>().pushAll(touchUps);
  // Far from the region the net is still on the grid, and would be in the way of its own patches.
  const patches = task.layout.metal.patches;
  for (let at = 0; !task.isWhole && at < patches.length; at++) {
    const patch = patches[at];
    if (task.zone.isNear(patch) || !anyMeets(byLayer[patch.layer], patch)) continue;
    if (!includes(touchUps, patch)) kept.push(patch);
  }
  for (let at = 0; at < kept.length; at++) byLayer[kept[at].layer].push(kept[at]);
  for (let layer = 0; kept.length > 0 && layer < byLayer.length; layer++) joinRuns(byLayer[layer]);
  route.patches.pushAll(kept);
  const entries = entriesOf(segments);
  for (let index = 0; index < grid.levels.length; index++) {
    const level = grid.levels[index];
    const runs = byLayer[level.rules.layer];
    if (runs.length === 0) continue;
    const added = patchesOf(level, runs, entries[level.rules.layer], task.zone);
    route.patches.pushAll(added);
  }
  return { segments, metal: route, touchUps };
}

function includes(boxes: List<Box>, box: Box): bool {
  for (let at = 0; at < boxes.length; at++) {
    const other = boxes[at];
    if (other.layer === box.layer && other.contains(box) && box.contains(other)) return true;
  }
  return false;
}

/** By layer: the points where a route enters its pins. */
function entriesOf(segments: List<Segment>): List<List<Box>> {
  const entries = lists<Box>(chip.layers);
  for (let at = firstSegmentFrom(segments, grid.gridEdges); at < segments.length; at++) {
    const entry = entryOf(segments[at].edge);
    entries[entry.layer].push(entry);
  }
  return entries;
}
