// Until a net is first routed, each of its pins that has few accesses holds one of them.
import { CONFLICTS } from "../../kernel/region/state";
import { accesses } from "../grid/accesses";
import { stateOf } from "../grid/states";
import { List } from "../lib/list";
import { Segment } from "./segment";

/** A pin holds an access if it has them on no more vertices than this. */
const SCARCE_VERTICES = 6;
/** No access has this number, as the grid's edges come first. */
const NONE = 0;

export function chooseHeld(net: i32): void {
  const end = accesses.firstTerminalOf(net + 1);
  for (let terminal = accesses.firstTerminalOf(net); terminal < end; terminal++) {
    if (isScarce(terminal)) accesses.held[terminal] = firstFree(terminal);
  }
}

/** Ascending. */
export function heldBy(net: i32): List<Segment> {
  const segments = new List<Segment>();
  const end = accesses.firstTerminalOf(net + 1);
  for (let terminal = accesses.firstTerminalOf(net); terminal < end; terminal++) {
    if (accesses.held[terminal] !== NONE) segments.push(new Segment(accesses.held[terminal], 1));
  }
  return segments;
}

function isScarce(terminal: i32): bool {
  const vertices = new List<i32>(SCARCE_VERTICES + 1);
  const end = accesses.firstEdgeOf(terminal + 1);
  for (let edge = accesses.firstEdgeOf(terminal); edge < end; edge++) {
    if (!vertices.includes(accesses.vertexOf(edge))) vertices.push(accesses.vertexOf(edge));
    if (vertices.length > SCARCE_VERTICES) return false;
  }
  return true;
}

/** Or the first of all, if other nets' holds are in the way of each. */
function firstFree(terminal: i32): i32 {
  const first = accesses.firstEdgeOf(terminal);
  for (let edge = first, end = accesses.firstEdgeOf(terminal + 1); edge < end; edge++) {
    if ((stateOf(edge) & CONFLICTS) === 0) return edge;
  }
  return first;
}
