// One thread's part in finding accesses.
import type { Against, Trials } from "../../check/trials.js";
import { type Turns, takeTurns } from "../../threads/turns.js";
import { AccessFinder } from "../access/finder.js";
import { Fitter } from "../access/fitter.js";
import type { TerminalTable } from "../access/terminal-table.js";
import { AccessLog, type FoundAccesses } from "./access-log.js";
import type { Groundwork } from "./groundwork.js";

export interface SetUpOrder {
  readonly groundwork: Groundwork;
  readonly against: Against;
  readonly terminals: TerminalTable;
  /** The kinds of terminal, the most frequent first, so that no long turn comes last. */
  readonly kinds: Int32Array;
  readonly kindTurns: Turns;
  readonly netTurns: Turns;
}

export function takePart(order: SetUpOrder, trials: Trials): FoundAccesses {
  const { groundwork, against, kinds } = order;
  const { grid, outside } = groundwork;
  const log = new AccessLog(grid);
  const fitter = new Fitter(trials, grid.technology.layers, against, outside);
  const finder = new AccessFinder(grid, order.terminals, fitter, log);
  takeTurns(order.kindTurns, (at) => finder.findForKind(kinds[at]));
  takeTurns(order.netTurns, (net) => finder.findBridgesOf(net));
  return log.finish();
}
