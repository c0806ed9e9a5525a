// The search of docs/hardware/search.md, written to be fast.
//
// V8 compiles an access to a typed array into one instruction only if it knows the array: a
// constant of a closure that was made once. So each job is copied into one workspace a thread,
// which also draws it into the cache. Costs are unsigned, but held as signed words to stay unboxed.
import { createBucketQueue, QueueFull } from "./bucket-queue.js";
import { type Job, LAYER_LIMIT, NO_VERTEX, type Result, SLOTS, UNREACHED } from "./job.js";

/** In vertices. Pages that no job touches take no memory. */
const FIRST_CAPACITY = 2 ** 19;

// A vertex's state word: its layer, three flags, and above them its length.
const LAYER_MASK = LAYER_LIMIT - 1;
const FIXABLE = LAYER_LIMIT;
const IN_JOINED_PIN = LAYER_LIMIT << 1;
const IN_OPEN_PIN = LAYER_LIMIT << 2;
const LENGTH_SHIFT = 16;
const BELOW_LENGTH = 0xffff;

/** Scratch memory only: nothing of one job reaches the next. */
let workspace: ReturnType<typeof createWorkspace> | undefined;

/** Routes a valid job, with the reference router's result. */
export function routeTuned(job: Job): Result {
  workspace ??= createWorkspace(FIRST_CAPACITY);
  for (;;) {
    try {
      if (job.layer.length <= workspace.capacity) return workspace.route(job);
    } catch (error) {
      if (!(error instanceof QueueFull)) throw error;
    }
    workspace = createWorkspace(2 * Math.max(workspace.capacity, job.layer.length));
  }
}

function createWorkspace(capacity: number) {
  const next = new Int32Array(SLOTS * capacity);
  const weight = new Int32Array(SLOTS * capacity);
  const x = new Int32Array(capacity);
  const y = new Int32Array(capacity);
  const minLength = new Int32Array(LAYER_LIMIT);
  /** A cost and a state word for each vertex, after those of `NO_VERTEX`, whose cost stays 0. */
  const labels = new Int32Array(2 * capacity + 2);
  const pred = new Int32Array(capacity);
  /** How many pins were joined when the vertex was last expanded at cost 0. */
  const closedAt = new Int32Array(capacity);

  const nextOf = (edge: number) => next[edge];
  const weightOf = (edge: number) => weight[edge];
  const costOf = (vertex: number) => labels[(vertex << 1) + 2];
  const stateOf = (vertex: number) => labels[(vertex << 1) + 3];
  const setCost = (vertex: number, cost: number) => {
    labels[(vertex << 1) + 2] = cost;
  };
  const setState = (vertex: number, state: number) => {
    labels[(vertex << 1) + 3] = state;
  };
  const isLive = (cost: number, vertex: number) => costOf(vertex) === cost;
  const sink = new Int32Array(1);
  /** JavaScript has no prefetch, but the loads of one bucket's edges can miss the cache together. */
  const prefetch = (vertex: number) => {
    sink[0] = nextOf(SLOTS * vertex + 3) ^ weightOf(SLOTS * vertex + 3);
  };
  const { clear, push, pop, poppedCost, rewind } = createBucketQueue(capacity, isLive, prefetch);

  const label = (vertex: number, cost: number, length: number, from: number) => {
    setCost(vertex, cost);
    setState(vertex, (stateOf(vertex) & BELOW_LENGTH) | (length << LENGTH_SHIFT));
    pred[vertex] = from;
    push(cost, vertex);
  };

  /**
   * A bit for each slot whose edge may lower a cost, found without the branches that are hardest
   * to predict. Neither an empty slot nor the way back to `pred` ever has one.
   */
  const gainingSlots = (cost: number, firstEdge: number) => {
    let slots = 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      const edge = (firstEdge + slot) | 0;
      slots |= +((cost + weightOf(edge)) >>> 0 < costOf(nextOf(edge)) >>> 0) << slot;
    }
    return slots;
  };

  const distance = (u: number, v: number) => Math.abs(x[v] - x[u]) + Math.abs(y[v] - y[u]);

  const expand = (u: number, cost: number, minAreaPenalty: number) => {
    const state = stateOf(u);
    const need = minLength[state & LAYER_MASK];
    const shortfall = need - (state >>> LENGTH_SHIFT);
    for (let slots = gainingSlots(cost, SLOTS * u); slots !== 0; slots &= slots - 1) {
      const edge = SLOTS * u + 31 - Math.clz32(slots & -slots);
      const v = nextOf(edge);
      let sum = (cost + weightOf(edge)) | 0;
      let length = need;
      if ((state ^ stateOf(v)) & LAYER_MASK) {
        length = 0;
        const penalty = state & (FIXABLE | IN_JOINED_PIN) ? shortfall : minAreaPenalty;
        if (shortfall > 0) sum = (sum + penalty) | 0;
      } else if (shortfall > 0) {
        length = Math.min(need, need - shortfall + distance(u, v));
      }
      // A step is below 2^31, so a sum that wrapped is less than where it began.
      if (sum >>> 0 < costOf(v) >>> 0 && sum >>> 0 >= cost >>> 0) label(v, sum, length, u);
    }
  };

  /** Expands vertices until one of an open pin comes up, or none is left. */
  const searchToPin = (joined: number, minAreaPenalty: number) => {
    let expansions = 0;
    let u = pop();
    for (; u !== NO_VERTEX; u = pop()) {
      const cost = poppedCost();
      if (!isLive(cost, u)) continue;
      if (stateOf(u) & IN_OPEN_PIN) break;
      // Only a path puts the same entry in the queue twice, and a path costs nothing.
      if (cost === 0) {
        if (closedAt[u] === joined) continue;
        closedAt[u] = joined;
      }
      expansions++;
      expand(u, cost, minAreaPenalty);
    }
    return { reached: u, expansions };
  };

  const resetLabels = ({ layer, fixable }: Job) => {
    for (let vertex = 0; vertex < layer.length; vertex++) {
      setCost(vertex, UNREACHED | 0);
      setState(vertex, layer[vertex] + FIXABLE * fixable[vertex]);
    }
  };

  /** Returns the pin of each access vertex. */
  const load = (job: Job) => {
    next.set(job.next);
    weight.set(job.weight);
    x.set(job.x);
    y.set(job.y);
    minLength.set(job.minLength);
    closedAt.fill(0, 0, job.layer.length);
    resetLabels(job);
    clear();
    const pinOf = new Map<number, number>();
    for (let pin = 1; pin < job.pins.length; pin++) {
      for (const [vertex] of job.pins[pin]) {
        setState(vertex, stateOf(vertex) | IN_OPEN_PIN);
        pinOf.set(vertex, pin);
      }
    }
    return pinOf;
  };

  const labelSource = (vertex: number, cost: number) =>
    label(vertex, cost | 0, minLength[stateOf(vertex) & LAYER_MASK], NO_VERTEX);

  const join = (pin: Job["pins"][number]) => {
    for (const [vertex, cost] of pin) {
      setState(vertex, (stateOf(vertex) & ~IN_OPEN_PIN) | IN_JOINED_PIN);
      if (cost < costOf(vertex) >>> 0) labelSource(vertex, cost);
    }
  };

  const addPath = (from: number) => {
    const path: number[] = [];
    for (let vertex = from; vertex !== NO_VERTEX; vertex = pred[vertex]) path.push(vertex);
    rewind();
    for (const vertex of path) labelSource(vertex, 0);
    return path;
  };

  const route = (job: Job): Result => {
    const { name, pins } = job;
    const pinOf = load(job);
    const routed = { name, status: "routed" as const, cost: 0, expansions: 0 };
    const paths: number[][] = [];
    join(pins[0]);
    for (let joined = 1; joined < pins.length; joined++) {
      const { reached, expansions } = searchToPin(joined, job.minAreaPenalty | 0);
      const pin = pinOf.get(reached);
      if (pin === undefined) return { name, status: "unreachable" };
      routed.cost += costOf(reached) >>> 0;
      routed.expansions += expansions;
      paths.push(addPath(reached));
      join(pins[pin]);
    }
    return { ...routed, paths };
  };

  return { capacity, route };
}
