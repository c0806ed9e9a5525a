import type { Checker } from "../../check/checker.js";
import type { Design } from "../../design/design.js";
import { cutoutsOf } from "../../design/obstacles.js";
import { grow, type Rect } from "../../geometry/shapes.js";
import { Arena } from "../../threads/arena.js";
import { sharedCopy } from "../../threads/int-list.js";
import { alongside, makeTurns } from "../../threads/turns.js";
import { AccessTable } from "../access/table.js";
import { listTerminals, type TerminalTable } from "../access/terminal-table.js";
import { Clearances } from "../grid/clearances.js";
import type { Grid } from "../grid/grid.js";
import { probesOf } from "../grid/probes.js";
import { searchGridOf } from "../grid/search-grid.js";
import { Engine } from "../net/engine.js";
import type { Crew } from "../workers/helpers.js";
import { Sectors } from "../workers/sectors.js";
import { packAccesses } from "./access-packer.js";
import { stampFixedShapes } from "./fixed-shapes.js";
import type { Groundwork } from "./groundwork.js";
import { describeGrid } from "./tables.js";
import { type SetUpOrder, takePart } from "./take-part.js";
import type { Workspace } from "./workspace.js";

/** The workspace, and what the caller's thread has besides. */
export interface Prepared {
  readonly workspace: Workspace;
  readonly accesses: AccessTable;
  readonly engine: Engine;
  readonly sectors: Sectors;
}

const FRAME_PITCHES = 100;
/** A thread looks for the bridges of this many nets at a time. */
const NETS_PER_TURN = 64;

export interface SetUpOptions extends Partial<Crew> {
  /** Is awaited once the helpers have their work, and before this thread joins them. */
  readonly meanwhile?: (groundwork: Groundwork) => unknown;
}

/** Finds every pin's accesses and stamps the fixed shapes. `checker` holds the existing wiring. */
export async function prepareWorkspace(
  design: Design,
  grid: Grid,
  checker: Checker,
  { helpers = [], stamper, meanwhile }: SetUpOptions = {},
): Promise<Prepared> {
  const { nets } = design;
  const isWired = nets.some(
    ({ wiring: { wires, vias, patches } }) => wires.length + vias.length + patches.length > 0,
  );
  if (isWired) checker.recheckAll();
  const terminals = listTerminals(design);
  const { lowest, highest } = levelsInUse(grid, terminals);
  const [searchGrid, sectors] = [searchGridOf(grid), new Sectors(grid)];
  const groundwork = {
    grid,
    searchGrid,
    probesByLayer: probesOf(grid, lowest, highest),
    sectors,
    outside: outsideOf(design, grid),
  };
  const against = isWired ? "all" : "fixed";
  const stampOrder = { groundwork, boxes: checker.tables, against } as const;
  const stamping = stamper?.call("stampFixedShapes", stampOrder);
  const order: SetUpOrder = {
    groundwork,
    against,
    terminals,
    kinds: kindsByFrequency(terminals),
    kindTurns: makeTurns(terminals.kinds.length, 1),
    netTurns: makeTurns(nets.length, NETS_PER_TURN),
  };
  const calls = checker.ask(helpers, (thread) => thread.call("helpSetUp", order));
  const finding = alongside(calls, async () => {
    await meanwhile?.(groundwork);
    if (stamper === undefined) stampFixedShapes(stampOrder);
    return takePart(order, checker);
  });
  const [found] = await Promise.all([finding, stamping]);

  const arena = new Arena(searchGrid.memory);
  const clearances = new Clearances(grid, arena);
  const accesses = packAccesses(grid, clearances, arena, terminals.firstOfNet, found);
  const tables = arena.copy(describeGrid(groundwork, accesses, clearances));
  return {
    workspace: { grid, searchGrid, tables, netNames: nets.map(({ name }) => name) },
    accesses: new AccessTable(grid, accesses),
    engine: new Engine(grid, tables, arena, clearances),
    sectors,
  };
}

function kindsByFrequency({ kinds, firstOfKind }: TerminalTable): Int32Array {
  const countOf = (kind: number) => firstOfKind[kind + 1] - firstOfKind[kind];
  return sharedCopy([...kinds.keys()].sort((a, b) => countOf(b) - countOf(a)));
}

/** Those that wires may use. A pin outside them is entered from the next level towards them. */
function levelsInUse(grid: Grid, { kinds }: TerminalTable) {
  let { lowest, highest } = grid;
  for (const shapes of kinds) {
    for (const { layer } of shapes) {
      lowest = Math.min(lowest, grid.levelOfLayer[layer] + 1);
      highest = Math.max(highest, grid.levelOfLayer[layer] - 1);
    }
  }
  return { lowest, highest };
}

/** A frame around the die, wider than any pad juts out, and the notches of a polygon. */
function outsideOf({ die, obstacles }: Design, { pitch }: Grid): Rect[] {
  const far = grow(die, FRAME_PITCHES * pitch);
  return [
    ...cutoutsOf(obstacles),
    { ...far, x1: die.x0 },
    { ...far, x0: die.x1 },
    { ...far, y1: die.y0 },
    { ...far, y0: die.y1 },
  ];
}
