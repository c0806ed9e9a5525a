// What the caller's thread asks of each other routing thread.

import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { type LaneSpec, openLane } from "../../kernel/lanes.js";
import { Frontier } from "../../schedule/frontier.js";
import { Bell } from "../../threads/bell.js";
import type { Engine } from "../net/engine.js";
import { NetRouter } from "../net/net-router.js";
import { type JobForm, Searcher } from "../net/searcher.js";
import type { Owner } from "../net/task.js";
import { engineFor, type Workspace } from "../setup/workspace.js";
import type { Agenda } from "./agenda.js";
import { type Footprints, footprintsOf, type Share } from "./footprints.js";
import { PARCELS_AT_ONCE } from "./service.js";
import { type Note, Worker } from "./worker.js";

export { compileWasm } from "../../threads/wasm.js";
export * from "./helper.js";

/** Notes travel together, since a message costs as much as a small net does. */
const NOTES_PER_MESSAGE = 32;

interface Setup {
  readonly workspace: Workspace;
  readonly lane: LaneSpec;
  readonly form: JobForm;
  /** Notes go out through it, and deliveries come in, while the thread's event loop stands still. */
  readonly port: MessagePort;
  readonly bell: Int32Array;
}

let own: { engine: Engine; router: NetRouter; port: MessagePort; bell: Bell };

export async function setUp({ workspace, lane, form, port, bell }: Setup): Promise<void> {
  const searcher = new Searcher(workspace.searchGrid, await openLane(lane), { form });
  const engine = engineFor(workspace);
  const router = new NetRouter(engine, searcher, workspace.netNames);
  own = { engine, router, port, bell: new Bell(bell) };
}

export function reserve(owners: readonly Owner[]): void {
  own.engine.reserve(owners);
}

export function footprints(share: Share): Footprints {
  return footprintsOf(own.engine, share);
}

export function runPass(agenda: Agenda): void {
  const { router, port, bell } = own;
  const frontier = new Frontier(agenda.frontier);
  const worker = new Worker(router, frontier, bell, agenda);
  const notes: Note[] = [];
  const buffers: ArrayBuffer[] = [];
  let parcels = 0;
  const send = () => {
    port.postMessage(notes.splice(0), buffers.splice(0));
    parcels = 0;
    bell.ring();
  };
  // Whoever sends a message rings afterwards, and to look at the bell costs far less.
  let heard: number | undefined;
  for (let rings = bell.rings; !frontier.done && !bell.isStopped; rings = bell.rings) {
    if (rings !== heard) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) {
        worker.deliveries.push(...got.message);
      }
    }
    heard = rings;
    const note = worker.step();
    if (note === undefined) {
      if (notes.length > 0) send();
      else bell.sleep(rings);
      continue;
    }
    notes.push(note);
    if ("buffers" in note.answer) {
      buffers.push(...note.answer.buffers);
      parcels++;
    }
    if (notes.length === NOTES_PER_MESSAGE || parcels === PARCELS_AT_ONCE) send();
  }
  send();
  if (frontier.done) worker.end();
}

export function seconds(): NetRouter["stopwatch"]["seconds"] {
  return own.router.stopwatch.seconds;
}
