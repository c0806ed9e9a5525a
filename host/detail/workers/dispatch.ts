import { setImmediate as nextTurn } from "node:timers/promises";
import { receiveMessageOnPort } from "node:worker_threads";
import type { Finished, Span } from "../../kernel/lanes.js";
import { Frontier } from "../../schedule/frontier.js";
import type { TaskOutcome } from "../net/task.js";
import type { Agenda } from "./agenda.js";
import { type ServedPass, type Service, serviceFor } from "./service.js";
import { type Delivery, type Note, Worker } from "./worker.js";
import type { Workers } from "./workers.js";

/** Timers and signals get a turn about this often. */
const SLICE_MS = 10;
/** Stands for the caller's thread among the numbers of the others. */
const OWN_THREAD = -1;

export interface PassListener extends Pick<ServedPass, "check"> {
  /** Told of each step as it ends. `span` is there if its search ran on a device. */
  onOutcome(index: number, outcome: TaskOutcome, span: Span | undefined): void;
}

/**
 * Runs the tasks of one pass. The caller's thread routes nets as the others do, and between two of
 * them hears from the others and serves the back end.
 */
export class Dispatcher implements ServedPass {
  readonly frontier: Frontier;
  private readonly worker: Worker;
  private readonly service: Service;
  /** By task. */
  private readonly makers: number[] = [];
  private readonly spans = new Map<number, Span | undefined>();
  private unheard: number;
  /** The bell's count before the thread last looked for work. */
  private rings: number;

  constructor(
    private readonly workers: Workers,
    private readonly agenda: Agenda,
    private readonly listener: PassListener,
  ) {
    this.frontier = new Frontier(agenda.frontier);
    this.worker = new Worker(workers.router, this.frontier, workers.bell, agenda);
    this.service = serviceFor(workers.backend, workers.options.isLive ?? false, this);
    this.rings = workers.bell.rings;
    this.unheard = agenda.waveOf.length + agenda.chores.kinds.length;
  }

  async run(): Promise<void> {
    const { workers, service } = this;
    const others = Promise.all(
      workers.threads.map((thread) => thread.call("runPass", this.agenda)),
    );
    let failure: { error: unknown } | undefined;
    others.catch((error) => {
      failure = { error };
    });
    try {
      for (let turnMs = performance.now(); this.unheard > 0 && failure === undefined; ) {
        const isIdle = !this.step();
        if (workers.listening !== undefined) await workers.listening;
        if (this.unheard === 0) break;
        const serving = service.serve(isIdle);
        if (serving !== undefined) await serving;
        if (performance.now() - turnMs < SLICE_MS) continue;
        await nextTurn();
        turnMs = performance.now();
      }
    } finally {
      await service.end();
    }
    await others;
    this.worker.end();
  }

  deliver(finished: readonly Finished[]): void {
    const { ports } = this.workers;
    const byThread = ports.map((): Delivery[] => []);
    for (const { ticket: index, result, span } of finished) {
      this.spans.set(index, span);
      const thread = this.makers[index];
      (thread === OWN_THREAD ? this.worker.deliveries : byThread[thread]).push({ index, result });
    }
    for (const [thread, deliveries] of byThread.entries()) {
      if (deliveries.length > 0) ports[thread].postMessage(deliveries);
    }
    this.workers.bell.ring();
  }

  /** A busy thread checks only while others can go on routing. */
  check(isIdle: boolean, most?: number): boolean {
    return (isIdle || this.workers.threads.length > 0) && this.listener.check(isIdle, most);
  }

  sleep(): void {
    this.workers.bell.sleep(this.rings, SLICE_MS);
  }

  /** Hears the other threads, and works on a net. Returns whether there was one. */
  private step(): boolean {
    const { bell, ports } = this.workers;
    const before = this.rings;
    this.rings = bell.rings;
    // Whoever sends a message rings afterwards.
    for (let thread = 0; this.rings !== before && thread < ports.length; thread++) {
      const port = ports[thread];
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        for (const note of got.message as Note[]) this.hear(note, thread);
      }
    }
    const note = this.worker.step(!this.service.isBusy);
    if (note !== undefined) this.hear(note, OWN_THREAD);
    return note !== undefined;
  }

  private hear({ index, answer }: Note, thread: number): void {
    if ("status" in answer) {
      this.unheard--;
      this.listener.onOutcome(index, answer, this.spans.get(index));
    } else {
      this.makers[index] = thread;
      this.service.add(index, answer);
    }
  }
}
