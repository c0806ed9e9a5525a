import type { Design } from "../../design/design.js";
import type { Thread } from "../../threads/pool.js";
import type * as HelperCalls from "./helper.js";

/** Another thread, as far as it has the functions of helper.ts. */
export type Helper = Pick<Thread<typeof HelperCalls>, "call">;

/**
 * Each thread has to compile the checker for itself, which takes as long as checking about so many
 * pins. The work of set-up and checking follows their number.
 */
const PINS_PER_HELPER = 8000;
/** Below this, the run is over before that compiling is, which needs a core of its own for each thread. */
const PINS_OF_A_LONG_RUN = 40_000;

export interface Crew {
  /** They share in finding accesses, checking and touching up. */
  readonly helpers: readonly Helper[];
  /** It stamps the fixed shapes, which takes no compiling. Without one, the caller's thread does. */
  readonly stamper?: Helper;
}

/** Those of the other threads that are worth asking, for a design. */
export function crewFor(threads: readonly Helper[], { nets }: Design): Crew {
  // A net with wiring brings little work, and each thread would need a copy of it.
  const bare = nets.filter(({ wiring }) => wiring.wires.length === 0);
  const pins = bare.reduce((sum, net) => sum + net.pins.length, 0);
  const spare = pins < PINS_OF_A_LONG_RUN ? Math.floor((threads.length - 1) / 2) : threads.length;
  const worthwhile = threads.slice(0, Math.floor(pins / PINS_PER_HELPER));
  return { helpers: worthwhile.slice(0, Math.max(0, spare)), stamper: worthwhile.at(0) };
}

/** Another thread is worth asking for about 10 ms of work, and takes so many of those to compile it. */
const CALLS_TO_COMPILE = 50;

/** The helpers for one kind of work that recurs. None is asked until that has taken long. */
export class Hires {
  private calls = 0;

  /** `itemsPerCall` are some 10 ms of work. */
  constructor(
    private readonly helpers: readonly Helper[],
    private readonly itemsPerCall: number,
  ) {}

  for(items: number): readonly Helper[] {
    const calls = Math.floor(items / this.itemsPerCall);
    this.calls += calls;
    return this.calls < CALLS_TO_COMPILE ? [] : this.helpers.slice(0, calls);
  }
}
