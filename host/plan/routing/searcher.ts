// Finds a tree for each of some buses. The searches are jobs on the back end.
import type { Backend } from "../../kernel/backend.js";
import { keepsNoJobs } from "../../kernel/cpu-backend.js";
import type { Job } from "../../kernel/job.js";
import { type Searches, searchBatch } from "../../schedule/searches.js";
import type { Bus, Problem } from "../problem.js";
import { LineGraph, type RunCost } from "./line-graph.js";
import { allLines, isSmall, linesFor, type Prices } from "./lines.js";
import { SCRATCH_WORDS, Scratch } from "./scratch.js";

/**
 * A batch ends once its jobs have this many vertices: about 130 MB for a device. The host searches a
 * job faster than it could copy it to another thread, and best while it is still in the cache.
 */
const BATCH_VERTICES = { device: 2 ** 21, host: 2 ** 14 };

/** Where closed blocks foil a search, it is tried with the margin of this round, then on all lines. */
const WIDE_ROUND = 10;

/** What the edges cost to each bus. */
export interface BusCosts {
  /** Good until the next call. The same function within a batch means the same costs. */
  costFor(bus: Bus): RunCost;
}

export interface Effort {
  /** Passes so far. It widens the search, moves the sampled lines, and picks the first pin. */
  readonly round: number;
  /** Lines to sample on each axis. `Infinity` takes all that are near, and none means the whole grid. */
  readonly samples?: number;
  readonly prices?: Prices;
}

export class BusSearcher {
  private readonly scratch: Scratch;

  constructor(
    private readonly problem: Problem,
    private readonly backend: Backend,
    private readonly signal?: AbortSignal,
  ) {
    this.scratch = new Scratch(keepsNoJobs(backend) ? SCRATCH_WORDS : 0);
  }

  /** The edges of each bus's tree, or none if no path joins its pins anywhere on the grid. */
  async search(
    buses: readonly Bus[],
    costs: BusCosts,
    effort: Effort,
    searches: Searches,
  ): Promise<(number[] | undefined)[]> {
    const isWhole = effort.samples === undefined || isSmall(this.problem.grid);
    const trees: (number[] | undefined)[] = [];
    while (trees.length < buses.length) {
      this.signal?.throwIfAborted();
      const samples = isWhole ? undefined : effort.samples;
      const tasks = this.nextBatch(buses, trees.length, costs, { ...effort, samples });
      const results = await searchBatch(
        this.backend,
        tasks.map(({ job }) => job),
        searches,
      );
      for (const [index, result] of results.entries()) {
        trees.push(result.status === "routed" ? tasks[index].graph.edgesOf(result) : undefined);
      }
    }
    const missed = isWhole ? [] : [...trees.keys()].filter((index) => !trees[index]);
    if (missed.length === 0) return trees;
    const again = missed.map((index) => buses[index]);
    const { round, samples = 0 } = effort;
    const wider = round < WIDE_ROUND ? { round: WIDE_ROUND, samples: 2 * samples } : { round };
    const found = await this.search(again, costs, wider, searches);
    for (const [at, index] of missed.entries()) trees[index] = found[at];
    return trees;
  }

  /** For the buses from the index `first` on. */
  private nextBatch(buses: readonly Bus[], first: number, costs: BusCosts, effort: Effort) {
    const { problem } = this;
    const { round, samples } = effort;
    const tasks: { job: Job; graph: LineGraph }[] = [];
    let last: { costOf: RunCost; graph: LineGraph } | undefined;
    this.scratch.clear();
    let room = this.backend.usage().pes > 0 ? BATCH_VERTICES.device : BATCH_VERTICES.host;
    for (let index = first; index < buses.length && room > 0; index++) {
      const bus = buses[index];
      const lines =
        samples === undefined
          ? allLines(problem.grid)
          : linesFor(problem, bus, { round, samples }, effort.prices);
      const costOf = costs.costFor(bus);
      if (samples !== undefined || last?.costOf !== costOf) {
        last = { costOf, graph: new LineGraph(problem.grid, lines, costOf, this.scratch) };
      }
      const { graph } = last;
      // A tree depends on the pin that it grows from.
      const pins = bus.sites.map((_, at, sites) =>
        graph.pinOf(problem.sites[sites[(at + round) % sites.length]]),
      );
      tasks.push({ job: { ...graph.tables, name: bus.name, pins }, graph });
      room -= graph.tables.layer.length;
    }
    return tasks;
  }
}
