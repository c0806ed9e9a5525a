import { NO_ROUTE } from "../../design/routing.js";
import type { Shape } from "../../geometry/shapes.js";
import type { CostsOnLevel } from "../../kernel/region/job.js";
import { EDGE_KINDS, type Penalties } from "../../kernel/region/state.js";
import { IntList } from "../../threads/int-list.js";
import { MessageReader } from "../../threads/message.js";
import {
  type Join,
  type LaidRoute,
  SEGMENT_AT,
  SEGMENT_WORDS,
  TASK_AT,
  type Task as TaskMessage,
  type WireStyle,
} from "./messages.generated.js";
import { packRoute } from "./packed-route.js";

export type { LaidRoute, WireStyle };

/** The layout of a net that has never been routed. */
export const NO_LAYOUT: LaidRoute = {
  segments: new Int32Array(0),
  metal: packRoute(NO_ROUTE),
  touchUps: [],
};

/** Ascending. */
export function edgesOf({ segments }: LaidRoute): Int32Array {
  const edges = new IntList();
  for (let at = 0; at < segments.length; at += SEGMENT_WORDS) {
    const first = segments[at + SEGMENT_AT.edge];
    for (let step = 0; step < segments[at + SEGMENT_AT.count]; step++)
      edges.push(first + EDGE_KINDS * step);
  }
  return edges.values.sort();
}

/** The place of a violation. */
export interface Marker extends Shape {
  readonly nets: readonly number[];
}

/** One net to route, or to route again inside a region. What it has outside the region stays. */
export interface Task {
  readonly net: number;
  readonly layout: LaidRoute;
  readonly style?: WireStyle;
  /** By terminal: 1 if the route may enter it only once. */
  readonly isSingleEntry?: readonly number[];
  /** The region: its part inside the net's guides, and the rest. They may overlap. */
  readonly guides: readonly Shape[];
  readonly extras: readonly Shape[];
  /** The region also has a margin round the guides, and the ways from them to the pins. */
  readonly isWhole: boolean;
  /** The vertices inside these are cut out of the region, once the old route is ripped up. */
  readonly keepOuts: readonly Shape[];
  /** While it searches, the wires inside these count as in conflict. They lie inside the region. */
  readonly shadows: readonly Shape[];
  readonly markers: readonly Marker[];
  readonly penalties: Penalties;
  /** By level, in place of the grid's own. */
  readonly levelCosts?: readonly CostsOnLevel[];
  /** The order of the pins and their sources, if the whole net is ripped up. */
  readonly joins?: readonly Join[];
  /** Keep the old route unless the new one, with its penalties, costs less than this much more. */
  readonly allowance?: number;
  /** Picks the pin that the search starts from. */
  readonly variation: number;
  /** If it may search blind to some other nets of its pass: an estimate of its expansions. */
  readonly blindWork?: number;
}

/** What is needed of a task to stamp its net. */
export type Owner = Pick<Task, "net" | "style">;

/** What `writeTask` made of its message. */
export type PackedTask = Int32Array;

export const NO_STYLE: WireStyle = { widths: [], spacings: [], vias: [], tapers: [], margin: 0 };
const NO_JOINS: readonly Join[] = [];
const GRID_COSTS: readonly CostsOnLevel[] = [];
const NO_MARKERS = new Int32Array(0);

export function messageOfTask(task: Task): TaskMessage {
  const { net, penalties, isWhole, variation, layout, guides, keepOuts, shadows, markers } = task;
  return {
    net,
    isFirstAt: markers.length === 0 ? NO_MARKERS : new Int32Array(markers.length),
    style: task.style ?? NO_STYLE,
    isSingleEntry: task.isSingleEntry ?? [],
    penalties,
    levelCosts: task.levelCosts ?? GRID_COSTS,
    joins: task.joins ?? NO_JOINS,
    allowance: task.allowance ?? -1,
    isWhole,
    variation,
    layout,
    guides,
    listedExtras: task.extras,
    keepOuts,
    shadows,
    markers,
  };
}

/** Notes at which of its violations a net is the first to take its turn, which only a plan tells. */
export function markFirsts(
  packed: PackedTask,
  { net, markers }: Task,
  turnOf: (net: number) => number,
): void {
  const isFirstAt = new MessageReader(packed, TASK_AT.isFirstAt).list();
  for (const [index, { nets }] of markers.entries()) {
    const isFirst = nets.includes(net) && nets.every((other) => turnOf(other) >= turnOf(net));
    isFirstAt[index] = Number(isFirst);
  }
}

export const netOf = (task: PackedTask): number => task[TASK_AT.net];

export interface TaskOutcome {
  /** `skipped` means that there was no need to search, `kept` that the search found no better. */
  readonly status: "routed" | "kept" | "skipped" | "unreachable";
  /** The new route, when routed. */
  readonly layout?: LaidRoute;
  /** False if some of its stamps, far from the region, must wait for the end of the pass. */
  readonly isSettled?: boolean;
  readonly vertices: number;
  readonly expansions: number;
}
