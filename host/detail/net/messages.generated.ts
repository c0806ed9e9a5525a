// Generated from scripts/messages by `npm run generate`.

import type { CostsOnLevel, Penalties } from "../../kernel/region/messages.generated.js";
import { writeCostsOnLevel, writePenalties } from "../../kernel/region/messages.generated.js";
import type { MessageReader, MessageWriter } from "../../threads/message.js";
import type { Call } from "../../threads/wasm.js";
import type { Box } from "../setup/messages.generated.js";
import { readBox, writeBox } from "../setup/messages.generated.js";

/** A centre line, from its lower end to its higher one. */
export interface Wire {
  readonly layer: number;
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  /** Zero for the layer's own. */
  readonly width: number;
}

export function writeWire(message: MessageWriter, value: Wire): void {
  const at = message.extend(6);
  const { buffer } = message;
  buffer[at] = value.layer;
  buffer[at + 1] = value.x0;
  buffer[at + 2] = value.y0;
  buffer[at + 3] = value.x1;
  buffer[at + 4] = value.y1;
  buffer[at + 5] = value.width;
}

export function readWire(message: MessageReader): Wire {
  return {
    layer: message.int(),
    x0: message.int(),
    y0: message.int(),
    x1: message.int(),
    y1: message.int(),
    width: message.int(),
  };
}

/** A via of a route. */
export interface Via {
  readonly x: number;
  readonly y: number;
  readonly definition: number;
}

export function writeVia(message: MessageWriter, value: Via): void {
  const at = message.extend(3);
  const { buffer } = message;
  buffer[at] = value.x;
  buffer[at + 1] = value.y;
  buffer[at + 2] = value.definition;
}

export function readVia(message: MessageReader): Via {
  return { x: message.int(), y: message.int(), definition: message.int() };
}

/** A net's metal. */
export interface Route {
  readonly wires: readonly Wire[];
  readonly vias: readonly Via[];
  readonly patches: readonly Box[];
}

export function writeRoute(message: MessageWriter, value: Route): void {
  message.int(value.wires.length);
  for (const item of value.wires) writeWire(message, item);
  message.int(value.vias.length);
  for (const item of value.vias) writeVia(message, item);
  message.int(value.patches.length);
  for (const item of value.patches) writeBox(message, item);
}

export function readRoute(message: MessageReader): Route {
  return {
    wires: message.many(readWire),
    vias: message.many(readVia),
    patches: message.many(readBox),
  };
}

/** A non-default rule, as one net follows it. */
export interface WireStyle {
  /** By layer. Zero where the rule says nothing, and empty without a rule. */
  readonly widths: readonly number[];
  readonly spacings: readonly number[];
  /** By level: the via to the level above. */
  readonly vias: readonly number[];
  /** Edges that end in one keep the default width and via. */
  readonly tapers: readonly Box[];
  /** How much further than a default wire's its stamps may reach. */
  readonly margin: number;
}

export function writeWireStyle(message: MessageWriter, value: WireStyle): void {
  message.numbers(value.widths);
  message.numbers(value.spacings);
  message.numbers(value.vias);
  message.int(value.tapers.length);
  for (const item of value.tapers) writeBox(message, item);
  message.int(value.margin);
}

export function sizeOfWireStyle(value: WireStyle): number {
  return (
    1 +
    value.widths.length +
    (1 + value.spacings.length) +
    (1 + value.vias.length) +
    (1 + 5 * value.tapers.length) +
    1
  );
}

/** What is needed of a net to stamp it. */
export interface Owner {
  readonly net: number;
  readonly style: WireStyle;
}

export function writeOwner(message: MessageWriter, value: Owner): void {
  message.int(value.net);
  writeWireStyle(message, value.style);
}

/** Where a terminal meets the grid. */
export interface Landing {
  /** The lowest level on which an access meets the pin. */
  readonly pinLevel: number;
  /** Around its accesses' vertices and anchors, on their highest level. */
  readonly bounds: Box;
  /** Around its vertices on each level, and on to the range of layers. */
  readonly boxes: readonly Box[];
}

export function readLanding(message: MessageReader): Landing {
  return { pinLevel: message.int(), bounds: readBox(message), boxes: message.many(readBox) };
}

/** One edge, or steps that follow each other on a track. */
export interface Segment {
  /** The first. */
  readonly edge: number;
  readonly count: number;
}

export const SEGMENT_AT = { edge: 0, count: 1 } as const;
export const SEGMENT_WORDS = 2;

export function writeSegment(message: MessageWriter, value: Segment): void {
  const at = message.extend(2);
  const { buffer } = message;
  buffer[at] = value.edge;
  buffer[at + 1] = value.count;
}

export function readSegment(message: MessageReader): Segment {
  return { edge: message.int(), count: message.int() };
}

/** A net's route as the router keeps it. */
export interface LaidRoute {
  /** By ascending edge. */
  readonly segments: Int32Array;
  readonly metal: Int32Array;
  /** The patches that the checker led to, which drawing would not give. */
  readonly touchUps: readonly Box[];
}

export function writeLaidRoute(message: MessageWriter, value: LaidRoute): void {
  message.list(value.segments);
  message.list(value.metal);
  message.int(value.touchUps.length);
  for (const item of value.touchUps) writeBox(message, item);
}

export function readLaidRoute(message: MessageReader): LaidRoute {
  return { segments: message.list(), metal: message.list(), touchUps: message.many(readBox) };
}

export function sizeOfLaidRoute(value: LaidRoute): number {
  return 1 + value.segments.length + (1 + value.metal.length) + (1 + 5 * value.touchUps.length);
}

/** A pin, and one of its sources. The first pin has one entry, unused. */
export interface Join {
  readonly pin: number;
  readonly source: number;
}

export function writeJoin(message: MessageWriter, value: Join): void {
  const at = message.extend(2);
  const { buffer } = message;
  buffer[at] = value.pin;
  buffer[at + 1] = value.source;
}

/** detail/net/task.ts explains the fields. */
export interface Task {
  readonly net: number;
  /** By marker: 1 if this net is the first of its nets to take its turn. */
  readonly isFirstAt: Int32Array;
  readonly style: WireStyle;
  /** By terminal of the net, from 0. Empty if none is. */
  readonly isSingleEntry: readonly number[];
  readonly penalties: Penalties;
  /** Empty for the grid's own. */
  readonly levelCosts: readonly CostsOnLevel[];
  /** Empty to leave the order of the pins to the job. */
  readonly joins: readonly Join[];
  /** Negative if any new route will do. */
  readonly allowance: number;
  readonly isWhole: boolean;
  readonly variation: number;
  readonly layout: LaidRoute;
  readonly guides: readonly Box[];
  readonly listedExtras: readonly Box[];
  readonly keepOuts: readonly Box[];
  readonly shadows: readonly Box[];
  readonly markers: readonly Box[];
}

export const TASK_AT = { net: 0, isFirstAt: 1 } as const;

export function writeTask(message: MessageWriter, value: Task): void {
  message.int(value.net);
  message.list(value.isFirstAt);
  writeWireStyle(message, value.style);
  message.numbers(value.isSingleEntry);
  writePenalties(message, value.penalties);
  message.int(value.levelCosts.length);
  for (const item of value.levelCosts) writeCostsOnLevel(message, item);
  message.int(value.joins.length);
  for (const item of value.joins) writeJoin(message, item);
  message.int(value.allowance);
  message.flag(value.isWhole);
  message.int(value.variation);
  writeLaidRoute(message, value.layout);
  message.int(value.guides.length);
  for (const item of value.guides) writeBox(message, item);
  message.int(value.listedExtras.length);
  for (const item of value.listedExtras) writeBox(message, item);
  message.int(value.keepOuts.length);
  for (const item of value.keepOuts) writeBox(message, item);
  message.int(value.shadows.length);
  for (const item of value.shadows) writeBox(message, item);
  message.int(value.markers.length);
  for (const item of value.markers) writeBox(message, item);
}

export function sizeOfTask(value: Task): number {
  return (
    1 +
    (1 + value.isFirstAt.length) +
    sizeOfWireStyle(value.style) +
    (1 + value.isSingleEntry.length) +
    4 +
    (1 + 3 * value.levelCosts.length) +
    (1 + 2 * value.joins.length) +
    1 +
    1 +
    1 +
    sizeOfLaidRoute(value.layout) +
    (1 + 5 * value.guides.length) +
    (1 + 5 * value.listedExtras.length) +
    (1 + 5 * value.keepOuts.length) +
    (1 + 5 * value.shadows.length) +
    (1 + 5 * value.markers.length)
  );
}

/** The tables, which all threads share. */
export interface Attach {
  readonly tables: Int32Array;
}

export function writeAttach(message: MessageWriter, value: Attach): void {
  message.int(value.tables.byteOffset);
}

/** A fixed shape. */
export interface Obstacle {
  readonly layer: number;
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  readonly clearance: number;
}

export function writeObstacle(message: MessageWriter, value: Obstacle): void {
  const at = message.extend(6);
  const { buffer } = message;
  buffer[at] = value.layer;
  buffer[at + 1] = value.x0;
  buffer[at + 2] = value.y0;
  buffer[at + 3] = value.x1;
  buffer[at + 4] = value.y1;
  buffer[at + 5] = value.clearance;
}

/** Shapes to stamp for good. */
export interface Obstacles {
  readonly shapes: readonly Obstacle[];
}

export function writeObstacles(message: MessageWriter, value: Obstacles): void {
  message.int(value.shapes.length);
  for (const item of value.shapes) writeObstacle(message, item);
}

/** A route to lift, and one to put in its place. */
export interface Replace {
  readonly owner: Owner;
  readonly laid: Int32Array;
  readonly other: Int32Array;
}

export function writeReplace(message: MessageWriter, value: Replace): void {
  writeOwner(message, value.owner);
  message.list(value.laid);
  message.list(value.other);
}

/** A net and its guides. */
export interface GuidedNet {
  readonly net: number;
  readonly guides: readonly Box[];
}

export function writeGuidedNet(message: MessageWriter, value: GuidedNet): void {
  message.int(value.net);
  message.int(value.guides.length);
  for (const item of value.guides) writeBox(message, item);
}

/** What a net's region has besides its guides. */
export interface Surroundings {
  readonly aroundGuides: readonly Box[];
  readonly landings: readonly Landing[];
}

export function readSurroundings(message: MessageReader): Surroundings {
  return { aroundGuides: message.many(readBox), landings: message.many(readLanding) };
}

/** A task. */
export interface OneTask {
  readonly task: Int32Array;
}

export function writeOneTask(message: MessageWriter, value: OneTask): void {
  message.list(value.task);
}

/** A task, and its new route. */
export interface Stamp {
  readonly task: Int32Array;
  readonly metal: Int32Array;
}

export function writeStamp(message: MessageWriter, value: Stamp): void {
  message.list(value.task);
  message.list(value.metal);
}

/** What the schedule must know of a task. */
export interface Footprint {
  /** About as many vertices as would take as long to search. */
  readonly work: number;
  /** Those in which it may read or stamp an edge. */
  readonly sectors: Int32Array;
}

export function readFootprint(message: MessageReader): Footprint {
  return { work: message.large(), sectors: message.list() };
}

/** A task's job, and what it takes to graft the result on. */
export interface Built {
  /** About so many are inside the region. */
  readonly vertices: number;
  readonly job: Int32Array;
  /** By access of the job. */
  readonly accessEdges: Int32Array;
  /** The edges of the old route that have an end outside the region. */
  readonly kept: Int32Array;
  /** What the others cost, if the task has an allowance. */
  readonly rippedCost: number;
}

export function writeBuilt(message: MessageWriter, value: Built): void {
  message.large(value.vertices);
  message.list(value.job);
  message.list(value.accessEdges);
  message.list(value.kept);
  message.large(value.rippedCost);
}

export function readBuilt(message: MessageReader): Built {
  return {
    vertices: message.large(),
    job: message.list(),
    accessEdges: message.list(),
    kept: message.list(),
    rippedCost: message.large(),
  };
}

/** A task that was started, and the result of its search. */
export interface Finish {
  readonly task: Int32Array;
  readonly built: Int32Array;
  /** The paths name their accesses too, as an explicit job's do. */
  readonly areSteps: boolean;
  readonly paths: readonly (readonly number[])[];
}

export function writeFinish(message: MessageWriter, value: Finish): void {
  message.list(value.task);
  message.int(value.built.byteOffset);
  message.flag(value.areSteps);
  message.int(value.paths.length);
  for (const item of value.paths) message.numbers(item);
}

/** A task's new route. */
export interface Drawn {
  readonly layout: LaidRoute;
  /** Unless it is, `settle` must follow, once no task is running. */
  readonly isSettled: boolean;
}

export function readDrawn(message: MessageReader): Drawn {
  return { layout: readLaidRoute(message), isSettled: message.flag() };
}

/** Makes the instance work on nets. */
export const ATTACH: Call<Attach, undefined> = {
  name: "attach",
  write: writeAttach,
  attaches: true,
};

/** Marks the edges that fixed shapes are in the way of. */
export const BLOCK: Call<Obstacles, undefined> = { name: "block", write: writeObstacles };

/** Marks the edges with metal in these boxes, on any layer. */
export const FENCE: Call<Obstacles, undefined> = { name: "fence", write: writeObstacles };

/** Changes a net's stamps. */
export const REPLACE: Call<Replace, undefined> = { name: "replace", write: writeReplace };

/** Lets each pin that has few accesses hold one. */
export const RESERVE: Call<Owner, undefined> = { name: "reserve", write: writeOwner };

/** Each terminal must have an access. */
export const LAND: Call<GuidedNet, Surroundings> = {
  name: "land",
  write: writeGuidedNet,
  read: readSurroundings,
};

/** Changes nothing. */
export const FOOTPRINT: Call<OneTask, Footprint> = {
  name: "footprint",
  write: writeOneTask,
  read: readFootprint,
};

/** Lifts a net and builds its job, unless its violations are gone. */
export const START: Call<OneTask, Built | undefined> = {
  name: "start",
  write: writeOneTask,
  read: readBuilt,
};

/** Lays the new route and gives it, or puts the old one back. */
export const FINISH: Call<Finish, Drawn | undefined> = {
  name: "finish",
  write: writeFinish,
  read: readDrawn,
};

/** Stamps what `finish` has changed far from its region. */
export const SETTLE: Call<Stamp, undefined> = { name: "settle", write: writeStamp };

/** Puts back the route of a task that was started. */
export const GIVE_UP: Call<OneTask, undefined> = { name: "giveUp", write: writeOneTask };

/** In a wave: takes a task's old stamps off. */
export const LIFT: Call<OneTask, undefined> = { name: "lift", write: writeOneTask };

/** In a wave: only reads the states. */
export const BUILD: Call<OneTask, Built> = { name: "build", write: writeOneTask, read: readBuilt };

/** In a wave: gives the new route, unless the old one is to stay. Stamps neither. */
export const DRAW: Call<Finish, Drawn | undefined> = {
  name: "draw",
  write: writeFinish,
  read: readDrawn,
};

/** In a wave: stamps what `draw` gave. */
export const STAMP_NEW: Call<Stamp, undefined> = { name: "stampNew", write: writeStamp };

/** In a wave: undoes `lift`. */
export const STAMP_OLD: Call<OneTask, undefined> = { name: "stampOld", write: writeOneTask };
