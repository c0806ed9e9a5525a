import { EntryHeap } from "../heap.js";
import { DOWN_SLOT, NO_VERTEX, type Result, SLOTS } from "../job.js";
import type { SearchObserver } from "../reference.js";
import { KEY_LIMIT } from "./constants.js";
import { turnEstimate, wireEstimate } from "./estimate.js";
import { type Graph, graphOf } from "./graph.js";
import type { SearchGrid } from "./grid.js";
import {
  accessCost,
  cheapestAccess,
  heightsOf,
  isViaAccess,
  type RegionJob,
  type RegionPin,
} from "./job.js";
import { accessesOn, type Tiles, tilesOf } from "./tiles.js";

/** What an observer is told in place of a vertex, for the pin that is sought. */
export const GOAL = -2;
/** Its number on the graph. That is below every vertex of the region, so it wins every tie. */
const GOAL_VERTEX = 0;

/** What an offer's key is the sum of. A seed's or an access's own cost is its weight. */
export interface KeyTerms {
  readonly soFar: number;
  readonly weight: number;
  readonly patch: number;
  readonly estimate: number;
}

/** It hears of vertices by their places. */
export interface RegionObserver extends SearchObserver {
  /** The search for this pin begins, with no labels and an empty queue. */
  seek?(pin: number): void;
  /** Whether or not it leads to a label. */
  offer?(vertex: number, terms: KeyTerms): void;
}

/** Routes a region job by the steps of docs/hardware/regions.md, on its explicit graph. */
export function routeRegionReference(
  grid: SearchGrid,
  job: RegionJob,
  observer: RegionObserver = {},
): Result {
  const tiles = tilesOf(grid, job);
  const onGraph = { ...job, accesses: accessesOn(tiles, job) };
  const result = routeOnGraph(graphOf(grid, job, tiles), grid, onGraph, byPlace(observer, tiles));
  if (result.status !== "routed") return result;
  return { ...result, paths: result.paths.map((path) => path.map((at) => tiles.placeOf(at))) };
}

function byPlace(observer: RegionObserver, tiles: Tiles): RegionObserver {
  const place = (vertex: number) =>
    vertex === GOAL_VERTEX ? GOAL : vertex === NO_VERTEX ? vertex : tiles.placeOf(vertex);
  return {
    seek: (pin) => observer.seek?.(pin),
    offer: (vertex, terms) => observer.offer?.(place(vertex), terms),
    push: (key, vertex, length, pred) => observer.push?.(key, place(vertex), length, place(pred)),
    pop: (key, vertex) => observer.pop?.(key, place(vertex)),
    expand: (vertex) => observer.expand?.(place(vertex)),
    reach: (path) => observer.reach?.(path.map(place)),
  };
}

/** Here a vertex goes by its number on the graph, in the job's accesses too. */
function routeOnGraph(
  graph: Graph,
  grid: SearchGrid,
  job: RegionJob,
  observer: RegionObserver,
): Result {
  const paths: number[][] = [];
  let cost = 0;
  let expansions = 0;
  for (let index = 1; index < job.pins.length; index++) {
    observer.seek?.(index);
    const round = new Round(graph, grid, job, job.pins[index], observer);
    for (const source of job.pins[index].sources) {
      for (const [vertex, word] of accessesOf(job, job.pins[source])) {
        round.seed(vertex, accessCost(word), !isViaAccess(word));
      }
      for (const vertex of paths[source - 1] ?? []) round.seed(vertex, 0, true);
    }
    const goal = round.run();
    if (goal === undefined) return { name: job.name, status: "unreachable" };
    cost += goal.key;
    expansions += round.expansions;
    paths.push(goal.path);
  }
  return { name: job.name, status: "routed", cost, expansions, paths };
}

function accessesOf({ accesses }: RegionJob, { first, end }: RegionPin): Map<number, number> {
  const words = new Map<number, number>();
  for (let at = first; at < end; at += 2) words.set(accesses[at], accesses[at + 1]);
  return words;
}

interface Label {
  /** The cost so far, and the estimate of the rest. */
  readonly key: number;
  readonly length: number;
  readonly pred: number;
}

/** The search for one pin. */
class Round {
  expansions = 0;
  private readonly queue = new EntryHeap();
  private readonly labels = new Map<number, Label>();
  private readonly exits: Map<number, number>;
  private readonly discount: number;
  private readonly heights: readonly number[];

  constructor(
    private readonly graph: Graph,
    private readonly grid: SearchGrid,
    private readonly job: RegionJob,
    private readonly pin: RegionPin,
    private readonly observer: RegionObserver,
  ) {
    this.exits = accessesOf(job, pin);
    this.heights = heightsOf(job.levelCosts);
    this.discount = cheapestAccess(job, pin);
  }

  seed(vertex: number, cost: number, isLongEnough: boolean): void {
    const length = isLongEnough ? this.need(vertex) : 0;
    const terms = { soFar: 0, weight: cost, patch: 0, estimate: this.estimate(vertex) };
    this.offer(vertex, terms, length, NO_VERTEX);
  }

  run(): { key: number; path: number[] } | undefined {
    for (let entry = this.queue.pop(); entry !== undefined; entry = this.queue.pop()) {
      const { cost: key, vertex } = entry;
      const label = this.labels.get(vertex) as Label;
      this.observer.pop?.(key, vertex);
      if (key !== label.key) continue;
      if (vertex === GOAL_VERTEX) return { key, path: this.traceBack() };
      this.expansions++;
      this.observer.expand?.(vertex);
      this.expand(vertex, label);
    }
    return undefined;
  }

  private expand(u: number, { key, length, pred }: Label): void {
    const { x, y, next, weight, fixable, minAreaPenalty } = this.graph;
    const soFar = key - this.estimate(u);
    const shortfall = Math.max(0, this.need(u) - length);
    const penalty = shortfall === 0 || fixable[u] ? shortfall : minAreaPenalty;
    const exit = this.exits.get(u);
    for (let slot = 0; slot < SLOTS; slot++) {
      const v = next[SLOTS * u + slot];
      if (slot === DOWN_SLOT && exit !== undefined) {
        const rest = accessCost(exit) - this.discount;
        const patch = isViaAccess(exit) ? penalty : 0;
        this.offer(GOAL_VERTEX, { soFar, weight: rest, patch, estimate: 0 }, 0, u);
      } else if (v !== NO_VERTEX && v !== pred) {
        const isVia = slot >= DOWN_SLOT;
        const patch = isVia ? penalty : 0;
        const terms = {
          soFar,
          weight: weight[SLOTS * u + slot],
          patch,
          estimate: this.estimate(v),
        };
        const wire = isVia ? 0 : length + Math.abs(x[v] - x[u]) + Math.abs(y[v] - y[u]);
        this.offer(v, terms, wire, u);
      }
    }
  }

  private estimate(vertex: number): number {
    const { graph, pin, heights } = this;
    const level = graph.layer[vertex];
    const { horizontal } = this.grid.levels[level];
    const { viaCost } = this.job.levelCosts[level];
    const dx = Math.max(0, pin.x0 - graph.x[vertex], graph.x[vertex] - pin.x1);
    const dy = Math.max(0, pin.y0 - graph.y[vertex], graph.y[vertex] - pin.y1);
    const wire = wireEstimate(dx) + wireEstimate(dy);
    if (level < pin.lowest) return wire + heights[pin.lowest] - heights[level];
    if (level > pin.highest) return wire + heights[level] - heights[pin.highest];
    return wire + turnEstimate(horizontal ? dy : dx, viaCost);
  }

  private offer(vertex: number, terms: KeyTerms, length: number, pred: number): void {
    const key = terms.soFar + terms.weight + terms.patch + terms.estimate;
    this.observer.offer?.(vertex, terms);
    if (key >= (this.labels.get(vertex)?.key ?? KEY_LIMIT)) return;
    this.labels.set(vertex, { key, length, pred });
    this.queue.push({ cost: key, vertex });
    this.observer.push?.(key, vertex, length, pred);
  }

  private traceBack(): number[] {
    const path: number[] = [];
    const predOf = (vertex: number) => (this.labels.get(vertex) as Label).pred;
    for (let at = predOf(GOAL_VERTEX); at !== NO_VERTEX; at = predOf(at)) path.push(at);
    this.observer.reach?.(path);
    return path;
  }

  private need(vertex: number): number {
    return this.graph.minLength[this.graph.layer[vertex]];
  }
}
