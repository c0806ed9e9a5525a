// The global router: patterns for every net, then maze searches for what overflows.
import type { Design } from "../design/design.js";
import type { Guides } from "../design/routing.js";
import type { LayerRange } from "../design/technology.js";
import { isJoined } from "../design/terminals.js";
import { boundingBox } from "../geometry/shapes.js";
import type { Backend } from "../kernel/backend.js";
import { Criticality } from "../timing/criticality.js";
import type { Timer } from "../timing/timer.js";
import { measureCapacities } from "./capacity.js";
import { factorsWithin, surchargesFor } from "./clock-layers.js";
import { Congestion } from "./congestion.js";
import { GCellGrid } from "./grid.js";
import { GuideMaker } from "./guides.js";
import { macrosOf, outsideMacros } from "./macros.js";
import { type GlobalPass, negotiate } from "./negotiation.js";
import type { GlobalNet } from "./net.js";
import { PatternRouter } from "./pattern.js";
import { type Batcher, DEFAULT_SCHEDULE, SCHEDULES } from "./schedules.js";
import { steinerTree } from "./steiner.js";
import { type Survey, survey } from "./survey.js";
import { terminalsOf } from "./terminals.js";
import { Steering } from "./timing/steering.js";

interface GCellOptions {
  /** The layers that may carry wires. By default all but the lowest. */
  readonly layers?: LayerRange;
  /** Those for the nets with USE CLOCK. */
  readonly clockLayers?: LayerRange;
  /** By layer: the share of its tracks to leave free. */
  readonly freeShares?: readonly number[];
  /** Present to route for timing. */
  readonly timer?: Timer;
  /** By name, or a batcher of the caller's own. */
  readonly schedule?: keyof typeof SCHEDULES | Batcher;
  readonly onPass?: (pass: GlobalPass) => void;
}

/** The pass with the least overflow, and how the router got there. */
export interface GlobalRouting extends Survey {
  readonly guides: Guides;
  readonly passes: readonly GlobalPass[];
  readonly nets: readonly GlobalNet[];
  /** Present if it was routed for timing. */
  readonly steering?: Steering;
}

/** The result is the same on every back end. */
export async function routeGCells(
  design: Design,
  backend: Backend,
  options: GCellOptions = {},
): Promise<GlobalRouting> {
  const grid = new GCellGrid(design, options.layers);
  const macros = macrosOf(design, grid);
  const { clockLayers, timer } = options;
  const ofClock = clockLayers && {
    layers: clockLayers,
    wireFactors: factorsWithin(grid, clockLayers),
  };
  const nets = design.nets.map(
    (net): GlobalNet => ({
      name: net.name,
      terminals: terminalsOf(net, grid, design.technology).map((terminal) =>
        outsideMacros(terminal, macros, grid),
      ),
      isPrewired: net.wiring.wires.length > 0 || isJoined(net, design.technology),
      edges: [],
      ...(net.isClock && ofClock),
    }),
  );
  const terminals = nets.map((net) => net.terminals);
  const congestion = new Congestion(
    grid,
    measureCapacities(design, grid, terminals, options.freeShares),
  );
  let ordered = smallestFirst(nets);
  routePatterns(ordered, congestion);
  const steering = timer && new Steering(nets, congestion, new Criticality(timer));
  if (steering) ordered = await putCriticalFirst(ordered, congestion, steering);
  const { schedule = DEFAULT_SCHEDULE, onPass } = options;
  const batcher = typeof schedule === "string" ? SCHEDULES[schedule]() : schedule;
  const movable = ordered.filter(({ isPrewired }) => !isPrewired);
  const passes = await negotiate(movable, congestion, backend, batcher, onPass);
  const maker = new GuideMaker(grid);
  const guides = nets.map((net) => maker.guidesOf(net));
  return { ...survey(design, nets, congestion), guides, passes, nets, steering };
}

/** A short net has the fewest ways to go, and the least to gain from a high layer. */
function smallestFirst(nets: readonly GlobalNet[]): GlobalNet[] {
  const sized = nets
    .filter(({ terminals }) => terminals.length > 1)
    .map((net) => {
      const { x0, y0, x1, y1 } = boundingBox(net.terminals.map(({ shape }) => shape));
      return { net, size: x1 - x0 + y1 - y0 };
    });
  return sized.sort((a, b) => a.size - b.size).map(({ net }) => net);
}

/** Clock nets with layers of their own go first. A net keeps a route that there is room for. */
function routePatterns(nets: readonly GlobalNet[], congestion: Congestion): void {
  const router = new PatternRouter(congestion);
  const isFull = (edge: number) => congestion.demand[edge] >= congestion.limit[edge];
  for (const net of [...nets.filter((net) => net.layers), ...nets.filter((net) => !net.layers)]) {
    const { edges, terminals, wireFactors } = net;
    if (edges.length === 0 || edges.some(isFull)) {
      const surcharges = wireFactors && surchargesFor(congestion.grid, wireFactors);
      net.edges = [...new Set(router.route(steinerTree(terminals), terminals, surcharges))];
    }
    if (!net.isPrewired) congestion.add(net.edges);
  }
}

/** Routes the critical nets again as if they had come first. Returns the order to give way in. */
async function putCriticalFirst(nets: GlobalNet[], congestion: Congestion, steering: Steering) {
  const isLifted = ({ isPrewired, layers }: GlobalNet) => !isPrewired && !layers;
  for (const { edges } of nets.filter(isLifted)) congestion.remove(edges);
  const critical = new Set((await steering.routeCriticalNets()).reverse());
  const others = nets.filter((net) => !critical.has(net));
  routePatterns(others.filter(isLifted), congestion);
  return [...others, ...critical];
}
