import {
  DOWN_SLOT,
  type Job,
  LAYER_LIMIT,
  LENGTH_LIMIT,
  NO_VERTEX,
  SLOTS,
  WEIGHT_LIMIT,
} from "./job.js";

/** A job that breaks a rule of docs/hardware/search.md. */
export class JobError extends Error {
  override readonly name = "JobError";

  constructor(
    readonly job: string,
    readonly reason: string,
  ) {
    super(`job ${JSON.stringify(job)}: ${reason}`);
  }
}

type Fault = string | undefined;

/** Throws a `JobError` that names the first field at fault. The searches trust their jobs. */
export function validateJob(job: Job): void {
  const fault = sizeFault(job) ?? valueFault(job) ?? edgeFault(job) ?? pinFault(job);
  if (fault !== undefined) throw new JobError(job.name, fault);
}

function sizeFault(job: Job): Fault {
  if (job.minLength.length > LAYER_LIMIT) {
    return `minLength has ${job.minLength.length} layers, past the limit of ${LAYER_LIMIT}`;
  }
  const vertices = job.layer.length;
  for (const field of ["x", "y", "fixable", "next", "weight"] as const) {
    const expected = field === "next" || field === "weight" ? SLOTS * vertices : vertices;
    const found = job[field].length;
    if (found !== expected) {
      return `${field} has ${found} entries, expected ${expected} for ${vertices} vertices`;
    }
  }
  return undefined;
}

function valueFault(job: Job): Fault {
  const layer = listFault("layer", job.layer, job.minLength.length);
  return (
    (layer && `${layer} (minLength needs an entry for each layer)`) ??
    listFault("fixable", job.fixable, 2) ??
    listFault("minLength", job.minLength, LENGTH_LIMIT) ??
    rangeFault("minAreaPenalty", job.minAreaPenalty, WEIGHT_LIMIT)
  );
}

/** The weight of an empty slot means nothing, so it may be anything. */
function edgeFault({ layer, next, weight }: Job): Fault {
  for (let u = 0; u < layer.length; u++) {
    for (let slot = 0; slot < SLOTS; slot++) {
      const edge = SLOTS * u + slot;
      const v = next[edge];
      if (v === NO_VERTEX) continue;
      if (!isBelow(v, layer.length)) {
        return `next[${edge}] is ${v}, expected -1 or a vertex below ${layer.length}`;
      }
      if (!isBelow(weight[edge], WEIGHT_LIMIT)) {
        return rangeFault(`weight[${edge}]`, weight[edge], WEIGHT_LIMIT);
      }
      if (slot < DOWN_SLOT && layer[v] !== layer[u]) {
        return `next[${edge}] leaves the layer of vertex ${u}, which only down and up may do`;
      }
    }
  }
  return undefined;
}

function pinFault({ layer, pins }: Job): Fault {
  if (pins.length === 0) return "pins is empty, expected at least one pin";
  const pinOf = new Map<number, number>();
  for (const [pin, accesses] of pins.entries()) {
    for (const [vertex, cost] of accesses) {
      const fault =
        rangeFault(`a vertex of pins[${pin}]`, vertex, layer.length) ??
        rangeFault(`a cost of pins[${pin}]`, cost, WEIGHT_LIMIT);
      if (fault !== undefined) return fault;
      const other = pinOf.get(vertex) ?? pin;
      if (other !== pin) return `vertex ${vertex} is in both pins[${other}] and pins[${pin}]`;
      pinOf.set(vertex, pin);
    }
  }
  return undefined;
}

function listFault(field: string, values: ArrayLike<number>, limit: number): Fault {
  for (let index = 0; index < values.length; index++) {
    if (!isBelow(values[index], limit)) {
      return rangeFault(`${field}[${index}]`, values[index], limit);
    }
  }
  return undefined;
}

function rangeFault(what: string, value: number, limit: number): Fault {
  if (isBelow(value, limit)) return undefined;
  return `${what} is ${value}, expected an integer that is at least 0 and below ${limit}`;
}

function isBelow(value: number, limit: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < limit;
}
