import { EntryHeap } from "./heap.js";
import { type Job, NO_VERTEX, type Result, SLOTS, UNREACHED } from "./job.js";

/** Hears each step of a reference search as it happens. */
export interface SearchObserver {
  /** With the rest of the label that the vertex gets. */
  push?(cost: number, vertex: number, length: number, pred: number): void;
  pop?(cost: number, vertex: number): void;
  expand?(vertex: number): void;
  /** A pin was reached by this path, which is about to be labelled. */
  reach?(path: readonly number[]): void;
}

/**
 * Routes a job by the steps of docs/hardware/search.md, written to be read. Every back end must
 * agree.
 */
export function routeReference(job: Job, observer: SearchObserver = {}): Result {
  return new ReferenceSearch(job, observer).run();
}

const NO_PIN = -1;

class ReferenceSearch {
  private readonly queue = new EntryHeap();
  private readonly cost: Uint32Array;
  private readonly length: Uint16Array;
  private readonly pred: Int32Array;
  private readonly closed: Uint8Array;
  private readonly pinOf: Int32Array;
  private readonly joined = new Set<number>();

  constructor(
    private readonly job: Job,
    private readonly observer: SearchObserver,
  ) {
    const vertices = job.layer.length;
    this.cost = new Uint32Array(vertices).fill(UNREACHED);
    this.length = new Uint16Array(vertices);
    this.pred = new Int32Array(vertices).fill(NO_VERTEX);
    this.closed = new Uint8Array(vertices);
    this.pinOf = new Int32Array(vertices).fill(NO_PIN);
    for (const [pin, accesses] of job.pins.entries()) {
      for (const [vertex] of accesses) this.pinOf[vertex] = pin;
    }
  }

  run(): Result {
    const { name, pins } = this.job;
    const paths: number[][] = [];
    let total = 0;
    let expansions = 0;
    this.join(0);
    while (this.joined.size < pins.length) {
      const entry = this.queue.pop();
      if (entry === undefined) return { name, status: "unreachable" };
      const { cost, vertex } = entry;
      this.observer.pop?.(cost, vertex);
      if (cost !== this.cost[vertex]) continue;

      const pin = this.pinOf[vertex];
      if (pin !== NO_PIN && !this.joined.has(pin)) {
        const path = this.traceBack(vertex);
        this.observer.reach?.(path);
        paths.push(path);
        total += cost;
        for (const onPath of path) this.label(onPath, 0, this.need(onPath), NO_VERTEX);
        this.join(pin);
        this.closed.fill(0);
      } else if (!this.closed[vertex]) {
        this.closed[vertex] = 1;
        expansions++;
        this.expand(vertex);
      }
    }
    return { name, status: "routed", cost: total, expansions, paths };
  }

  private expand(u: number): void {
    const { layer, x, y, next, weight } = this.job;
    this.observer.expand?.(u);
    for (let edge = SLOTS * u; edge < SLOTS * (u + 1); edge++) {
      const v = next[edge];
      if (v === NO_VERTEX || v === this.pred[u]) continue;
      const sameLayer = layer[v] === layer[u];
      const distance = Math.abs(x[v] - x[u]) + Math.abs(y[v] - y[u]);
      const length = sameLayer ? Math.min(this.need(u), this.length[u] + distance) : 0;
      const cost = this.cost[u] + weight[edge] + (sameLayer ? 0 : this.penalty(u));
      if (cost < this.cost[v]) this.label(v, cost, length, u);
    }
  }

  /** The penalty for leaving the layer at `u`, where the wire so far may be too short. */
  private penalty(u: number): number {
    const shortfall = this.need(u) - this.length[u];
    if (shortfall <= 0) return 0;
    return this.job.fixable[u] || this.pinOf[u] !== NO_PIN ? shortfall : this.job.minAreaPenalty;
  }

  private join(pin: number): void {
    this.joined.add(pin);
    for (const [vertex, cost] of this.job.pins[pin]) {
      if (cost < this.cost[vertex]) this.label(vertex, cost, this.need(vertex), NO_VERTEX);
    }
  }

  private label(vertex: number, cost: number, length: number, pred: number): void {
    this.cost[vertex] = cost;
    this.length[vertex] = length;
    this.pred[vertex] = pred;
    this.queue.push({ cost, vertex });
    this.observer.push?.(cost, vertex, length, pred);
  }

  private traceBack(from: number): number[] {
    const path: number[] = [];
    for (let vertex = from; vertex !== NO_VERTEX; vertex = this.pred[vertex]) path.push(vertex);
    return path;
  }

  private need(vertex: number): number {
    return this.job.minLength[this.job.layer[vertex]];
  }
}
