import type { Result } from "../../kernel/job.js";
import type { Parcel } from "../../kernel/lanes.js";
import { unpackRegionJob } from "../../kernel/region/packed-job.js";
import { Stopwatch } from "../../threads/stopwatch.js";
import type { Searcher } from "../net/searcher.js";
import type { Built, Engine } from "./engine.js";
import { netOf, type PackedTask, type TaskOutcome } from "./task.js";

const SKIPPED: TaskOutcome = {
  status: "skipped",
  layout: undefined,
  vertices: 0,
  expansions: 0,
  isSettled: undefined,
};

/** A net that is ripped up and waits for its search. */
interface Attempt {
  readonly task: PackedTask;
  readonly built: Built;
  readonly origins: readonly number[] | undefined;
}

/** Does one thread's work on a net: rips it up, builds its job, and commits the result. */
export class NetRouter {
  readonly stopwatch = new Stopwatch<"build" | "search" | "commit">();
  private readonly waiting = new Map<number, Attempt>();

  constructor(
    readonly engine: Engine,
    private readonly searcher: Searcher,
    private readonly netNames: readonly string[],
  ) {}

  /** A parcel is for the back end, whose result must then come to `finish` with the same ticket. */
  start(ticket: number, task: PackedTask, isBlind = false): TaskOutcome | Parcel {
    const { stopwatch, searcher } = this;
    stopwatch.restart();
    const built = this.engine.start(task, isBlind);
    if (built === undefined) {
      stopwatch.lap("build");
      return SKIPPED;
    }
    const job = unpackRegionJob(this.netNames[netOf(task)], built.job);
    const explicit = searcher.prepare(ticket, job);
    stopwatch.lap("build");
    const started = searcher.start(job, explicit);
    stopwatch.lap("search");
    const attempt = { task, built, origins: explicit?.origins };
    if (started.kind === "done") return this.commit(attempt, started.result);
    this.waiting.set(ticket, attempt);
    return started;
  }

  finish(ticket: number, result: Result): TaskOutcome {
    const attempt = this.waiting.get(ticket) as Attempt;
    this.waiting.delete(ticket);
    this.stopwatch.restart();
    return this.commit(attempt, result);
  }

  /** For the lifting or stamping of a wave, which counts as committing. */
  timeChore(chore: () => void): TaskOutcome {
    this.stopwatch.restart();
    chore();
    this.stopwatch.lap("commit");
    return SKIPPED;
  }

  private commit({ task, built, origins }: Attempt, result: Result): TaskOutcome {
    const { vertices } = built;
    const isRouted = result.status === "routed";
    const drawn = isRouted ? this.engine.finish(task, built, result.paths, origins) : undefined;
    if (!isRouted) this.engine.giveUp(task, built);
    const layout = drawn?.layout;
    this.stopwatch.lap("commit");
    if (!isRouted) return { status: "unreachable", layout, vertices, expansions: 0 };
    const { expansions } = result;
    const status = layout ? "routed" : "kept";
    return { status, layout, vertices, expansions, isSettled: drawn?.isSettled };
  }
}
