import type { Design } from "../design/design.js";
import { type NetRoute, NO_ROUTE, type Routing } from "../design/routing.js";
import type { Rect, Shape } from "../geometry/shapes.js";
import type { Box } from "../rules/box.js";
import { sharedCopy, sharedInts } from "../threads/int-list.js";
import type { Thread } from "../threads/pool.js";
import { alongside, makeTurns, takeTurns } from "../threads/turns.js";
import type { AssistantCalls } from "./assistant.js";
import { Layout, type LayoutTables, makeLayoutTables } from "./engine/layout.js";
import { compareViolations, toViolations } from "./engine/listing.js";
import { applyChanges } from "./engine/net-update.js";
import { PairFindings } from "./engine/pair-findings.js";
import { PairSearch } from "./engine/pair-search.js";
import { readBoxes, Steps, type Unpack } from "./engine/steps.js";
import { type SharedDesign, shareDesign } from "./shared-design.js";
import { type Against, LayoutTrials, type Trials } from "./trials.js";
import type { Violation } from "./violation.js";

/** Another thread, as far as it has those functions. */
export type Assistant = Pick<Thread<AssistantCalls>, "call">;

/** A thread takes this many nets at a time, which is a millisecond or two of work. */
const NETS_PER_TURN = 16;

function cannotUnpack(): never {
  throw new Error("this checker was not told how to unpack a route");
}

/** Checks a whole routing once. */
export function findViolations(design: Design, routing: Routing): Violation[] {
  const checker = new Checker(design);
  for (const [net, route] of routing.entries()) checker.setRoute(net, route);
  return checker.violations();
}

/**
 * Checks design rules and connectivity, again and again as routes change. A check has two steps.
 * All new routes go in first, so that none is held against one that is about to go. Then the boxes
 * that they may affect meet their neighbours.
 */
export class Checker implements Trials {
  private readonly layout: Layout;
  private readonly steps: Steps;
  private readonly trials: LayoutTrials;
  private readonly findings: PairFindings;
  /** The routes that were set since the last check, whole or packed. */
  private readonly changed = new Map<number, NetRoute | Int32Array>();
  /** The same for the nets whose route is `NO_ROUTE`. */
  private readonly bare: Set<number>;
  /** What each net breaks by itself, for the nets that have any. */
  private readonly ofOneNet = new Map<number, Violation[]>();
  /** Counts the checks. */
  private time = 0;
  private shared: SharedDesign | undefined;
  /** With the length of the tables that each was last given. */
  private readonly assistants = new Map<Assistant, number>();

  /** Every net starts without a route, whatever its `wiring`. Packed routes need `unpack`. */
  constructor(
    private readonly design: Design,
    unpack: Unpack = cannotUnpack,
  ) {
    this.layout = new Layout(design.technology.layers, makeLayoutTables(design));
    this.steps = new Steps(design, this.layout, unpack);
    this.trials = new LayoutTrials(design, this.layout);
    this.findings = new PairFindings(this.layout);
    this.bare = new Set(design.nets.keys());
  }

  /** For a thread that only reads boxes, and so needs no design. They hold until a route is checked. */
  get tables(): LayoutTables {
    return this.layout.tables;
  }

  /**
   * Replaces all of a net's routed metal. A packed route is what the net adds to its `wiring`. The
   * work waits until a result needs it.
   */
  setRoute(net: number, route: NetRoute | Int32Array): void {
    if (route === NO_ROUTE) {
      this.changed.delete(net);
      this.bare.add(net);
    } else {
      this.bare.delete(net);
      this.changed.set(net, route);
    }
  }

  /** Does that work now, for the nets that have a route, so that less is left for `violations`. */
  catchUp(): void {
    this.recheck([...this.changed.keys()]);
  }

  /** The same, with other threads taking part of the packed routes. */
  async catchUpWith(assistants: readonly Assistant[]): Promise<void> {
    const { layout, changed, steps, findings } = this;
    const packed = [...changed.keys()].filter((net) => changed.get(net) instanceof Int32Array);
    if (assistants.length > 0 && packed.length > 0) {
      const nets = sharedCopy(layout.inOrderOfPlace(packed));
      const time = ++this.time;
      const newOrder = () => ({ nets, time, turns: makeTurns(nets.length, NETS_PER_TURN) });

      const first = { ...newOrder(), ...this.takePacked(nets) };
      const updating = this.ask(assistants, (thread) => thread.call("updateNets", first));
      for (const update of await alongside(updating, () => steps.update(first))) {
        applyChanges(layout, update, time);
        for (const [net, violations] of update.violations) this.ofOneNet.set(net, violations);
      }

      const second = newOrder();
      const searching = this.ask(assistants, (thread) => thread.call("findPairs", second));
      const found = await alongside(searching, () => {
        const search = this.newSearch(time);
        takeTurns(second.turns, (at) => search.search(nets[at], time));
        return new Int32Array(0);
      });
      for (const boxes of found.map(readBoxes)) {
        for (let at = 0; at < boxes.length; at += 2)
          findings.addPair(boxes[at], boxes[at + 1], time);
      }
    }
    this.catchUp();
  }

  /**
   * Makes a call on each thread, which first gets the layout as it stands. No route may be checked
   * until all have answered.
   */
  ask<Helper extends Assistant, Answer>(
    assistants: readonly Helper[],
    call: (thread: Helper) => Promise<Answer>,
  ): Promise<Answer>[] {
    const { tables } = this.layout;
    const { entries, links } = tables.routed;
    return assistants.map(async (thread) => {
      const known = this.assistants.get(thread);
      this.assistants.set(thread, entries.length + links.length);
      let briefed: Promise<void> | undefined;
      if (known === undefined) {
        this.shared ??= shareDesign(this.design);
        briefed = thread.call("joinChecker", { design: this.shared, tables });
      } else if (known < entries.length + links.length) {
        briefed = thread.call("followTables", { entries, links });
      }
      return (await Promise.all([briefed, call(thread)]))[1];
    });
  }

  /** Every violation that a route has a part in, and every open, sorted by rule, layer and place. */
  violations(): Violation[] {
    this.recheckAll();
    const violations = toViolations(this.findings.list(this.time));
    for (const own of this.ofOneNet.values()) for (const one of own) violations.push(one);
    return violations.sort(compareViolations);
  }

  fits(net: number, shapes: readonly Shape[], against: Against = "fixed"): boolean {
    if (against === "all") this.recheckAll();
    return this.trials.fits(net, shapes, against);
  }

  near(layer: number, place: Rect, against: Against = "fixed"): Box[] {
    if (against === "all") this.recheckAll();
    return this.trials.near(layer, place, against);
  }

  atOnePlace(): Trials {
    this.recheckAll();
    return this.trials.atOnePlace();
  }

  /** Brings the layout up to date with every net, be it without a route. */
  recheckAll(): void {
    if (this.changed.size + this.bare.size > 0)
      this.recheck([...this.changed.keys(), ...this.bare]);
  }

  private recheck(nets: number[]): void {
    const { layout, changed, steps, ofOneNet } = this;
    if (nets.length === 0) return;
    const time = ++this.time;
    for (const net of layout.inOrderOfPlace(nets)) {
      const found = steps.updateNet(net, changed.get(net) ?? NO_ROUTE, time);
      applyChanges(layout, steps.updater.takeChanges(), time);
      if (found.length > 0) ofOneNet.set(net, found);
      else ofOneNet.delete(net);
      if (!changed.delete(net)) this.bare.delete(net);
    }
    const search = this.newSearch(time);
    for (const net of nets) search.search(net, time);
  }

  private newSearch(time: number): PairSearch {
    return new PairSearch(this.layout, (a, b, found) => this.findings.add(a, b, found, time));
  }

  /** The packed routes of these nets, one after the other. What the nets broke before is dropped. */
  private takePacked(nets: Int32Array) {
    const packed = Array.from(nets, (net) => this.changed.get(net) as Int32Array);
    const starts = sharedInts(nets.length + 1);
    for (let at = 0; at < nets.length; at++) starts[at + 1] = starts[at] + packed[at].length;
    const routes = sharedInts(starts[nets.length]);
    for (let at = 0; at < nets.length; at++) {
      routes.set(packed[at], starts[at]);
      this.changed.delete(nets[at]);
      this.ofOneNet.delete(nets[at]);
    }
    return { routes, starts };
  }
}
