// The terminals of all nets, sorted into kinds: those of one kind differ only by a shift.
import { ShapeKinds } from "../../check/engine/shape-kinds.js";
import type { Design } from "../../design/design.js";
import { terminalsOf } from "../../design/terminals.js";
import { addUp } from "../../geometry/numbers.js";
import type { Shape } from "../../geometry/shapes.js";
import { IntList, sharedCopy, sharedInts } from "../../threads/int-list.js";

/** Plain data, so it can cross threads. Terminals are numbered net by net. */
export interface TerminalTable {
  /** By kind: the shapes of its first terminal. */
  readonly kinds: readonly (readonly Shape[])[];
  /** By net, and one more. */
  readonly firstOfNet: Int32Array;
  /** These four are by terminal. The shift is from the first of its kind. */
  readonly kindOf: Int32Array;
  readonly netOf: Int32Array;
  readonly shiftX: Int32Array;
  readonly shiftY: Int32Array;
  /** The terminals kind by kind, and where each kind starts among them, with one more. */
  readonly byKind: Int32Array;
  readonly firstOfKind: Int32Array;
}

export function listTerminals({ nets, technology }: Design): TerminalTable {
  const kinds = new ShapeKinds();
  const firstOfNet = sharedInts(nets.length + 1);
  const [kindOf, netOf, shiftX, shiftY] = Array.from({ length: 4 }, () => new IntList());
  for (let net = 0; net < nets.length; net++) {
    const terminals = terminalsOf(nets[net], technology).map(({ shapes }) => shapes);
    for (let at = 0; at < terminals.length; at++) {
      const shapes = terminals[at];
      const kind = kinds.kindOf(shapes);
      const first = kinds.firsts[kind];
      kindOf.push(kind);
      netOf.push(net);
      shiftX.push(shapes.length > 0 ? shapes[0].x0 - first[0].x0 : 0);
      shiftY.push(shapes.length > 0 ? shapes[0].y0 - first[0].y0 : 0);
    }
    firstOfNet[net + 1] = kindOf.length;
  }
  return {
    kinds: kinds.firsts,
    firstOfNet,
    kindOf: sharedCopy(kindOf.values),
    netOf: sharedCopy(netOf.values),
    shiftX: sharedCopy(shiftX.values),
    shiftY: sharedCopy(shiftY.values),
    ...sortByKind(kindOf.values, kinds.firsts.length),
  };
}

function sortByKind(kindOf: Int32Array, kinds: number) {
  const ends = sharedInts(kinds + 1);
  for (let terminal = 0; terminal < kindOf.length; terminal++) ends[kindOf[terminal]]++;
  addUp(ends);
  // Filling each kind from its end leaves `ends` holding the starts.
  const byKind = sharedInts(kindOf.length);
  for (let terminal = kindOf.length - 1; terminal >= 0; terminal--) {
    byKind[--ends[kindOf[terminal]]] = terminal;
  }
  return { byKind, firstOfKind: ends };
}
