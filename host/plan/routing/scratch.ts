import { blankGraph, NO_VERTEX, SLOTS } from "../../kernel/job.js";
import { MAX_LINES } from "../grid.js";

/** Enough for a batch on the host. A larger graph gets memory of its own. */
export const SCRATCH_WORDS = 2 ** 19;

/**
 * Memory for the graphs of one batch, which the next takes over. New tables for each job would pass
 * through the cache once, and make V8 collect its whole heap every few hundred jobs.
 */
export class Scratch {
  /** For a `RunCost`: two for each stop of a line, and one more for each of its cells. */
  readonly costs = new Float64Array(3 * MAX_LINES);
  private readonly words: Int32Array<ArrayBuffer>;
  private readonly zeros: Uint8Array<ArrayBuffer>;
  private used = 0;

  constructor(length: number) {
    this.words = new Int32Array(length);
    this.zeros = new Uint8Array(length / SLOTS);
  }

  clear(): void {
    this.used = 0;
  }

  /** All zero. */
  ints(length: number): Int32Array<ArrayBuffer> {
    if (this.used + length > this.words.length) return new Int32Array(length);
    this.used += length;
    return this.words.subarray(this.used - length, this.used).fill(0);
  }

  blankGraph(vertices: number): ReturnType<typeof blankGraph> {
    if (vertices > this.zeros.length) return blankGraph(vertices);
    return {
      layer: this.ints(vertices),
      x: this.ints(vertices),
      y: this.ints(vertices),
      fixable: this.zeros.subarray(0, vertices),
      next: this.ints(SLOTS * vertices).fill(NO_VERTEX),
      weight: this.ints(SLOTS * vertices),
    };
  }
}
