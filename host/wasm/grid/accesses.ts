import { Access, AccessesFields, Terminal } from "../generated/parts";
import { CACHE_LINE_BYTES, prefetch } from "../lib/list";
import { grid } from "./grid";

export const NO_VIA = -1;
/** The processor finds the rest of a longer list by itself. */
const MOST_PREFETCHED = 256;

/** An access goes by its edge's number. */
@unmanaged
export class Accesses extends AccessesFields {
  /** A net's terminals, and a terminal's edges, end where those of the next one start. */
  firstTerminalOf(net: i32): i32 {
    return this.firstTerminalOfNet[net];
  }

  firstEdgeOf(terminal: i32): i32 {
    return grid.gridEdges + this.terminal(terminal).firstAccess;
  }

  terminal(index: i32): Terminal {
    return this.terminals[index];
  }

  vertexOf(edge: i32): i32 {
    return this.vertexOfAccess[edge - grid.gridEdges];
  }

  terminalOf(edge: i32): i32 {
    return this.terminalOfAccess[edge - grid.gridEdges];
  }

  /** Asks for all of a net's entries at once, so that none has to be waited for in its turn. */
  prefetchNet(net: i32): void {
    const first = this.terminal(this.firstTerminalOf(net)).firstAccess;
    const end = this.terminal(this.firstTerminalOf(net + 1)).firstAccess;
    for (let at = first; at < min(end, first + MOST_PREFETCHED); at += CACHE_LINE_BYTES >> 2) {
      prefetch(this.vertexOfAccess.addressOf(at));
      prefetch(this.terminalOfAccess.addressOf(at));
      prefetch(this.states + (at << 1));
    }
  }

  get(edge: i32): Access {
    const terminal = this.terminal(this.terminalOf(edge));
    return this.records[terminal.firstRecord + edge - grid.gridEdges - terminal.firstAccess];
  }
}

export let accesses: Accesses = changetype<Accesses>(0);

export function useAccesses(given: Accesses): void {
  accesses = given;
}
