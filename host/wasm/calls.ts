// The work on a net that follows its tiles, edges and shapes. It is AssemblyScript, since in a run
// of a few seconds JavaScript spends longer on warming up, on each thread, than on the work.
// scripts/messages says what each call takes and gives. An instance does one kind of work,
// after an attaching call of its own.
import { arePathsSound } from "./device/paths";
import { preparePacking, tableOf } from "./device/table";
import { forgetTiles, staleTiles } from "./device/tiles";
import {
  Attach,
  Built,
  Drawn,
  Finish,
  Footprint,
  GuidedNet,
  Obstacles,
  OneTask,
  Replace,
  Stamp,
  Surroundings,
} from "./generated/net";
import {
  Claim,
  Found,
  Needs,
  Packing,
  RegionTable,
  Search,
  StaleTiles,
  Verdict,
} from "./generated/search";
import { Tallied } from "./generated/tally";
import { useAccesses } from "./grid/accesses";
import { useChip } from "./grid/chip";
import { prepareClearances } from "./grid/clearance";
import { Grid, useGrid } from "./grid/grid";
import { blockShape, fenceOff, prepareOccupancy, shade } from "./grid/occupancy";
import { buildJob, prepareBuilder } from "./job/builder";
import { Footprints } from "./job/footprint";
import { graft } from "./job/graft";
import { aroundGuides, landingsOf } from "./job/landing";
import { Change, restamp } from "./net/change";
import { drawSegments } from "./net/draw";
import { blameMarkers } from "./net/markers";
import { Owner } from "./net/owner";
import { chooseHeld, heldBy } from "./net/reserve";
import { drawPatched, LIFT, PUT, stampNear, stampRoute, stampRuns } from "./net/stamper";
import { Task } from "./net/task";
import { prepareZones } from "./net/zone";
import { Searcher } from "./search/search";
import { Tallier } from "./search/tallier";

let footprints = changetype<Footprints>(0);
let tallier = changetype<Tallier>(0);
let searcher = changetype<Searcher>(0);

export function attachSearch(grid: Grid): void {
  useGrid(grid);
  searcher = new Searcher();
}

export function attachTally(grid: Grid): void {
  attachSearch(grid);
  tallier = new Tallier(searcher.space);
  searcher.tallier = tallier;
}

export function tally(request: Search): Tallied {
  tallier.open(request.job);
  return tallier.close(searcher.route(request.job));
}

export function search(request: Search): Found | null {
  return searcher.route(request.job);
}

export function attachPacker(packing: Packing): void {
  useGrid(packing.grid);
  preparePacking(packing);
}

export function pack(request: Search): RegionTable | null {
  return tableOf(request.job);
}

export function attachSender(grid: Grid): void {
  useGrid(grid);
}

export function findStale(needs: Needs): StaleTiles {
  if (needs.isNew) forgetTiles();
  return staleTiles(needs.job.boxes);
}

export function checkPaths(claim: Claim): Verdict {
  return { isSound: arePathsSound(claim.job, claim.paths) };
}

export function attach(request: Attach): void {
  const tables = request.tables;
  useGrid(tables.grid);
  useChip(tables.chip);
  useAccesses(tables.accesses);
  prepareClearances(tables.longest);
  prepareOccupancy(tables.probes, tables.bins);
  footprints = new Footprints(tables.sectors);
  prepareZones(tables.sectors);
  prepareBuilder();
}

export function block(obstacles: Obstacles): void {
  const shapes = obstacles.shapes;
  for (let at = 0; at < shapes.length; at++) blockShape(shapes[at], shapes[at].clearance);
}

export function fence(obstacles: Obstacles): void {
  const shapes = obstacles.shapes;
  for (let at = 0; at < shapes.length; at++) fenceOff(shapes[at], shapes[at].clearance);
}

export function replace(request: Replace): void {
  restamp(request.owner, request.laid, request.other);
}

export function reserve(owner: Owner): void {
  chooseHeld(owner.net);
  stampRoute(owner, drawSegments(heldBy(owner.net)), PUT);
}

export function land(request: GuidedNet): Surroundings {
  const landings = landingsOf(request.net);
  return { aroundGuides: aroundGuides(request.guides, landings), landings };
}

export function footprint(request: OneTask): Footprint {
  return footprints.of(request.task);
}

export function start(request: OneTask): Built | null {
  const task = request.task.takeUpHeld();
  stampNear(task, LIFT);
  shade(task.shadows, PUT);
  if (task.markers.length === 0 || blameMarkers(task)) return buildJob(task);
  putBack(task);
  return null;
}

export function finish(request: Finish): Drawn | null {
  const task = request.task.takeUpHeld();
  const segments = graft(task, request);
  if (!segments) {
    putBack(task);
    return null;
  }
  shade(task.shadows, LIFT);
  const layout = drawPatched(task, segments);
  const change = new Change(task, layout.metal);
  stampRuns(task.owner, change.near, PUT);
  return { layout, isSettled: change.farGone.length + change.farNew.length === 0 };
}

export function settle(request: Stamp): void {
  const task = request.task;
  const change = new Change(task, request.metal);
  stampRuns(task.owner, change.farGone, LIFT);
  stampRuns(task.owner, change.farNew, PUT);
}

export function giveUp(request: OneTask): void {
  putBack(request.task.takeUpHeld());
}

export function lift(request: OneTask): void {
  const task = request.task.takeUpHeld();
  stampRoute(task.owner, task.layout.metal, LIFT);
}

export function build(request: OneTask): Built {
  return buildJob(request.task);
}

export function draw(request: Finish): Drawn | null {
  const segments = graft(request.task, request);
  if (!segments) return null;
  return { layout: drawPatched(request.task, segments), isSettled: true };
}

export function stampNew(request: Stamp): void {
  stampRoute(request.task.owner, request.metal, PUT);
}

export function stampOld(request: OneTask): void {
  const task = request.task.takeUpHeld();
  stampRoute(task.owner, task.layout.metal, PUT);
}

function putBack(task: Task): void {
  shade(task.shadows, LIFT);
  stampNear(task, PUT);
}
