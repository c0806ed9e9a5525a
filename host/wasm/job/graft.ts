// The second half of a task: joins the paths that the search found to what was kept of the route.
import { Finish } from "../generated/net";
import { GridPoint, grid, NO_EDGE } from "../grid/grid";
import { List } from "../lib/list";
import { Forest } from "../net/forest";
import { joinSegments, Segment, stepsFrom } from "../net/segment";
import { Task } from "../net/task";
import { costOf, penaltiesOf } from "./costs";
import { Job } from "./job";
import { ON_METAL } from "./pin";
import { Region } from "./region";
import { END_OF_PATH, stepsOf } from "./steps";
import { straightFrom } from "./walk";

/** The net's new segments, or null if the old route is to stay. */
export function graft(task: Task, result: Finish): List<Segment> | null {
  const built = result.built;
  const job = built.job;
  const added = segmentsOf(stepsOf(job, result.paths, result.areSteps), built.accessEdges);
  const all = new List<Segment>(built.kept.length + added.length)
    .pushAll(built.kept)
    .pushAll(added);
  const spare = new List<Segment>();
  // Paths between terminals alone have no loose ends.
  let needed = all;
  if (built.kept.length > 0 || mayLoop(job)) {
    needed = new List<Segment>(2 * all.length);
    new Forest(task.net, all).prune(needed, spare);
  }
  if (task.allowance >= 0) {
    const cost = costOf(added, new Region(job.boxes), job.levelCosts);
    const saving = built.rippedCost + costOf(spare, null, job.levelCosts) - cost;
    if (saving - penaltiesOf(added, task.penalties) + task.allowance <= 0) return null;
  }
  return joinSegments(needed);
}

function segmentsOf(steps: List<i32>, accessEdges: List<i32>): List<Segment> {
  const segments = new List<Segment>(32);
  let last: GridPoint | null = null;
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at];
    if (step < 0) {
      const edge = step === END_OF_PATH ? ON_METAL : accessEdges[~step];
      if (edge !== ON_METAL) segments.push(new Segment(edge, 1));
      last = null;
      continue;
    }
    const point = grid.locate(step);
    if (last) {
      const edge = grid.edgeBetween(last, point);
      assert(edge !== NO_EDGE, "a path joins two vertices that are not neighbours");
      segments.push(new Segment(edge, 1));
    }
    const stops = straightFrom(steps, at, point);
    last = new GridPoint(point.level, point.track, point.stop + stops);
    if (stops !== 0) segments.push(stepsFrom(min(point.vertex, last.vertex), abs(stops)));
    at += abs(stops);
  }
  return segments;
}

/** A search that sets out from a part of the tree may run into the rest of it. */
function mayLoop(job: Job): bool {
  for (let pin = 0; pin < job.pins.length; pin++)
    if (job.pins[pin].sources.length < pin) return true;
  return false;
}
