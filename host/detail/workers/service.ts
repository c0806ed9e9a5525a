// What the caller's thread does for the back end between two of its own nets. There is one strategy
// each for the CPU, a simulator and a board.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Backend } from "../../kernel/backend.js";
import type { Finished, Parcel } from "../../kernel/lanes.js";
import { type Frontier, PARCELS_PER_PE } from "../../schedule/frontier.js";

/**
 * While a thread has other work, it passes on so many parcels together. Each message, and each look at
 * a board's registers, costs as much as a small net does.
 */
export const PARCELS_AT_ONCE = 8;
/** Checking starts after a wait of this long, since nearly every result comes sooner than a check would end. */
const PATIENCE_MS = 2;
/** While the thread checks, a board gets no new jobs. So many nets take about a millisecond. */
const NETS_PER_CHECK_ON_A_BOARD = 8;

/** A pass, as a service sees it. */
export interface ServedPass {
  readonly frontier: Frontier;
  /** Hands results to the threads that wait for them. */
  deliver(finished: readonly Finished[]): void;
  /** Checks up to `most` of the new routes, if enough are waiting. Returns whether it did. */
  check(isIdle: boolean, most?: number): boolean;
  /** Blocks until another thread has news, or for a few milliseconds. */
  sleep(): void;
}

export interface Service {
  /** Whether the thread should leave new steps to the others, as only it can serve. */
  readonly isBusy?: boolean;
  add(ticket: number, parcel: Parcel): void;
  /** `isIdle` says that the thread has found no net to work on. */
  serve(isIdle: boolean): Promise<void> | void;
  /** However the pass has ended, leaves none of its jobs for the back end's next user. */
  end(): Promise<void> | void;
}

export function serviceFor(backend: Backend, isLive: boolean, pass: ServedPass): Service {
  if (backend.usage().pes === 0) return new CpuService(pass);
  const feed = new Feed(backend, pass);
  return isLive ? new BoardService(feed, pass) : new SimulatorService(feed, pass);
}

/** Each thread searches its own nets, so there is nothing to serve. */
class CpuService implements Service {
  constructor(private readonly pass: ServedPass) {}

  add(): void {
    throw new TypeError("a back end without PEs must finish every job in its lanes");
  }

  serve(isIdle: boolean): void {
    if (!this.pass.check(isIdle) && isIdle) this.pass.sleep();
  }

  end(): void {}
}

/**
 * Runs the clock only when nothing else can happen, so cycle counts don't depend on the number or
 * the speed of the threads.
 */
class SimulatorService implements Service {
  constructor(
    private readonly feed: Feed,
    private readonly pass: ServedPass,
  ) {}

  add(ticket: number, parcel: Parcel): void {
    this.feed.add(ticket, parcel);
  }

  async serve(isIdle: boolean): Promise<void> {
    const { feed, pass } = this;
    if (feed.held > 0 && feed.held === pass.frontier.open) {
      feed.submit();
      await feed.collect();
    } else if (isIdle) pass.sleep();
  }

  end(): Promise<void> {
    return this.feed.drain();
  }
}

/** Submits jobs as they come, and builds or checks nets while the board searches. */
class BoardService implements Service {
  private collecting: Promise<void> | undefined;
  private failure: { error: unknown } | undefined;
  /** Since the board was last served. */
  private steps = 0;
  private idleSinceMs: number | undefined;

  constructor(
    private readonly feed: Feed,
    private readonly pass: ServedPass,
  ) {}

  add(ticket: number, parcel: Parcel): void {
    this.feed.add(ticket, parcel);
  }

  get isBusy(): boolean {
    return this.feed.queued >= PARCELS_AT_ONCE;
  }

  serve(isIdle: boolean): Promise<void> | void {
    if (!isIdle && ++this.steps < PARCELS_AT_ONCE && !this.isBusy) return;
    this.steps = 0;
    return this.exchange(isIdle);
  }

  /** It checks only while all threads wait for the board. */
  private async exchange(isIdle: boolean): Promise<void> {
    const { feed, pass } = this;
    // The back end polls its board when the event loop turns. Results come first, as they make room.
    if (this.collecting !== undefined) await nextTurn();
    if (this.failure !== undefined) throw this.failure.error;
    feed.submit();
    if (feed.onDevice > 0) this.collecting ??= this.collect();
    if (!isIdle || feed.held < pass.frontier.open) {
      this.idleSinceMs = undefined;
      return;
    }
    this.idleSinceMs ??= performance.now();
    if (performance.now() - this.idleSinceMs > PATIENCE_MS)
      pass.check(true, NETS_PER_CHECK_ON_A_BOARD);
  }

  async end(): Promise<void> {
    await this.collecting;
    await this.feed.drain();
  }

  private async collect(): Promise<void> {
    await this.feed.collect().catch((error) => {
      this.failure = { error };
    });
    this.collecting = undefined;
  }
}

/** The parcels on their way to a device and back. */
class Feed {
  onDevice = 0;
  private readonly waiting: { ticket: number; parcel: Parcel }[] = [];
  private readonly capacity: number;

  constructor(
    private readonly backend: Backend,
    private readonly pass: ServedPass,
  ) {
    this.capacity = PARCELS_PER_PE * backend.usage().pes;
  }

  get held(): number {
    return this.waiting.length + this.onDevice;
  }

  get queued(): number {
    return this.waiting.length;
  }

  add(ticket: number, parcel: Parcel): void {
    this.waiting.push({ ticket, parcel });
  }

  /** The most urgent ones, as far as there is room. */
  submit(): void {
    const room = this.capacity - this.onDevice;
    if (room === 0) return;
    this.waiting.sort((a, b) => this.pass.frontier.compare(a.ticket, b.ticket));
    for (const { ticket, parcel } of this.waiting.splice(0, room)) {
      this.backend.submit(ticket, parcel);
      this.onDevice++;
    }
  }

  async collect(): Promise<void> {
    try {
      const finished = await this.backend.collect();
      if (finished.length === 0)
        throw new Error("the back end has lost the jobs that it was given");
      this.onDevice -= finished.length;
      this.pass.deliver(finished);
    } catch (error) {
      // A back end that fails drops all its jobs.
      this.onDevice = 0;
      throw error;
    }
  }

  /** Only a pass that has failed leaves any, and that first failure is the one to report. */
  async drain(): Promise<void> {
    while (this.onDevice > 0) await this.collect().catch(() => {});
  }
}
