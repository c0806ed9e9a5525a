import { BLOCKED, CONFLICTS, EDGE_KINDS, UP } from "../../kernel/region/state";
import { accesses } from "../grid/accesses";
import { chip } from "../grid/chip";
import { grid } from "../grid/grid";
import { blame, stateOf } from "../grid/states";
import { anyMeets, Box } from "../lib/box";
import { List } from "../lib/list";
import { sort } from "../lib/sort";
import { drawSegments } from "./draw";
import { firstSegmentFrom, Segment } from "./segment";
import { Task } from "./task";

/** How far from a violation the vertex of an edge that takes part in it can be. */
const NEAR_PITCHES = 4;

/** Against an edge that takes part in a violation. */
@unmanaged
class Charge {
  constructor(
    readonly edge: i32,
    readonly wasForeseen: bool,
  ) {}
}

@unmanaged
class ByEdge {
  @inline
  isBefore(a: Charge, b: Charge): bool {
    return a.edge < b.edge;
  }
}

/**
 * Adds history to a ripped-up net's edges in each of its violations. Returns false if none of the
 * violations is left, because the other net in each has moved away earlier in the pass.
 */
export function blameMarkers(task: Task): bool {
  const charges = new List<Charge>();
  let isLeft = false;
  for (let index = 0; index < task.markers.length; index++) {
    const marker = task.markers[index];
    const culprits = nearestTo(marker, edgesNear(marker, task.layout.segments));
    let isForeseen = false;
    for (let at = 0; at < culprits.length; at++) {
      if ((stateOf(culprits[at]) & (CONFLICTS | BLOCKED)) === 0) continue;
      charges.push(new Charge(culprits[at], true));
      isForeseen = true;
    }
    const isFirst = task.isFirstAt[index] === 1;
    if (isForeseen || isFirst) isLeft = true;
    if (isForeseen || !isFirst) continue;
    for (let at = 0; at < culprits.length; at++) charges.push(new Charge(culprits[at], false));
  }
  // An edge is blamed once, by the last charge against it.
  sort<Charge, ByEdge>(charges);
  for (let at = 0; at < charges.length; at++) {
    const edge = charges[at].edge;
    const isLast = at + 1 === charges.length || charges[at + 1].edge !== edge;
    if (isLast) blame(edge, charges[at].wasForeseen);
  }
  return isLeft;
}

/** The edges that may have metal on a violation's layer, close to it. */
function edgesNear(marker: Box, segments: List<Segment>): List<i32> {
  const own = chip.levelOn(marker.layer);
  const around = marker.grown(NEAR_PITCHES * own.rules.pitch);
  const near = new List<i32>();
  for (let index = max(0, own.index - 1); index <= own.index; index++) {
    const level = grid.levels[index];
    const box = level.turn(around);
    const firstStop = max(0, level.stops.lastUpTo(box.x0));
    const endStop = level.stops.firstFrom(box.x1);
    const lastTrack = level.tracks.lastUpTo(box.y1);
    for (let track = level.tracks.firstFrom(box.y0); track <= lastTrack; track++) {
      const first = level.vertexAt(track, firstStop);
      const end = level.vertexAt(track, endStop);
      let at = firstSegmentFrom(segments, EDGE_KINDS * level.vertexAt(track, 0));
      for (; at < segments.length && segments[at].edge < EDGE_KINDS * end; at++) {
        const segment = segments[at];
        if (level !== own && segment.edge % EDGE_KINDS !== UP) continue;
        const count = min(segment.count, end - segment.owner);
        for (let step = max(0, first - segment.owner); step < count; step++)
          near.push(segment.edgeAt(step));
      }
    }
  }
  for (let at = firstSegmentFrom(segments, grid.gridEdges); at < segments.length; at++) {
    const edge = segments[at].edge;
    const access = accesses.get(edge);
    const terminal = accesses.terminal(accesses.terminalOf(edge));
    const x = access.anchorX + terminal.shiftX;
    if (around.containsPoint(x, access.anchorY + terminal.shiftY)) near.push(edge);
  }
  return near;
}

/** Those whose metal touches a violation or, where only a patch does, those closest to it. */
function nearestTo(marker: Box, edges: List<i32>): List<i32> {
  const shapes = new List<List<Box>>(edges.length);
  for (let at = 0; at < edges.length; at++) {
    const alone = new List<Segment>(1);
    alone.push(new Segment(edges[at], 1));
    shapes.push(drawSegments(alone).shapes());
  }
  const pitch = chip.levelOn(marker.layer).rules.pitch;
  const found = new List<i32>();
  for (let margin = 0; margin <= 2 * pitch && found.length === 0; margin += (pitch + 1) >> 1) {
    const around = marker.grown(margin);
    for (let at = 0; at < edges.length; at++)
      if (anyMeets(shapes[at], around)) found.push(edges[at]);
  }
  return found;
}
