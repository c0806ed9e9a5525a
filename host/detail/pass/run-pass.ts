// Runs the tasks of one pass, and keeps count of their work.
import { spentSince } from "../../kernel/backend.js";
import type { Span } from "../../kernel/lanes.js";
import type { Plan } from "../../schedule/plan.js";
import type { Stopwatch } from "../../threads/stopwatch.js";
import type { Task, TaskOutcome } from "../net/task.js";
import { taskAt } from "../workers/agenda.js";
import { Dispatcher } from "../workers/dispatch.js";
import type { Workers } from "../workers/workers.js";
import { drawUpAgenda, type Schedule } from "./draw-up.js";
import { EarlyChecks } from "./early-checks.js";
import type { RouterState } from "./state.js";

export type Stage = "prepare" | "plan" | "route" | "check" | "timing";

/** A search that ran on a device. */
interface NetSpan extends Span {
  readonly net: number;
}

/** The work of one pass. */
export interface PassWork {
  /** Searches. A net whose violations were gone by its turn needs none. */
  readonly jobs: number;
  readonly deviceJobs: number;
  readonly hostJobs: number;
  /** The longest chain of nets that had to wait for each other. */
  readonly batches: number;
  readonly cycles: number;
  readonly cyclesWithUploads: number;
  readonly linkBytes: number;
  readonly vertices: number;
  readonly expansions: number;
  readonly spans: readonly NetSpan[];
  /** Its steps are the tasks, and then the chores of their waves, which have no job. */
  readonly plan: Plan;
  /** By task of `plan`: the estimate of its work that decides how urgent it is. */
  readonly work: readonly number[];
  /** The wall time of its tasks, less what went into checking meanwhile. */
  readonly taskSeconds: number;
}

/** What the passes of one run share. */
export interface PassSetting {
  readonly state: RouterState;
  readonly workers: Workers;
  readonly schedule: Schedule;
  readonly stopwatch: Stopwatch<Stage>;
}

export async function runPass(
  { state, workers, schedule, stopwatch }: PassSetting,
  tasks: readonly Task[],
  onProgress: (done: number) => void,
): Promise<PassWork> {
  const { agenda, plan, work } = await drawUpAgenda(tasks, state, workers, schedule);
  const tally = new Tally();
  const before = workers.backend.usage();
  stopwatch.lap("plan");
  const early = new EarlyChecks((most) => state.catchUp(most), tasks.length);
  const unsettled = new Map<number, Int32Array>();
  const dispatcher = new Dispatcher(workers, agenda, {
    onOutcome: (index, outcome, span) => {
      if (index >= tasks.length) return;
      state.record(tasks[index].net, outcome);
      state.onOutcome?.(tasks[index].net, outcome);
      if (outcome.layout && !outcome.isSettled) unsettled.set(index, outcome.layout.metal);
      tally.add(tasks[index].net, outcome, span);
      onProgress(tally.tasks);
    },
    check: (isIdle, most) => early.takeTurn(tally.tasks, isIdle, most),
  });
  await dispatcher.run();
  for (const index of [...unsettled.keys()].sort((a, b) => a - b)) {
    state.prepared.engine.settle(taskAt(agenda, index), unsettled.get(index) as Int32Array);
  }
  const taskSeconds = stopwatch.lap("route") - early.seconds / (workers.threads.length + 1);
  workers.options.recorder?.endPass(plan, work);
  const spent = spentSince(before, workers.backend.usage());
  return { ...tally.totals(), batches: plan.batches, ...spent, plan, work, taskSeconds };
}

class Tally {
  tasks = 0;
  private jobs = 0;
  private vertices = 0;
  private expansions = 0;
  private readonly spans: NetSpan[] = [];

  add(net: number, outcome: TaskOutcome, span: Span | undefined): void {
    this.tasks++;
    if (outcome.status !== "skipped") this.jobs++;
    this.vertices += outcome.vertices;
    this.expansions += outcome.expansions;
    if (span === undefined) return;
    const { pe, startCycle, endCycle } = span;
    this.spans.push({ pe, startCycle, endCycle, net });
  }

  totals() {
    const { jobs, vertices, expansions } = this;
    const spans = this.spans.sort((a, b) => a.startCycle - b.startCycle || a.pe - b.pe);
    const deviceJobs = spans.length;
    return { jobs, deviceJobs, hostJobs: jobs - deviceJobs, vertices, expansions, spans };
  }
}
