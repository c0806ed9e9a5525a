// One thread's part in a pass: it takes steps from the shared frontier until none is left.
import type { Result } from "../../kernel/job.js";
import type { Parcel } from "../../kernel/lanes.js";
import type { Frontier } from "../../schedule/frontier.js";
import { CHORE, NO_WAVE } from "../../schedule/wave-plan.js";
import type { Bell } from "../../threads/bell.js";
import type { NetRouter } from "../net/net-router.js";
import type { TaskOutcome } from "../net/task.js";
import { type Agenda, taskAt } from "./agenda.js";
import { Drafts } from "./drafts.js";

/** What became of a step: it is over, or it waits for the back end. */
export interface Note {
  readonly index: number;
  readonly answer: TaskOutcome | Parcel;
}

/** The back end's result for a parcel, for the worker that made it. */
export interface Delivery {
  readonly index: number;
  readonly result: Result;
}

export class Worker {
  readonly deliveries: Delivery[] = [];
  private readonly drafts: Drafts;

  constructor(
    private readonly router: NetRouter,
    private readonly frontier: Frontier,
    private readonly bell: Bell,
    private readonly agenda: Agenda,
  ) {
    this.drafts = new Drafts(router.engine.arena, agenda.drafts);
  }

  /** Finishes a task or starts a step, if it can. Finishing comes first, as it sets others free. */
  step(mayStart = true): Note | undefined {
    const delivery = this.deliveries.shift();
    const index = delivery?.index ?? (mayStart ? this.frontier.take() : undefined);
    if (index === undefined) return undefined;
    const answer = delivery ? this.router.finish(index, delivery.result) : this.start(index);
    if ("status" in answer) {
      const wave = this.agenda.waveOf[index];
      if (answer.layout && wave !== NO_WAVE) this.drafts.put(index, wave, answer.layout.metal);
      if (this.frontier.finish(index)) this.bell.ring();
    }
    return { index, answer };
  }

  /** For when every step of the pass is done. */
  end(): void {
    this.drafts.clear();
  }

  private start(index: number): TaskOutcome | Parcel {
    const { agenda, router } = this;
    const { waveOf, chores } = agenda;
    if (index < waveOf.length) {
      return router.start(index, taskAt(agenda, index), waveOf[index] !== NO_WAVE);
    }
    const chore = index - waveOf.length;
    return router.timeChore(() => {
      for (const task of chores.tasks.subarray(chores.starts[chore], chores.starts[chore + 1])) {
        if (chores.kinds[chore] === CHORE.lift) router.engine.lift(taskAt(agenda, task));
        else router.engine.stamp(taskAt(agenda, task), this.drafts.get(task));
      }
    });
  }
}
