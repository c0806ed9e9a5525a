import { sharedInts } from "./int-list.js";

const RINGS = 0;
const SLEEPERS = 1;
const STOPPED = 2;

/** Most waits are for one small net. To wake a thread takes both ends about as long as that does. */
const SPIN_MS = 0.2;

/** Wakes the threads that have run out of work. Each has a `Bell` of its own on the same words. */
export class Bell {
  constructor(readonly words: Int32Array = sharedInts(STOPPED + 1)) {}

  /** Read this before looking for work, and pass it to `sleep`, so that no ring is missed. */
  get rings(): number {
    return Atomics.load(this.words, RINGS);
  }

  get isStopped(): boolean {
    return Atomics.load(this.words, STOPPED) === 1;
  }

  ring(): void {
    Atomics.add(this.words, RINGS, 1);
    if (Atomics.load(this.words, SLEEPERS) > 0) Atomics.notify(this.words, RINGS);
  }

  /** Tells every thread to give up. */
  stop(): void {
    Atomics.store(this.words, STOPPED, 1);
    this.ring();
  }

  sleep(rings: number, mostMs?: number): void {
    for (const endMs = performance.now() + SPIN_MS; performance.now() < endMs; ) {
      if (this.rings !== rings) return;
    }
    Atomics.add(this.words, SLEEPERS, 1);
    Atomics.wait(this.words, RINGS, rings, mostMs);
    Atomics.sub(this.words, SLEEPERS, 1);
  }
}
