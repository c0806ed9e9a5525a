// The first half of a task: rips the net up inside its region, and builds the job that joins it again.
import { CUT, EXTRA, GUIDE } from "../../kernel/region/state";
import { JobPin, RegionBox } from "../generated/job";
import { Built } from "../generated/net";
import { List } from "../lib/list";
import { SparseTable } from "../lib/sparse";
import { Forest } from "../net/forest";
import { Segment } from "../net/segment";
import { Task } from "../net/task";
import { addBoxes, verticesIn } from "./boxes";
import { costOf, levelCostsFor } from "./costs";
import { Job } from "./job";
import { columns, layLattice, rows } from "./lattice";
import { Pin } from "./pin";
import { Node, orderAsPlanned, orderPins } from "./pin-order";
import { Region } from "./region";
import { ripUp } from "./rip-up";

/** A short wire that can't be lengthened costs a share of a conflict, as its patch may cause one. */
const SHORT_WIRES_PER_CONFLICT = 4;

let nodeOfSquare = changetype<SparseTable<Node | null>>(0);

export function prepareBuilder(): void {
  layLattice(0);
  nodeOfSquare = new SparseTable<Node | null>(columns * rows);
}

export function buildJob(task: Task): Built {
  const job = new Job();
  job.levelCosts = levelCostsFor(task.levelCosts);
  job.boxes = new List<RegionBox>(task.guides.length + task.extras.length);
  addBoxes(job.boxes, task.guides, GUIDE);
  addBoxes(job.boxes, task.extras, EXTRA);
  const vertices = verticesIn(job.boxes);
  layLattice(vertices);
  let region = new Region(job.boxes);
  const kept = new List<Segment>(task.layout.segments.length);
  const gone = new List<Segment>();
  ripUp(task.layout.segments, region, kept, gone);
  const rippedCost = task.allowance >= 0 ? costOf(gone, region, job.levelCosts) : 0;
  addBoxes(job.boxes, task.keepOuts, CUT);
  if (task.keepOuts.length > 0) region = new Region(job.boxes);
  const pieces = new Forest(task.net, kept).pieces();
  const pins = new List<Pin>(pieces.length);
  job.accesses = new List<i32>(64);
  const accessEdges = new List<i32>(32);
  for (let at = 0; at < pieces.length; at++) {
    pins.push(new Pin(pieces[at], region, task));
    pins.last.listWays(job.accesses, accessEdges);
  }
  // With nothing kept, the job's pins are the net's own, which a plan names.
  const planned = kept.length === 0 ? orderAsPlanned(pins, task) : null;
  const ordered = planned ? planned : orderPins(pins, task, nodeOfSquare);
  if (ordered[0].isLeaf) leaveFirstPin(ordered);
  job.pins = changetype<List<JobPin>>(ordered);
  job.penalties = task.penalties;
  job.minAreaPenalty = task.penalties.conflict / SHORT_WIRES_PER_CONFLICT;
  return { vertices, job, accessEdges, kept, rippedCost };
}

/** The first pin has no path of its own. The one that leaves it is that of the second. */
function leaveFirstPin(ordered: List<Pin>): void {
  for (let pin = 2; pin < ordered.length; pin++) {
    const sources = ordered[pin].sources;
    if (sources.includes(1)) continue;
    for (let at = 0; at < sources.length; at++) if (sources[at] === 0) sources[at] = 1;
  }
}
