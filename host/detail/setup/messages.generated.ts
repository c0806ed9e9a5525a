// Generated from scripts/messages by `npm run generate`.

import type { Grid } from "../../kernel/region/messages.generated.js";
import { writeGrid } from "../../kernel/region/messages.generated.js";
import type { MessageReader, MessageWriter } from "../../threads/message.js";

/** A closed rectangle on a layer. */
export interface Box {
  readonly layer: number;
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
}

export function writeBox(message: MessageWriter, value: Box): void {
  const at = message.extend(5);
  const { buffer } = message;
  buffer[at] = value.layer;
  buffer[at + 1] = value.x0;
  buffer[at + 2] = value.y0;
  buffer[at + 3] = value.x1;
  buffer[at + 4] = value.y1;
}

export function readBox(message: MessageReader): Box {
  return {
    layer: message.int(),
    x0: message.int(),
    y0: message.int(),
    x1: message.int(),
    y1: message.int(),
  };
}

/** What a level is made of, which no search needs to know. */
export interface LevelRules {
  readonly layer: number;
  readonly width: number;
  readonly halfWidth: number;
  readonly pitch: number;
  /** The definition of the grid's via to the level above. */
  readonly via: number;
  readonly minArea: number;
  readonly isRectOnly: boolean;
  /** The farthest that a rule reaches from a wire. */
  readonly reach: number;
}

export function writeLevelRules(message: MessageWriter, value: LevelRules): void {
  message.int(value.layer);
  message.int(value.width);
  message.int(value.halfWidth);
  message.int(value.pitch);
  message.int(value.via);
  message.large(value.minArea);
  message.flag(value.isRectOnly);
  message.int(value.reach);
}

/** A via's metal and cuts. */
export interface ViaShapes {
  readonly shapes: readonly Box[];
}

export function writeViaShapes(message: MessageWriter, value: ViaShapes): void {
  message.int(value.shapes.length);
  for (const item of value.shapes) writeBox(message, item);
}

/** The die and its layers. detail/grid/grid.ts explains the fields. */
export interface Chip {
  readonly die: Box;
  readonly pitch: number;
  readonly manufacturingGrid: number;
  readonly lowest: number;
  readonly highest: number;
  readonly levelOfLayer: ArrayLike<number>;
  /** How many there are. */
  readonly viaDefinitions: number;
  /** By level. */
  readonly rules: readonly LevelRules[];
}

export function writeChip(message: MessageWriter, value: Chip): void {
  writeBox(message, value.die);
  message.int(value.pitch);
  message.int(value.manufacturingGrid);
  message.int(value.lowest);
  message.int(value.highest);
  message.list(value.levelOfLayer);
  message.int(value.viaDefinitions);
  message.int(value.rules.length);
  for (const item of value.rules) writeLevelRules(message, item);
}

/** detail/grid/clearance.ts explains the fields. */
export interface Tips {
  readonly ahead: number;
  readonly around: number;
  readonly side: number;
}

export function writeTips(message: MessageWriter, value: Tips): void {
  const at = message.extend(3);
  const { buffer } = message;
  buffer[at] = value.ahead;
  buffer[at + 1] = value.around;
  buffer[at + 2] = value.side;
}

/** The room that a rectangle claims. detail/grid/clearance.ts explains the fields. */
export interface Clearance {
  readonly spacing: number;
  readonly endX: number;
  readonly endY: number;
  readonly within: number;
  readonly extent: number;
  readonly tipsX: number;
  readonly tipsY: number;
  readonly transposed: number;
  /** Of its row of a spacing table. */
  readonly columns: number;
  /** A spacing holds for runs longer than its length. */
  readonly lengths: Int32Array;
  readonly spacings: Int32Array;
}

export const CLEARANCE_AT = {
  spacing: 0,
  endX: 1,
  endY: 2,
  within: 3,
  extent: 4,
  tipsX: 5,
  tipsY: 6,
  transposed: 7,
  columns: 8,
  lengths: 9,
  spacings: 10,
} as const;
export const CLEARANCE_WORDS = 11;

export function writeClearance(message: MessageWriter, value: Clearance): void {
  const at = message.extend(11);
  const { buffer } = message;
  buffer[at] = value.spacing;
  buffer[at + 1] = value.endX;
  buffer[at + 2] = value.endY;
  buffer[at + 3] = value.within;
  buffer[at + 4] = value.extent;
  buffer[at + 5] = value.tipsX;
  buffer[at + 6] = value.tipsY;
  buffer[at + 7] = value.transposed;
  buffer[at + 8] = value.columns;
  buffer[at + 9] = value.lengths.byteOffset;
  buffer[at + 10] = value.spacings.byteOffset;
}

/** What one kind of edge lays on one layer. detail/grid/probes.ts explains the fields. */
export interface Probe {
  readonly levelIndex: number;
  readonly kind: number;
  readonly box: Box;
  readonly clearance: number;
  readonly runX: number;
  readonly runY: number;
  readonly bendSpacing: number;
}

export function writeProbe(message: MessageWriter, value: Probe): void {
  message.int(value.levelIndex);
  message.int(value.kind);
  writeBox(message, value.box);
  message.address(value.clearance);
  message.int(value.runX);
  message.int(value.runY);
  message.int(value.bendSpacing);
}

/** One access of a list that like terminals share. Its points lack the terminal's shift. */
export interface Access {
  readonly anchorX: number;
  readonly anchorY: number;
  readonly entryX: number;
  readonly entryY: number;
  readonly via: number;
  readonly slot: number;
  readonly cost: number;
  readonly pinLevel: number;
  /** 1 if its stub sets out from the anchor along x. */
  readonly isXFirst: number;
}

export const ACCESS_AT = {
  anchorX: 0,
  anchorY: 1,
  entryX: 2,
  entryY: 3,
  via: 4,
  slot: 5,
  cost: 6,
  pinLevel: 7,
  isXFirst: 8,
} as const;
export const ACCESS_WORDS = 9;

export function writeAccess(message: MessageWriter, value: Access): void {
  const at = message.extend(9);
  const { buffer } = message;
  buffer[at] = value.anchorX;
  buffer[at + 1] = value.anchorY;
  buffer[at + 2] = value.entryX;
  buffer[at + 3] = value.entryY;
  buffer[at + 4] = value.via;
  buffer[at + 5] = value.slot;
  buffer[at + 6] = value.cost;
  buffer[at + 7] = value.pinLevel;
  buffer[at + 8] = value.isXFirst;
}

export function readAccess(message: MessageReader): Access {
  return {
    anchorX: message.int(),
    anchorY: message.int(),
    entryX: message.int(),
    entryY: message.int(),
    via: message.int(),
    slot: message.int(),
    cost: message.int(),
    pinLevel: message.int(),
    isXFirst: message.int(),
  };
}

/** Its accesses end where those of the next terminal start. */
export interface Terminal {
  readonly firstAccess: number;
  readonly firstRecord: number;
  readonly shiftX: number;
  readonly shiftY: number;
}

export const TERMINAL_AT = { firstAccess: 0, firstRecord: 1, shiftX: 2, shiftY: 3 } as const;
export const TERMINAL_WORDS = 4;

export function writeTerminal(message: MessageWriter, value: Terminal): void {
  const at = message.extend(4);
  const { buffer } = message;
  buffer[at] = value.firstAccess;
  buffer[at + 1] = value.firstRecord;
  buffer[at + 2] = value.shiftX;
  buffer[at + 3] = value.shiftY;
}

/** Every access of a design. */
export interface Accesses {
  readonly records: Int32Array;
  /** It has one more entry than there are nets. */
  readonly firstTerminalOfNet: Int32Array;
  /** It has one more entry than there are terminals. */
  readonly terminals: Int32Array;
  readonly vertexOfAccess: Int32Array;
  readonly terminalOfAccess: Int32Array;
  /** By access. */
  readonly states: ArrayBufferView;
  /** By terminal: the access that it holds until its net is routed. */
  readonly held: Int32Array;
}

export function writeAccesses(message: MessageWriter, value: Accesses): void {
  message.int(value.records.byteOffset);
  message.int(value.firstTerminalOfNet.byteOffset);
  message.int(value.terminals.byteOffset);
  message.int(value.vertexOfAccess.byteOffset);
  message.int(value.terminalOfAccess.byteOffset);
  message.int(value.states.byteOffset);
  message.int(value.held.byteOffset);
}

/** A shape of an access, without its terminal's shift. */
export interface AccessShape {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** Of its access, in the terminal's list. */
  readonly place: number;
  readonly clearance: number;
}

export const ACCESS_SHAPE_AT = { x0: 0, y0: 1, x1: 2, y1: 3, place: 4, clearance: 5 } as const;
export const ACCESS_SHAPE_WORDS = 6;

export function writeAccessShape(message: MessageWriter, value: AccessShape): void {
  const at = message.extend(6);
  const { buffer } = message;
  buffer[at] = value.x0;
  buffer[at + 1] = value.y0;
  buffer[at + 2] = value.x1;
  buffer[at + 3] = value.y1;
  buffer[at + 4] = value.place;
  buffer[at + 5] = value.clearance;
}

/** Shapes of one terminal that lie close together. The bounds take in their clearances. */
export interface Cluster {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** The largest of their clearances'. */
  readonly extent: number;
  readonly net: number;
  readonly firstShape: number;
  readonly endShape: number;
  readonly shiftX: number;
  readonly shiftY: number;
  readonly firstEdge: number;
}

export const CLUSTER_AT = {
  x0: 0,
  y0: 1,
  x1: 2,
  y1: 3,
  extent: 4,
  net: 5,
  firstShape: 6,
  endShape: 7,
  shiftX: 8,
  shiftY: 9,
  firstEdge: 10,
} as const;
export const CLUSTER_WORDS = 11;

export function writeCluster(message: MessageWriter, value: Cluster): void {
  const at = message.extend(11);
  const { buffer } = message;
  buffer[at] = value.x0;
  buffer[at + 1] = value.y0;
  buffer[at + 2] = value.x1;
  buffer[at + 3] = value.y1;
  buffer[at + 4] = value.extent;
  buffer[at + 5] = value.net;
  buffer[at + 6] = value.firstShape;
  buffer[at + 7] = value.endShape;
  buffer[at + 8] = value.shiftX;
  buffer[at + 9] = value.shiftY;
  buffer[at + 10] = value.firstEdge;
}

/** The access shapes of one layer. */
export interface AccessBins {
  readonly layer: number;
  readonly x0: number;
  readonly y0: number;
  /** A power of two. */
  readonly size: number;
  readonly columns: number;
  readonly rows: number;
  readonly shapes: Int32Array;
  /** Bin by bin. Each is in the bin of its lower left corner. */
  readonly clusters: Int32Array;
  readonly firstInBin: Int32Array;
  /** The width of the widest cluster of each row of bins. */
  readonly widestInRow: Int32Array;
  /** By row: the lowest that has a cluster which reaches it. */
  readonly firstRowReaching: Int32Array;
}

export function writeAccessBins(message: MessageWriter, value: AccessBins): void {
  message.int(value.layer);
  message.int(value.x0);
  message.int(value.y0);
  message.int(value.size);
  message.int(value.columns);
  message.int(value.rows);
  message.int(value.shapes.byteOffset);
  message.int(value.clusters.byteOffset);
  message.int(value.firstInBin.byteOffset);
  message.int(value.widestInRow.byteOffset);
  message.int(value.firstRowReaching.byteOffset);
}

/** detail/workers/sectors.ts explains the fields. */
export interface Sectors {
  readonly side: number;
  readonly columns: number;
  readonly rows: number;
  readonly haloByLayer: ArrayLike<number>;
}

export function writeSectors(message: MessageWriter, value: Sectors): void {
  message.int(value.side);
  message.int(value.columns);
  message.int(value.rows);
  message.list(value.haloByLayer);
}

/** All that the work on a net looks up. */
export interface Tables {
  readonly grid: Grid;
  readonly chip: Chip;
  readonly accesses: Accesses;
  /** By layer: the rules treat all metal that is longer than this alike. */
  readonly longest: ArrayLike<number>;
  /** Each has the layer that it lies on in its box. */
  readonly probes: readonly Probe[];
  /** For the layers that have any access shapes. */
  readonly bins: readonly AccessBins[];
  readonly sectors: Sectors;
}

export function writeTables(message: MessageWriter, value: Tables): void {
  writeGrid(message, value.grid);
  writeChip(message, value.chip);
  writeAccesses(message, value.accesses);
  message.list(value.longest);
  message.int(value.probes.length);
  for (const item of value.probes) writeProbe(message, item);
  message.int(value.bins.length);
  for (const item of value.bins) writeAccessBins(message, item);
  writeSectors(message, value.sectors);
}

/** An access, without its terminal's shift. */
export interface LoggedAccess {
  readonly level: number;
  readonly vertex: number;
  readonly record: Access;
  readonly shapes: readonly Box[];
}

export function writeLoggedAccess(message: MessageWriter, value: LoggedAccess): void {
  message.int(value.level);
  message.int(value.vertex);
  writeAccess(message, value.record);
  message.int(value.shapes.length);
  for (const item of value.shapes) writeBox(message, item);
}

export function readLoggedAccess(message: MessageReader): LoggedAccess {
  return {
    level: message.int(),
    vertex: message.int(),
    record: readAccess(message),
    shapes: message.many(readBox),
  };
}

/** The accesses of one terminal, or of many alike. */
export interface LoggedList {
  readonly accesses: readonly LoggedAccess[];
}

export function writeLoggedList(message: MessageWriter, value: LoggedList): void {
  message.int(value.accesses.length);
  for (const item of value.accesses) writeLoggedAccess(message, item);
}

export function readLoggedList(message: MessageReader): LoggedList {
  return { accesses: message.many(readLoggedAccess) };
}
