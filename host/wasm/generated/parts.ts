// Generated from scripts/messages by `npm run generate`.

import { Box } from "../lib/box";
import { Ints, List, Records } from "../lib/list";
import { Reader } from "../lib/message";
import { LevelRules } from "./box";

/** A via's metal and cuts. */
@unmanaged
export class ViaShapes {
  shapes: List<Box> = changetype<List<Box>>(0);

  read(message: Reader): void {
    this.shapes = message.records<Box>();
  }
}

/** The die and its layers. detail/grid/grid.ts explains the fields. */
@unmanaged
export class ChipFields {
  die: Box = changetype<Box>(0);
  pitch: i32;
  manufacturingGrid: i32;
  lowest: i32;
  highest: i32;
  levelOfLayer: Ints = changetype<Ints>(0);
  /** How many there are. */
  viaDefinitions: i32;
  /** By level. */
  rules: List<LevelRules> = changetype<List<LevelRules>>(0);

  read(message: Reader): void {
    this.die = message.record<Box>();
    this.pitch = message.int();
    this.manufacturingGrid = message.int();
    this.lowest = message.int();
    this.highest = message.int();
    this.levelOfLayer = message.ints();
    this.viaDefinitions = message.int();
    this.rules = message.messages<LevelRules>();
  }
}

/** detail/grid/clearance.ts explains the fields. */
@unmanaged
export class Tips {
  ahead: i32;
  around: i32;
  side: i32;
}

/** The room that a rectangle claims. detail/grid/clearance.ts explains the fields. */
@unmanaged
export class Clearance {
  spacing: i32;
  endX: i32;
  endY: i32;
  within: i32;
  extent: i32;
  tipsX: Tips = changetype<Tips>(0);
  tipsY: Tips = changetype<Tips>(0);
  transposed: Clearance = changetype<Clearance>(0);
  /** Of its row of a spacing table. */
  columns: i32;
  /** A spacing holds for runs longer than its length. */
  lengths: Ints = changetype<Ints>(0);
  spacings: Ints = changetype<Ints>(0);
}

/** What one kind of edge lays on one layer. detail/grid/probes.ts explains the fields. */
@unmanaged
export class ProbeFields {
  levelIndex: i32;
  kind: i32;
  box: Box = changetype<Box>(0);
  clearance: Clearance = changetype<Clearance>(0);
  runX: i32;
  runY: i32;
  bendSpacing: i32;

  read(message: Reader): void {
    this.levelIndex = message.int();
    this.kind = message.int();
    this.box = message.record<Box>();
    this.clearance = message.pointer<Clearance>();
    this.runX = message.int();
    this.runY = message.int();
    this.bendSpacing = message.int();
  }
}

/** One access of a list that like terminals share. Its points lack the terminal's shift. */
@unmanaged
export class Access {
  anchorX: i32;
  anchorY: i32;
  entryX: i32;
  entryY: i32;
  via: i32;
  slot: i32;
  cost: i32;
  pinLevel: i32;
  /** 1 if its stub sets out from the anchor along x. */
  isXFirst: i32;
}

/** Its accesses end where those of the next terminal start. */
@unmanaged
export class Terminal {
  firstAccess: i32;
  firstRecord: i32;
  shiftX: i32;
  shiftY: i32;
}

/** Every access of a design. */
@unmanaged
export class AccessesFields {
  records: Records<Access> = changetype<Records<Access>>(0);
  /** It has one more entry than there are nets. */
  firstTerminalOfNet: Ints = changetype<Ints>(0);
  /** It has one more entry than there are terminals. */
  terminals: Records<Terminal> = changetype<Records<Terminal>>(0);
  vertexOfAccess: Ints = changetype<Ints>(0);
  terminalOfAccess: Ints = changetype<Ints>(0);
  /** By access. */
  states: usize;
  /** By terminal: the access that it holds until its net is routed. */
  held: Ints = changetype<Ints>(0);

  read(message: Reader): void {
    this.records = message.pointer<Records<Access>>();
    this.firstTerminalOfNet = message.pointer<Ints>();
    this.terminals = message.pointer<Records<Terminal>>();
    this.vertexOfAccess = message.pointer<Ints>();
    this.terminalOfAccess = message.pointer<Ints>();
    this.states = message.pointer<usize>();
    this.held = message.pointer<Ints>();
  }
}

/** A shape of an access, without its terminal's shift. */
@unmanaged
export class AccessShape {
  x0: i32;
  y0: i32;
  x1: i32;
  y1: i32;
  /** Of its access, in the terminal's list. */
  place: i32;
  clearance: Clearance = changetype<Clearance>(0);
}

/** Shapes of one terminal that lie close together. The bounds take in their clearances. */
@unmanaged
export class Cluster {
  x0: i32;
  y0: i32;
  x1: i32;
  y1: i32;
  /** The largest of their clearances'. */
  extent: i32;
  net: i32;
  firstShape: i32;
  endShape: i32;
  shiftX: i32;
  shiftY: i32;
  firstEdge: i32;
}

/** The access shapes of one layer. */
@unmanaged
export class AccessBinsFields {
  layer: i32;
  x0: i32;
  y0: i32;
  /** A power of two. */
  size: i32;
  columns: i32;
  rows: i32;
  shapes: Records<AccessShape> = changetype<Records<AccessShape>>(0);
  /** Bin by bin. Each is in the bin of its lower left corner. */
  clusters: Records<Cluster> = changetype<Records<Cluster>>(0);
  firstInBin: Ints = changetype<Ints>(0);
  /** The width of the widest cluster of each row of bins. */
  widestInRow: Ints = changetype<Ints>(0);
  /** By row: the lowest that has a cluster which reaches it. */
  firstRowReaching: Ints = changetype<Ints>(0);

  read(message: Reader): void {
    this.layer = message.int();
    this.x0 = message.int();
    this.y0 = message.int();
    this.size = message.int();
    this.columns = message.int();
    this.rows = message.int();
    this.shapes = message.pointer<Records<AccessShape>>();
    this.clusters = message.pointer<Records<Cluster>>();
    this.firstInBin = message.pointer<Ints>();
    this.widestInRow = message.pointer<Ints>();
    this.firstRowReaching = message.pointer<Ints>();
  }
}

/** detail/workers/sectors.ts explains the fields. */
@unmanaged
export class Sectors {
  side: i32;
  columns: i32;
  rows: i32;
  haloByLayer: Ints = changetype<Ints>(0);

  read(message: Reader): void {
    this.side = message.int();
    this.columns = message.int();
    this.rows = message.int();
    this.haloByLayer = message.ints();
  }
}
