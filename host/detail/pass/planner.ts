// Decides what each pass does: which nets it routes, in what region, and at what penalties.

import type { Violation } from "../../check/violation.js";
import type { Design } from "../../design/design.js";
import { contains } from "../../geometry/rectangles.js";
import { grow, type Shape, touches } from "../../geometry/shapes.js";
import { EdgeStates } from "../../kernel/region/edge-states.js";
import type { SearchGrid } from "../../kernel/region/grid.js";
import type { Penalties } from "../../kernel/region/state.js";
import { penaltiesIn, routeCost, WIRE } from "../grid/costs.js";
import type { Grid } from "../grid/grid.js";
import type { Engine } from "../net/engine.js";
import { unpackRoute } from "../net/packed-route.js";
import { edgesOf, type LaidRoute, type Marker, type Task } from "../net/task.js";
import { Detours, LAST_GROWTH } from "../repair/detours.js";
import { Hops } from "../repair/hops.js";
import { JumperFinder } from "../repair/jumpers.js";
import {
  ANTENNAS,
  BLOCKED_PENALTY,
  BYSTANDERS,
  OLD_WIRING,
  REPAIRS_BEFORE_RING,
  repairRow,
} from "../repair/policy.js";
import { Windows } from "../repair/windows.js";
import { fieldsOfPlan } from "../timing/plan.js";
import { guidesWithin, sizeOf, skeletonOf, widen } from "./boxes.js";
import type { LateChange } from "./late-change.js";
import type { NetState } from "./net-state.js";
import { POLISH_PENALTIES, repairPenalties, routePenalties } from "./penalties.js";
import type { RouterState } from "./state.js";

/** The first polish takes at most this share of all nets. The rest would take as long again, for little. */
const POLISH_SHARE = 0.125;
/** Its windows reach so far round each violation that was repaired, past most of the detour. */
const POLISH_PITCHES = 20;
const POLISH_LEVELS = 2;
/**
 * One net gets no more than this share of all windows, or else so many. With more, the pass would
 * last as long as the largest nets take, one after another.
 */
const POLISH_WINDOW_SHARE = 1 / 200;
const FEW_WINDOWS = 3;
/** It leaves alone a net to which repair has added less than this for each window, in pitches of wire. */
const LEAST_DETOUR = 2;
/** What any job costs, however small, in the time of so many expansions. */
const JOB_EXPANSIONS = 50;
const EXPANSIONS_PER_VERTEX = 0.3;

/** In place of a part of a net's guides: all of them, and what lies around them. */
const WHOLE = "whole";
const NONE: readonly never[] = [];

/** In place. A spread would give each task a shape of its own in V8, and make every read of it slow. */
const amend = (task: Task, changes: Partial<Task>): Task => Object.assign(task, changes);

export class Planner {
  private readonly design: Design;
  private readonly grid: Grid;
  private readonly searchGrid: SearchGrid;
  private readonly engine: Engine;
  private readonly states: ReadonlyMap<number, NetState>;
  private readonly windows: Windows;
  private readonly detours: Detours;
  private readonly jumpers: JumperFinder;
  private readonly hops: Hops;
  private readonly lateChange: LateChange;
  private readonly firstRound: number;

  constructor(
    { design, grid, nets, prepared, checker, sectors, lateChange }: RouterState,
    private readonly areGuidesScored = true,
  ) {
    const { workspace, accesses, engine } = prepared;
    const { searchGrid } = workspace;
    this.design = design;
    this.grid = grid;
    this.searchGrid = searchGrid;
    this.engine = engine;
    this.states = nets;
    this.lateChange = lateChange;
    this.firstRound = lateChange.hasOldWiring ? OLD_WIRING.firstRound : 0;
    this.windows = new Windows(grid, sectors, checker);
    this.detours = new Detours(design, grid);
    const edgeStates = new EdgeStates(searchGrid);
    this.hops = new Hops(grid, edgeStates);
    this.jumpers = new JumperFinder(grid, accesses, edgeStates);
  }

  /** Every net that is not held, in its guides. */
  route(): Task[] {
    const free = [...this.states.values()].filter(({ isHeld }) => !isHeld);
    if (this.firstRound > 0) return free.map((state) => this.connect(state));
    return free.map((state) => amend(this.connect(state), { blindWork: this.expectedWork(state) }));
  }

  /** The nets that are open, and the others around their violations. `round` counts from 0. */
  repair(violations: readonly Violation[], round: number): Task[] {
    const local = violations.filter(({ rule }) => rule !== "open" && rule !== "antenna");
    const all = this.windows.mark(local);
    for (const violation of local) this.hops.discourage(violation);
    const markers = groupByNet(all, ({ nets }) => nets);
    const beside = groupByNet(all, (marker) => this.windows.bystandersOf(marker));
    const antennas = groupByNet(
      violations.filter(({ rule }) => rule === "antenna"),
      ({ nets }) => nets,
    );
    this.lateChange.releaseBlockers(violations);
    if (round >= OLD_WIRING.bystanderRound)
      for (const net of beside.keys()) this.lateChange.release(net);
    const isConcerned = (net: number) => markers.has(net) || beside.has(net) || antennas.has(net);
    const makeRoom: Task[] = [];
    const tasks: Task[] = [];
    for (const state of this.states.values()) {
      if (state.isHeld) continue;
      if (state.first === undefined) {
        if (state.failures <= LAST_GROWTH + 1) tasks.push(this.connect(state));
        continue;
      }
      if (!isConcerned(state.net)) continue;
      const own = markers.get(state.net) ?? [];
      const charged = antennas.get(state.net) ?? [];
      if (charged.length > 0 && ANTENNAS.reroutes.includes(state.jumperAttempts)) {
        tasks.push(this.reroute(state, charged, round));
        continue;
      }
      const jumpers = this.addJumpers(state, charged);
      if (charged.length > 0 && jumpers.length === 0 && !state.hasTriedMoats) {
        tasks.push(this.withMoats(state, charged, round));
        continue;
      }
      const nearby = beside.get(state.net);
      if (own.length + jumpers.length > 0) tasks.push(this.mend(state, own, jumpers, round));
      else if (nearby !== undefined) makeRoom.push(this.stepAside(state, nearby, round));
    }
    // The first net of a violation is the first to give way, so they take turns.
    return makeRoom.concat(round % 2 === 1 ? tasks.reverse() : tasks);
  }

  /**
   * Nets again, among the others' finished routes. Round 1 takes only those that repair made worse,
   * around the places where it did.
   */
  polish(round: number): Task[] {
    // For a net with jumpers, a cheaper route would be one without them.
    const free = [...this.states.values()].filter(({ first, walls }) => first && !walls.length);
    if (round > 1) return free.map((state) => this.again(state, round));
    const chosen = this.mostDetoured(free);
    const all = chosen.reduce((sum, { repairedAt }) => sum + repairedAt.length, 0);
    const most = Math.max(FEW_WINDOWS, Math.floor(POLISH_WINDOW_SHARE * all));
    return chosen.map((state) => {
      const windows = state.repairedAt
        .slice(-most)
        .flatMap((at) => widen(this.grid, at, POLISH_PITCHES, POLISH_LEVELS));
      return amend(this.inWindows(state, windows, POLISH_PENALTIES), {
        allowance: 0,
        variation: round,
      });
    });
  }

  /** All of a net, among the others' finished routes. */
  again(state: NetState, round: number): Task {
    const { grid } = this;
    const strays = skeletonOf(grid, unpackRoute(state.layout.metal)).filter(
      (box) => !state.guides.some((guide) => guide.layer === box.layer && contains(guide, box)),
    );
    const task = this.task(state, WHOLE, strays, POLISH_PENALTIES);
    return amend(task, { allowance: 0, variation: round, blindWork: this.expectedWork(state) });
  }

  /** About how many expansions a search of the whole net will take. */
  private expectedWork({ guides, firstExpansions }: NetState): number {
    const vertices = sizeOf(guides) / this.grid.pitch ** 2;
    return JOB_EXPANSIONS + (firstExpansions ?? EXPANSIONS_PER_VERTEX * vertices);
  }

  /** Those to which repair has added the most cost for each window, in their own order. */
  private mostDetoured(states: readonly NetState[]): NetState[] {
    const costOf = ({ metal }: LaidRoute) => routeCost(this.grid, unpackRoute(metal));
    const losses = states.flatMap((state) => {
      const { layout, first = layout, repairedAt } = state;
      if (layout === first || repairedAt.length === 0) return [];
      const loss = (costOf(layout) - costOf(first)) / repairedAt.length;
      return loss >= LEAST_DETOUR * this.grid.pitch * WIRE ? { state, loss } : [];
    });
    losses.sort((a, b) => b.loss - a.loss);
    const most = losses.slice(0, Math.ceil(POLISH_SHARE * this.states.size));
    const chosen = new Set(most.map(({ state }) => state));
    return states.filter((state) => chosen.has(state));
  }

  private connect(state: NetState): Task {
    const { guides, failures } = state;
    const detours = failures > 0 ? this.detours.regionFor(guides, state.landings, failures) : [];
    const penalties = this.firstRound > 0 ? this.penaltiesAt(0) : routePenalties(this.grid);
    return this.task(state, WHOLE, detours, penalties);
  }

  private penaltiesAt(round: number): Partial<Penalties> {
    return repairPenalties(this.grid, this.firstRound + round);
  }

  /** Gives the net its new walls, and returns their windows. */
  private addJumpers(state: NetState, antennas: readonly Violation[]): Shape[] {
    if (antennas.length === 0 || state.jumperAttempts === ANTENNAS.attempts) return [];
    const net = this.design.nets[state.net];
    const attempt = state.jumperAttempts++;
    const ways = state.landings.flatMap(({ boxes }) => boxes);
    const route = { net, edges: edgesOf(state.layout), ways };
    const jumpers = antennas.flatMap((antenna) => this.jumpers.find(route, antenna, attempt));
    state.walls.push(...jumpers.flatMap(({ walls }) => walls));
    return jumpers.flatMap(({ window }) => window);
  }

  /** In the windows around its own `markers`, and in some `more`. */
  private mend(state: NetState, markers: Marker[], more: Shape[], round: number): Task {
    const windows = markers.flatMap((at) => this.windows.around(at, state.repairs)).concat(more);
    if (state.repairs >= REPAIRS_BEFORE_RING) {
      const skeleton = () => skeletonOf(this.grid, unpackRoute(state.layout.metal));
      windows.push(...this.detours.ringsRound(markers, skeleton));
    }
    if (markers.length > 0) state.repairs++;
    this.noteRepairs(state, markers);
    const task = this.inWindows(state, windows, this.penaltiesAt(round));
    // A net is skipped if its markers are gone by its turn, which one with `more` to do must not be.
    return amend(task, { markers: more.length > 0 ? NONE : markers, variation: round });
  }

  /** A violation close to an earlier one shares its window. */
  private noteRepairs({ repairedAt }: NetState, markers: readonly Marker[]): void {
    const reach = (POLISH_PITCHES / 2) * this.grid.pitch;
    for (const marker of markers) {
      const core = grow(marker, -reach);
      if (!repairedAt.some((other) => contains(other, core))) repairedAt.push(marker);
    }
  }

  private inWindows(
    state: NetState,
    windows: readonly Shape[],
    penalties: Partial<Penalties>,
  ): Task {
    const near = state.landings.filter(({ bounds }) => windows.some((box) => touches(box, bounds)));
    const extras = [...windows, ...near.flatMap(({ boxes }) => boxes)];
    // Guides of our own making have done their work, and the score knows nothing of them. In the wide
    // windows of a crowd they still serve to narrow the search.
    const isInCrowd =
      penalties !== POLISH_PENALTIES && repairRow(state.repairs || 1).crowdPitches > 0;
    if (!this.areGuidesScored && !state.plan && !isInCrowd)
      return this.task(state, extras, [], penalties);
    return this.task(state, guidesWithin(state.guides, extras), extras, penalties);
  }

  /** All of a net again, clear of the metal that charges its gates. */
  private reroute(state: NetState, antennas: readonly Violation[], round: number): Task {
    const { grid } = this;
    const { guides, landings } = state;
    const growth = 1 + ANTENNAS.reroutes.indexOf(state.jumperAttempts++);
    const old = skeletonOf(grid, unpackRoute(state.layout.metal));
    const detours = this.detours.regionFor([...guides, ...old], landings, growth);
    const extras = [...this.engine.aroundGuides(state.net, guides), ...old, ...detours];
    const closed = antennas.flatMap((antenna) => this.jumpers.closedBy(antenna, extras, landings));
    const task = this.task(state, guides, extras, this.penaltiesAt(round));
    return amend(task, { keepOuts: closed.concat(task.keepOuts) });
  }

  /** All of a net again, with a jumper right at each gate in place of those that it has. */
  private withMoats(state: NetState, antennas: readonly Violation[], round: number): Task {
    const { net, guides, landings, walls } = state;
    const own = this.design.nets[net];
    walls.length = state.provenWalls = 0;
    walls.push(...antennas.flatMap((antenna) => this.jumpers.moatsFor(antenna, own, landings)));
    state.hasTriedMoats = true;
    const old = skeletonOf(this.grid, unpackRoute(state.layout.metal));
    const above = landings.flatMap(({ bounds }) =>
      widen(this.grid, bounds, ANTENNAS.moatPitches, Infinity),
    );
    const detours = this.detours.regionFor([...guides, ...old], landings, 1);
    return this.task(state, WHOLE, [...above, ...detours], this.penaltiesAt(round));
  }

  /** Out of the way of other nets' violations. */
  private stepAside(state: NetState, markers: readonly Marker[], round: number): Task {
    const { windows } = this;
    const more = markers.flatMap((marker) => windows.around(marker));
    this.noteRepairs(state, markers);
    const clearings = markers.flatMap((marker) => windows.clearingFor(marker, state.landings));
    const task = this.mend(state, [], more, round);
    const allowance = BYSTANDERS.allowance * this.grid.pitch * WIRE;
    return amend(task, { keepOuts: clearings.concat(task.keepOuts), allowance });
  }

  private task(
    state: NetState,
    part: readonly Shape[] | typeof WHOLE,
    extras: Shape[],
    penalties: Partial<Penalties>,
  ): Task {
    const { net, layout, failures, walls, nonDefault } = state;
    const isWhole = part === WHOLE;
    const guides = isWhole ? state.guides : part;
    const all =
      isWhole && nonDefault ? this.engine.aroundGuides(net, guides).concat(extras) : extras;
    const isShutIn = failures > LAST_GROWTH;
    const narrow = isShutIn ? undefined : nonDefault?.keepOutsIn([...guides, ...all]);
    const task: Task = {
      net,
      layout,
      style: nonDefault?.style,
      isSingleEntry: state.isSingleEntry,
      guides,
      extras,
      isWhole,
      keepOuts: walls.length > 0 || narrow ? walls.concat(narrow ?? []) : NONE,
      shadows: nonDefault?.shadowsIn(all.length > 0 ? all : guides) ?? NONE,
      markers: NONE,
      penalties: penaltiesIn(
        this.grid,
        isShutIn ? { ...penalties, blocked: BLOCKED_PENALTY } : penalties,
      ),
      levelCosts: undefined,
      joins: undefined,
      allowance: undefined,
      variation: 0,
      blindWork: undefined,
    };
    return state.plan ? amend(task, fieldsOfPlan(this.searchGrid, state.plan, isWhole)) : task;
  }
}

function groupByNet<T>(items: readonly T[], netsOf: (item: T) => readonly number[]) {
  const byNet = new Map<number, T[]>();
  for (const item of items) {
    for (const net of netsOf(item)) {
      const known = byNet.get(net);
      if (known === undefined) byNet.set(net, [item]);
      else known.push(item);
    }
  }
  return byNet;
}
