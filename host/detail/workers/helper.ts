// What a routing thread does between passes: its part in preparing, checking and touching up.
import { assistant } from "../../check/assistant.js";
import type { Grid } from "../grid/grid.js";
import { unpackRoute } from "../net/packed-route.js";
import { type TouchUpOrder, tryTouchUps } from "../repair/touch-up-turns.js";
import type { FoundAccesses } from "../setup/access-log.js";
import { type SetUpOrder, takePart } from "../setup/take-part.js";

export { stampFixedShapes } from "../setup/fixed-shapes.js";

const checker = assistant(unpackRoute);
let grid: Grid;

export const { joinChecker, followTables, updateNets, findPairs } = checker;

export function helpSetUp(order: SetUpOrder): FoundAccesses {
  grid = order.groundwork.grid;
  return takePart(order, checker.trials());
}

export function helpTouchUp(order: TouchUpOrder): Int32Array {
  return tryTouchUps(grid, checker.trials(), order);
}
