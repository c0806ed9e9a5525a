import { setImmediate as nextTurn } from "node:timers/promises";
import { defaultThreads } from "../threads/address-limit.js";
import { compiledUrl, Pool } from "../threads/pool.js";
import type { Backend, Usage } from "./backend.js";
import { type CpuLaneOptions, createLane } from "./cpu-lane.js";
import type * as CpuWorker from "./cpu-worker.js";
import { type Job, largestFirst, type Result } from "./job.js";
import type { Finished, LaneSpec } from "./lanes.js";
import { validateJob } from "./validate.js";
import { VerifyError } from "./verify.js";
import { type OptionNames, warnOfUnknownOptions } from "./warnings.js";

interface CpuOptions {
  /** How many threads `route` may use, the caller's among them. One for each core by default. */
  readonly threads?: number;
  /** Compare every result with the reference router's. */
  readonly verify?: boolean;
  /** False skips `validateJob`, for jobs that have passed it already, as those of `readJobs` have. */
  readonly validate?: boolean;
}

const CPU_OPTIONS: OptionNames<CpuOptions> = { threads: true, verify: true, validate: true };

/** Jobs go to a thread in shares of about this many vertices: a few milliseconds of work. */
const SHARE_VERTICES = 50_000;

/** Opens the back end that searches on the host's own cores. */
export function openCpuBackend(options: CpuOptions = {}): Backend {
  warnOfUnknownOptions("openCpuBackend", options, CPU_OPTIONS);
  const { threads = defaultThreads(), verify = false, validate = true } = options;
  if (!Number.isInteger(threads) || threads < 1) {
    throw new RangeError(`threads is ${threads}, expected an integer of at least 1`);
  }
  const backend = new CpuBackend(threads, validate, { verify });
  forgetful.add(backend);
  return backend;
}

const forgetful = new WeakSet<Backend>();

/** Whether it is sure to keep no job once `route` has returned. A device does, and a user's wrapper may. */
export const keepsNoJobs = (backend: Backend): boolean => forgetful.has(backend);

type Runner = (jobs: Job[]) => Promise<Result[]>;

class CpuBackend implements Backend {
  readonly lane: LaneSpec;
  private readonly ownLane: ReturnType<typeof createLane>;
  /** Started on first need. A call of `route` has its workers to itself while it runs. */
  private readonly pool = new Pool<typeof CpuWorker>("kernel/cpu-worker.js", [VerifyError]);

  constructor(
    private readonly threads: number,
    private readonly validates: boolean,
    private readonly options: CpuLaneOptions,
  ) {
    this.lane = { moduleUrl: compiledUrl("kernel/cpu-lane.js").href, options };
    this.ownLane = createLane(options);
  }

  async route(jobs: readonly Job[]): Promise<Result[]> {
    const shares = shareOut(jobs);
    const results = new Array<Result>(jobs.length);
    const pending = shares.values();
    const drain = async (run: Runner) => {
      for (const share of pending) {
        const shareJobs = share.map((index) => jobs[index]);
        if (this.validates) for (const job of shareJobs) validateJob(job);
        for (const [at, result] of (await run(shareJobs)).entries()) results[share[at]] = result;
      }
    };
    const helpers = Array.from({ length: Math.min(this.threads, shares.length) - 1 }, () =>
      this.withWorker(drain),
    );
    const outcomes = await Promise.allSettled([drain((share) => this.runHere(share)), ...helpers]);
    for (const outcome of outcomes) {
      if (outcome.status === "rejected") throw outcome.reason;
    }
    return results;
  }

  submit(): void {
    throw new Error("the cpu back end takes no parcels: its lanes finish every job");
  }

  async collect(): Promise<Finished[]> {
    return [];
  }

  usage(): Usage {
    return { cycles: 0, counters: {}, pes: 0 };
  }

  async close(): Promise<void> {
    await this.pool.close();
  }

  private async runHere(jobs: Job[]): Promise<Result[]> {
    // Lets the workers' replies and the user's Ctrl-C in.
    await nextTurn();
    return jobs.map((job) => this.ownLane.start(job).result);
  }

  private async withWorker(use: (run: Runner) => Promise<void>): Promise<void> {
    const thread = this.pool.take();
    await use((jobs) => thread.call("routeJobs", { jobs, options: this.options }));
    this.pool.giveBack(thread);
  }
}

/** Groups the indices of `jobs`, the largest jobs first. */
function shareOut(jobs: readonly Job[]): number[][] {
  const shares: number[][] = [];
  let room = 0;
  for (const index of largestFirst(jobs)) {
    if (room <= 0) {
      shares.push([]);
      room = SHARE_VERTICES;
    }
    shares[shares.length - 1].push(index);
    room -= jobs[index].layer.length;
  }
  return shares;
}
