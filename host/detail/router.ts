// The detailed router: route every net, repair until clean, then polish.
import { scoreRouting, type ViolationCounts } from "../check/score.js";
import type { Violation } from "../check/violation.js";
import type { Design } from "../design/design.js";
import { InputError } from "../design/errors.js";
import { type Guides, NO_ROUTE, type Routing } from "../design/routing.js";
import type { LayerRange } from "../design/technology.js";
import type { Backend } from "../kernel/backend.js";
import { planOrdered } from "../schedule/ordered.js";
import { planPacked } from "../schedule/packed.js";
import { ArenaFull } from "../threads/arena.js";
import { Stopwatch } from "../threads/stopwatch.js";
import type { Advice } from "../timing/advice.js";
import { Diary, type NetDiary } from "./diary.js";
import { unpackRoute } from "./net/packed-route.js";
import type { Task } from "./net/task.js";
import { Planner } from "./pass/planner.js";
import { type PassSetting, type PassWork, runPass, type Stage } from "./pass/run-pass.js";
import { type GuideSource, RouterState } from "./pass/state.js";
import { WISH_ROUNDS } from "./repair/policy.js";
import { RepairProgress } from "./repair/progress.js";
import type { Scope } from "./scope.js";
import { TimedPolish } from "./timing/timed-polish.js";
import { type WorkerOptions, Workers } from "./workers/workers.js";

export const SCHEDULES = {
  ordered: { inTurns: planOrdered, hasWaves: false },
  packed: { inTurns: planPacked, hasWaves: false },
  waves: { inTurns: planPacked, hasWaves: true },
};
export const DEFAULT_SCHEDULE = "waves";
export const DEFAULT_EFFORT = 1;

type PassKind = "route" | "repair" | "polish";

/** Why repair ended. `RunReport` says what each means. */
type StopReason = "clean" | "passLimit" | "stalled" | "diverged" | "nothingToTry";

export interface PassReport extends PassWork {
  /** From 1. */
  readonly pass: number;
  readonly kind: PassKind;
  /** What is left after it. */
  readonly violations: ViolationCounts;
  /** Of the rules that the score has no term for. */
  readonly otherViolations: number;
  readonly seconds: number;
}

export interface PassProgress {
  readonly pass: number;
  readonly kind: PassKind;
  readonly done: number;
  readonly total: number;
}

export interface DetailOptions extends WorkerOptions, Scope {
  readonly layers?: LayerRange;
  readonly schedule?: keyof typeof SCHEDULES;
  /** False if the guides are not the user's, so that it costs nothing to leave them. */
  readonly areGuidesScored?: boolean;
  /** How many polishing passes to run. The first takes only the places that repair made worse. */
  readonly effort?: number;
  /** Stop after this many passes of any kind. */
  readonly passes?: number;
  /** For critical nets and clocks. It is asked for once the guides are there. */
  readonly advice?: () => Advice | undefined;
  /** The nets to keep a diary of. */
  readonly watched?: readonly number[];
  readonly onPass?: (report: PassReport) => void;
  readonly onProgress?: (progress: PassProgress) => void;
}

/** The state after one pass. */
interface Snapshot {
  readonly pass: number;
  readonly added: RouterState["added"];
  readonly violations: readonly Violation[];
  /** How many margins and soft spacings are not kept. */
  readonly wishes: number;
}

/** The best pass, and how the router got there. */
export interface DetailedRouting extends Omit<Snapshot, "added"> {
  /** By net: the metal to add to the design. */
  readonly added: Routing;
  readonly passes: readonly PassReport[];
  readonly stopReason: StopReason;
  readonly diaries: readonly NetDiary[];
  /** Wall time of the stages, which follow each other. */
  readonly stageSeconds: Readonly<Record<string, number>>;
  /** What the `route` stage spent on each step of a net, summed over the threads. */
  readonly threadSeconds: Readonly<Record<string, number>>;
}

/** The result is the same for every back end and any number of threads. */
export async function routeNets(
  design: Design,
  given: Guides | GuideSource | undefined,
  backend: Backend,
  options: DetailOptions,
): Promise<DetailedRouting> {
  const workers = new Workers(backend, options);
  let routing: DetailedRouting | undefined;
  try {
    const stopwatch = new Stopwatch<Stage>();
    let guides: Guides | undefined;
    const getGuides = async () => {
      stopwatch.lap("prepare");
      guides = typeof given === "function" ? await given() : given;
      stopwatch.restart();
      return guides;
    };
    const state = await RouterState.open(design, getGuides, options.layers, workers, options);
    stopwatch.lap("prepare");
    const schedule = SCHEDULES[options.schedule ?? DEFAULT_SCHEDULE];
    routing = await new Passes(
      options.areGuidesScored === false ? undefined : guides,
      { state, workers, schedule, stopwatch },
      options,
    ).complete();
    return routing;
  } catch (error) {
    if (!(error instanceof ArenaFull)) throw error;
    throw new InputError(`design ${design.name}`, undefined, error.message);
  } finally {
    await workers.close(routing !== undefined);
  }
}

const unpacked = (metal: Int32Array | undefined) => (metal ? unpackRoute(metal) : NO_ROUTE);

class Passes {
  private readonly passes: PassReport[] = [];
  /** Both leave out what the router does not answer for. */
  private violations: readonly Violation[] = [];
  private wishes: readonly Violation[] = [];
  private readonly diary: Diary;
  private best: Snapshot | undefined;
  private readonly planner: Planner;
  private readonly timed: TimedPolish | undefined;

  constructor(
    private readonly guides: Guides | undefined,
    private readonly setting: PassSetting,
    private readonly options: DetailOptions,
  ) {
    this.planner = new Planner(setting.state, options.areGuidesScored);
    const { plans, adviser } = options.advice?.() ?? {};
    for (const state of setting.state.nets.values()) state.plan = plans?.get(state.net);
    this.timed = adviser && new TimedPolish(setting.state, this.planner, adviser);
    this.diary = new Diary(setting.state, options.watched);
  }

  async complete(): Promise<DetailedRouting> {
    const { state } = this.setting;
    if (state.lateChange.hasOldWiring)
      state.lateChange.releaseBroken(this.faultsAmong(await state.check()));
    await this.pass("route", this.planner.route());
    let stopReason = await this.repair();
    // What divergence has left is far worse than the best pass, and not worth polishing.
    const effort = stopReason === "diverged" ? 0 : (this.options.effort ?? DEFAULT_EFFORT);
    const polish = async (tasks: readonly Task[], isCritical = false) => {
      if (tasks.length === 0) return;
      const wasClean = this.violations.length === 0;
      // A critical net's gain is worth a repair. Should that fail, the last clean pass is kept.
      await this.pass("polish", tasks, !(isCritical && wasClean));
      // A route that is taken back may meet a patch that another net got meanwhile.
      if (wasClean && this.violations.length > 0) stopReason = await this.repair();
    };
    const { timed } = this;
    for (let round = 1; round <= effort && this.hasPassesLeft(); round++) {
      timed?.startTimer();
      const tasks = this.planner.polish(round);
      await polish(timed?.withoutCritical(tasks) ?? tasks);
      for await (const critical of timed?.passes() ?? []) {
        this.setting.stopwatch.lap("timing");
        if (this.hasPassesLeft()) await polish(critical, true);
      }
    }
    const best = this.best as Snapshot;
    return {
      ...best,
      added: best.added.map((metal) =>
        metal && this.timed ? this.timed.unpack(metal) : unpacked(metal),
      ),
      passes: this.passes,
      diaries: this.diary.nets,
      stopReason: best.violations.length === 0 ? "clean" : stopReason,
      stageSeconds: this.setting.stopwatch.seconds,
      threadSeconds: await this.setting.workers.seconds(),
    };
  }

  private faultsAmong(violations: readonly Violation[]): readonly Violation[] {
    return violations.filter((violation) => !this.options.isWish?.(violation));
  }

  private hasPassesLeft(): boolean {
    return this.passes.length < (this.options.passes ?? Infinity);
  }

  /** Goes on until no violations are left, or they stop falling. */
  private async repair(): Promise<StopReason> {
    const wanted = (round: number) =>
      round < WISH_ROUNDS ? [...this.violations, ...this.wishes] : this.violations;
    const progress = new RepairProgress(wanted(0).length, this.passes[0].expansions);
    for (let round = 0; ; round++) {
      if (progress.verdict !== undefined) return progress.verdict;
      if (!this.hasPassesLeft()) return "passLimit";
      const tasks = this.planner.repair(wanted(round), round);
      if (tasks.length === 0) return "nothingToTry";
      const { expansions } = await this.pass("repair", tasks);
      progress.notePass(wanted(round + 1).length, expansions);
    }
  }

  private async pass(
    kind: PassKind,
    tasks: readonly Task[],
    takesBack = false,
  ): Promise<PassReport> {
    const { setting, options } = this;
    const { state } = setting;
    const startMs = performance.now();
    const pass = this.passes.length + 1;
    const work = await runPass(setting, tasks, (done) =>
      options.onProgress?.({ pass, kind, done, total: tasks.length }),
    );
    if (kind === "polish") for (const task of this.timed?.losers(tasks) ?? []) state.undo(task);
    let found: readonly Violation[] = await state.check();
    if (takesBack) found = await state.takeBack(tasks, found);
    found = state.lateChange.ours(found);
    this.violations = this.faultsAmong(found);
    this.wishes = options.isWish ? found.filter(options.isWish) : [];
    this.diary.notePass(pass, tasks, this.violations);
    setting.stopwatch.lap("check");
    const snapshot = {
      pass,
      added: [...state.added],
      violations: this.violations,
      wishes: this.wishes.length,
    };
    if (this.best === undefined || this.compare(snapshot, this.best) < 0) this.best = snapshot;
    const seconds = (performance.now() - startMs) / 1000;
    const { violations, otherViolations } = scoreRouting(
      state.design,
      [],
      undefined,
      this.violations,
    );
    const report = { pass, kind, ...work, violations, otherViolations, seconds };
    this.passes.push(report);
    options.onPass?.(report);
    return report;
  }

  /** Fewer opens, then fewer violations and wishes, then the lower score. For timing, each pass has kept only its gains. */
  private compare(a: Snapshot, b: Snapshot): number {
    const opens = ({ violations }: Snapshot) => violations.filter((v) => v.rule === "open").length;
    const score = ({ added, violations }: Snapshot, other: Snapshot) => {
      const differing = [...added.keys()].filter((net) => added[net] !== other.added[net]);
      const routing = differing.map((net) => unpacked(added[net]));
      const guides = this.guides && differing.map((net) => this.guides?.[net] ?? []);
      return scoreRouting(this.setting.state.design, routing, guides, violations).score;
    };
    return (
      opens(a) - opens(b) ||
      a.violations.length - b.violations.length ||
      a.wishes - b.wishes ||
      (this.timed ? b.pass - a.pass : score(a, b) - score(b, a))
    );
  }
}
