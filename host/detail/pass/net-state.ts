import type { Checker } from "../../check/checker.js";
import type { Design, Net } from "../../design/design.js";
import { type Guides, NO_ROUTE } from "../../design/routing.js";
import { singleEntriesOf } from "../../design/terminals.js";
import type { Shape } from "../../geometry/shapes.js";
import type { NetPlan } from "../../timing/advice.js";
import type { Grid } from "../grid/grid.js";
import type { Engine, Landing } from "../net/engine.js";
import { type LaidRoute, NO_LAYOUT } from "../net/task.js";
import type { Scope } from "../scope.js";
import { inRange, onLevels, sizeOf, sketchGuides } from "./boxes.js";
import { NonDefaultNet } from "./non-default.js";

/** What all nets have in common. */
interface NetContext {
  readonly grid: Grid;
  readonly engine: Engine;
  readonly checker: Checker;
}

/** What the planner knows of a net that it routes. */
export class NetState {
  guides: readonly Shape[];
  readonly nonDefault: NonDefaultNet | undefined;
  /** Only critical nets have one, and clocks with layers of their own. */
  plan: NetPlan | undefined;
  /** By terminal, for `Task`. */
  readonly isSingleEntry: readonly number[] | undefined;
  layout = NO_LAYOUT;
  /** It is left as it is: not to be routed at all, or not until its old wiring is in the way. */
  isHeld = false;
  /** Its layout when it was first connected. */
  first: LaidRoute | undefined;
  /** What the search for that layout took. */
  firstExpansions: number | undefined;
  /** How often its search has failed to reach a pin. */
  failures = 0;
  /** In how many passes it has had violations to repair. */
  repairs = 0;
  /** The violations for which it has been routed again. */
  readonly repairedAt: Shape[] = [];
  /** What it keeps out of, for the sake of its jumpers. It has got past the first `provenWalls`. */
  readonly walls: Shape[] = [];
  provenWalls = 0;
  jumperAttempts = 0;
  hasTriedMoats = false;
  private knownLandings: readonly Landing[] | undefined;

  constructor(
    private readonly context: NetContext,
    readonly net: number,
    own: Net,
    guides: readonly Shape[],
    readonly oldWiring = NO_ROUTE,
  ) {
    const { grid, checker } = context;
    const rule = own.nonDefaultRule;
    const given = guides.map((guide) => inRange(grid, guide));
    const isNew = oldWiring === NO_ROUTE;
    const plain = given.length > 0 || !isNew ? given : sketchGuides(grid, this.landings);
    this.guides = rule ? plain.flatMap((guide) => withLevelsAbove(grid, guide)) : plain;
    this.isSingleEntry = singleEntriesOf(own, grid.technology);
    this.nonDefault = rule && new NonDefaultNet(grid, checker, net, own, rule, this.landings);
  }

  /** Most nets never need them. */
  get landings(): readonly Landing[] {
    this.knownLandings ??= this.context.engine.landingsOf(this.net);
    return this.knownLandings;
  }
}

/** In the order in which to route them. */
export function netStatesOf(
  design: Design,
  guides: Guides | undefined,
  grid: Grid,
  engine: Engine,
  checker: Checker,
  nets: readonly number[],
  { movable, seed = 0 }: Scope = {},
): Map<number, NetState> {
  const context: NetContext = { grid, engine, checker };
  const sized = nets.map((net) => {
    const state = new NetState(context, net, design.nets[net], guides?.[net] ?? [], movable?.[net]);
    return {
      state,
      isWide: Number(state.nonDefault !== undefined),
      size: sizeOf(state.guides) * jitterOf(seed, net),
    };
  });
  // Wide wires go first, as they need the most room. Large nets first pack into shorter
  // chains, which keeps more PEs busy.
  sized.sort((a, b) => b.isWide - a.isWide || b.size - a.size);
  return new Map(sized.map(({ state }) => [state.net, state]));
}

/** A factor from 1 to 2 on a net's size, which keeps the order roughly and changes it everywhere. */
function jitterOf(seed: number, net: number): number {
  if (seed === 0) return 1;
  const mixed = Math.imul(net + Math.imul(seed, 0x85ebca6b), 0x9e3779b1);
  return 1 + (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 0) / 2 ** 32;
}

/** Guides take no notice of a net's width. A wide wire over the cells would shut their pins in. */
function withLevelsAbove(grid: Grid, guide: Shape): Shape[] {
  const level = grid.levelOfLayer[guide.layer];
  return level > 1 ? [guide] : onLevels(grid, guide, level, 3);
}
