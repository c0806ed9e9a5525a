import { MessageChannel, type MessagePort } from "node:worker_threads";
import type { Backend } from "../../kernel/backend.js";
import type { Job } from "../../kernel/job.js";
import { openLane } from "../../kernel/lanes.js";
import { VerifyError } from "../../kernel/verify.js";
import { Arena, ArenaFull } from "../../threads/arena.js";
import { Bell } from "../../threads/bell.js";
import { Pool, type Thread } from "../../threads/pool.js";
import type { Engine } from "../net/engine.js";
import { NetRouter } from "../net/net-router.js";
import { type JobForm, type RunRecorder, Searcher } from "../net/searcher.js";
import type { Owner } from "../net/task.js";
import type { Groundwork } from "../setup/groundwork.js";
import type { Prepared } from "../setup/prepare.js";
import type { PackedTasks } from "./agenda.js";
import { type Footprints, footprintsOf } from "./footprints.js";
import type * as RoutingThread from "./thread.js";

export interface WorkerOptions {
  /** The caller's thread is one of them. */
  readonly threads: number;
  /** For a board: submit jobs as they are built. Cycle counts then vary from run to run. */
  readonly isLive?: boolean;
  readonly jobForm?: JobForm;
  /** Hears of each job, as an explicit one, and is awaited. Nets are then routed on one thread. */
  readonly onJob?: (job: Job) => unknown;
  /** Nets are routed on one thread for this too. */
  readonly recorder?: RunRecorder;
}

/** Asking another thread takes as long as finding about so many footprints. */
const FOOTPRINTS_PER_THREAD = 200;

export const DEFAULT_JOB_FORM: JobForm = "region";

const newPool = () =>
  new Pool<typeof RoutingThread>("detail/workers/thread.js", [VerifyError, ArenaFull]);

/** What `startThreadsEarly` has started, for the next `Workers`. */
const early: ReturnType<typeof newPool>[] = [];

/** For the command line: a thread takes as long to load its code as a small design takes to read. */
export function startThreadsEarly(threads: number): void {
  const pool = newPool();
  const started = Array.from({ length: threads - 1 }, () => pool.take());
  // A failure shows again when the thread is set up.
  started[0]?.call("compileWasm", undefined).catch(() => {});
  for (const thread of started) pool.giveBack(thread);
  early.push(pool);
}

/** The threads that route nets, and the back end that searches for them. */
export class Workers {
  readonly bell = new Bell();
  /** The other threads. They start at once, and load their code while the design is prepared. */
  readonly threads: Thread<typeof RoutingThread>[];
  readonly ports: MessagePort[] = [];
  router!: NetRouter;
  private engine!: Engine;
  private arena: Arena | undefined;
  /** Rejects if another thread could not be set up. */
  private ready: Promise<unknown> = Promise.resolve();
  /** What `onJob` last returned. */
  listening: unknown;
  private readonly pool = early.pop() ?? newPool();

  constructor(
    readonly backend: Backend,
    readonly options: WorkerOptions,
  ) {
    // A listener lives on this thread alone.
    const length = options.onJob || options.recorder ? 0 : options.threads - 1;
    this.threads = Array.from({ length }, () => this.pool.take());
  }

  /** The grid's memory is theirs to close from now on. */
  adopt({ searchGrid }: Groundwork): void {
    this.arena = new Arena(searchGrid.memory);
  }

  async setUp({ workspace, engine }: Prepared): Promise<void> {
    const { lane } = this.backend;
    const { jobForm: form = DEFAULT_JOB_FORM, onJob: listener, recorder } = this.options;
    const onJob =
      listener &&
      ((job: Job) => {
        this.listening = listener(job);
      });
    const calls = this.threads.map((thread) => {
      const { port1, port2: port } = new MessageChannel();
      this.ports.push(port1);
      return thread.call("setUp", { workspace, lane, form, port, bell: this.bell.words }, [port]);
    });
    this.ready = Promise.all(calls);
    this.ready.catch(() => {});
    if (form === "region") this.backend.useGrid?.(workspace.searchGrid);
    recorder?.addGrid(workspace.searchGrid);
    const settings = { form, onJob, recorder };
    const searcher = new Searcher(workspace.searchGrid, await openLane(lane), settings);
    this.engine = engine;
    this.router = new NetRouter(engine, searcher, workspace.netNames);
  }

  /** On another thread if there is one, while this one plans the first pass. */
  reserve(owners: readonly Owner[]): void {
    const [thread] = this.threads;
    if (thread === undefined) this.engine.reserve(owners);
    else this.ready = Promise.all([this.ready, thread.call("reserve", owners)]);
    this.ready.catch(() => {});
  }

  /** The threads take the tasks in turn. Once this is done, they are ready for a pass. */
  async footprintsOf(packed: PackedTasks, tasks: readonly number[]) {
    const others = this.threads.slice(0, Math.floor(tasks.length / FOOTPRINTS_PER_THREAD));
    const stride = others.length + 1;
    const shareOf = (first: number) => {
      const length = Math.ceil((tasks.length - first) / stride);
      return { packed, tasks: Int32Array.from({ length }, (_, at) => tasks[first + at * stride]) };
    };
    const calls = others.map((thread, at) => thread.call("footprints", shareOf(at + 1)));
    const theirs = Promise.all([this.ready, ...calls]);
    theirs.catch(() => {});
    const shares = [
      footprintsOf(this.engine, shareOf(0)),
      ...((await theirs).slice(1) as Footprints[]),
    ];
    const work: number[] = [];
    const footprints = tasks.map((_, index) => {
      const share = shares[index % stride];
      const at = Math.floor(index / stride);
      work.push(share.work[at]);
      return share.sectors.subarray(share.starts[at], share.starts[at + 1]);
    });
    return { work, footprints };
  }

  /** What the threads have spent on each step of a net, summed. */
  async seconds(): Promise<Record<string, number>> {
    const others = await Promise.all(
      this.threads.map((thread) => thread.call("seconds", undefined)),
    );
    const total: Record<string, number> = {};
    for (const [step, seconds] of [this.router.stopwatch.seconds, ...others].flatMap(
      Object.entries,
    )) {
      total[step] = (total[step] ?? 0) + seconds;
    }
    return total;
  }

  /** The grid goes too, unless a device may still have jobs on it. */
  async close(isDone = false): Promise<void> {
    this.bell.stop();
    await this.pool.close();
    for (const port of this.ports) port.close();
    if (isDone || this.backend.useGrid === undefined) this.arena?.close();
  }
}
