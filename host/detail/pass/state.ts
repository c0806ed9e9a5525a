import { Checker } from "../../check/checker.js";
import type { Violation } from "../../check/violation.js";
import type { Design } from "../../design/design.js";
import { type Guides, joinRoutes, NO_ROUTE } from "../../design/routing.js";
import type { LayerRange } from "../../design/technology.js";
import type { Shape } from "../../geometry/shapes.js";
import { buildGrid, type Grid } from "../grid/grid.js";
import { packRoute, unpackRoute } from "../net/packed-route.js";
import type { LaidRoute, Owner, Task, TaskOutcome } from "../net/task.js";
import { findTouchUps } from "../repair/touch-up.js";
import { firstTouchUps } from "../repair/touch-up-turns.js";
import type { Scope } from "../scope.js";
import { type Prepared, prepareWorkspace } from "../setup/prepare.js";
import { crewFor, type Helper, Hires } from "../workers/helpers.js";
import type { Sectors } from "../workers/sectors.js";
import type { Workers } from "../workers/workers.js";
import { LateChange, layoutOfWiring } from "./late-change.js";
import { type NetState, netStatesOf } from "./net-state.js";

/** Two patches that are close together wait for each other, so a second round finds more. */
const TOUCH_UP_ROUNDS = 2;
/** Another thread is asked for each so many, which are some 10 ms of work. */
const PINS_PER_CALL = 1000;
const VIOLATIONS_PER_CALL = 600;

/** Runs once the design is known to be within the limits, while other threads prepare it. */
export type GuideSource = () => Promise<Guides | undefined>;

/**
 * A design in the course of being routed. A net's route is kept three times: in its `NetState`, as
 * stamps on the grid, and in the checker. Every change goes through here, which keeps them in step.
 */
export class RouterState {
  readonly grid: Grid;
  readonly sectors: Sectors;
  /** The nets to route, in the order in which to route them. */
  readonly nets: ReadonlyMap<number, NetState>;
  readonly lateChange: LateChange;
  /** Hears of the end of each task. */
  onOutcome?: (net: number, outcome: Pick<TaskOutcome, "status" | "expansions">) => void;
  /** By net: the metal that the router had added by the last check, packed. */
  readonly added: (Int32Array | undefined)[];
  /** By net: the packed routes since then. */
  private readonly unseen = new Map<number, Int32Array>();
  private readonly checkers: Hires;
  private readonly patchers: Hires;

  /** Prepares the design, and the workers for it. */
  static async open(
    design: Design,
    getGuides: GuideSource,
    layers: LayerRange | undefined,
    workers: Workers,
    scope: Scope = {},
  ): Promise<RouterState> {
    const grid = buildGrid(design, layers);
    const checker = new Checker(design, unpackRoute);
    for (const [net, { wiring }] of design.nets.entries()) checker.setRoute(net, wiring);
    const { helpers, stamper } = crewFor(workers.threads, design);
    let guides: Guides | undefined;
    const prepared = await prepareWorkspace(design, grid, checker, {
      helpers,
      stamper,
      async meanwhile(groundwork) {
        workers.adopt(groundwork);
        guides = await getGuides();
      },
    });
    await workers.setUp(prepared);
    const state = new RouterState(design, guides, checker, prepared, helpers, scope);
    state.layOldWiring();
    workers.reserve(state.owners());
    return state;
  }

  constructor(
    readonly design: Design,
    guides: Guides | undefined,
    readonly checker: Checker,
    readonly prepared: Prepared,
    helpers: readonly Helper[] = [],
    scope: Scope = {},
  ) {
    const { workspace, accesses, engine } = prepared;
    const routable = [...design.nets.keys()].filter((net) => accesses.isRoutable(net));
    this.grid = workspace.grid;
    this.sectors = prepared.sectors;
    this.nets = netStatesOf(design, guides, this.grid, engine, checker, routable, scope);
    this.lateChange = new LateChange(this.grid, this.nets, scope);
    this.added = design.nets.map(() => undefined);
    this.checkers = new Hires(helpers, PINS_PER_CALL);
    this.patchers = new Hires(helpers, VIOLATIONS_PER_CALL);
  }

  /** Old wiring takes the place of a first route, until its net is routed again. */
  private layOldWiring(): void {
    for (const state of this.nets.values()) {
      if (state.oldWiring === NO_ROUTE) continue;
      const layout = layoutOfWiring(this.grid, state.oldWiring);
      this.prepared.engine.replace(ownerOf(state), state.layout.metal, layout.metal);
      state.layout = layout;
      this.unseen.set(state.net, layout.metal);
    }
  }

  /** The nets that have no metal yet, in the design's order. */
  owners(): Owner[] {
    const bare = [...this.nets.values()].filter(({ oldWiring }) => oldWiring === NO_ROUTE);
    return bare.map(ownerOf).sort((a, b) => a.net - b.net);
  }

  /** Takes note of a task's end. Its thread has changed the stamps already. */
  record(
    net: number,
    { status, layout, expansions }: Pick<TaskOutcome, "status" | "layout" | "expansions">,
  ): void {
    const state = this.nets.get(net) as NetState;
    if (status === "unreachable" && state.first === undefined) state.failures++;
    if (status === "unreachable") state.walls.splice(state.provenWalls);
    state.provenWalls = state.walls.length;
    if (layout === undefined) return;
    state.layout = layout;
    state.first ??= layout;
    state.firstExpansions ??= expansions;
    this.unseen.set(net, layout.metal);
  }

  /** Checks up to `most` of the new routes now, so that less is left for `check`. */
  catchUp(most = Infinity): void {
    this.informed(most).catchUp();
  }

  /** The violations that are left once those that a patch can mend are mended. */
  async check(): Promise<Violation[]> {
    let violations = await this.violations();
    for (let round = 0; round < TOUCH_UP_ROUNDS && (await this.touchUp(violations)); round++) {
      violations = await this.violations();
    }
    return violations;
  }

  /** Gives a net back the route that it had before a task. */
  undo({ net, layout }: Task): void {
    this.replace(this.nets.get(net) as NetState, layout);
  }

  /** Gives their old routes back to the nets of `tasks` that are in a violation, until none is. */
  async takeBack(
    tasks: readonly Task[],
    found: readonly Violation[],
  ): Promise<readonly Violation[]> {
    const byNet = new Map(tasks.map((task) => [task.net, task]));
    for (let violations = found; ; violations = await this.check()) {
      let hasChanged = false;
      for (const net of violations.flatMap(({ nets }) => nets)) {
        const [task, state] = [byNet.get(net), this.connected(net)];
        if (task === undefined || state === undefined || state.layout === task.layout) continue;
        byNet.delete(net);
        this.replace(state, task.layout);
        hasChanged = true;
      }
      if (!hasChanged) return violations;
    }
  }

  /** A net's state, once the router has connected it. */
  private connected(net: number): NetState | undefined {
    const state = this.nets.get(net);
    return state?.first && state;
  }

  private async violations(): Promise<Violation[]> {
    let pins = 0;
    for (const net of this.unseen.keys()) pins += this.design.nets[net].pins.length;
    await this.informed().catchUpWith(this.checkers.for(pins));
    return this.checker.violations();
  }

  /** Returns whether it added any patch. */
  private async touchUp(violations: readonly Violation[]): Promise<boolean> {
    const { grid, checker } = this;
    const isOurs = (net: number) => this.connected(net) !== undefined;
    const helpers = this.patchers.for(violations.length);
    const firsts =
      helpers.length > 0
        ? await firstTouchUps(grid, checker, helpers, violations, isOurs)
        : undefined;
    const byNet = findTouchUps(grid, checker, violations, isOurs, firsts);
    for (const [net, patches] of byNet) {
      const state = this.connected(net) as NetState;
      this.replace(state, touchedUp(state.layout, patches));
    }
    return byNet.size > 0;
  }

  private replace(state: NetState, layout: LaidRoute): void {
    this.prepared.engine.replace(ownerOf(state), state.layout.metal, layout.metal);
    this.record(state.net, { status: "routed", layout, expansions: 0 });
  }

  /** The checker, once it has been given the new routes, or the first `most` of them. */
  private informed(most = Infinity): Checker {
    let room = most;
    for (const [net, metal] of this.unseen) {
      if (room-- === 0) break;
      this.unseen.delete(net);
      this.added[net] = metal;
      this.checker.setRoute(net, metal);
    }
    return this.checker;
  }
}

const ownerOf = ({ net, nonDefault }: NetState): Owner => ({ net, style: nonDefault?.style });

function touchedUp({ segments, metal, touchUps }: LaidRoute, patches: readonly Shape[]): LaidRoute {
  const route = joinRoutes(unpackRoute(metal), { wires: [], vias: [], patches });
  return { segments, metal: packRoute(route), touchUps: [...touchUps, ...patches] };
}
