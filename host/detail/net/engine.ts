// One thread's handle on the work in host/wasm: stamping, ripping up, building jobs and laying routes.
// A footprint's sectors hold only until the next call.

import { onLayer, type Rect, type Shape } from "../../geometry/shapes.js";
import type { Routed } from "../../kernel/job.js";
import type { Arena } from "../../threads/arena.js";
import { decode, encode } from "../../threads/message.js";
import { Wasm } from "../../threads/wasm.js";
import { type Clearance, newClearance } from "../grid/clearance.js";
import type { Clearances } from "../grid/clearances.js";
import type { Grid } from "../grid/grid.js";
import { writeViaShapes } from "../setup/messages.generated.js";
import {
  ATTACH,
  BLOCK,
  BUILD,
  DRAW,
  type Drawn,
  FENCE,
  FINISH,
  FOOTPRINT,
  type Footprint,
  GIVE_UP,
  LAND,
  type Landing,
  LIFT,
  REPLACE,
  RESERVE,
  readBuilt,
  readDrawn,
  SETTLE,
  STAMP_NEW,
  STAMP_OLD,
  START,
} from "./messages.generated.js";
import { NO_STYLE, type Owner, type PackedTask } from "./task.js";

export type { Landing };

/** It holds until its task is finished. */
export interface Built {
  /** About so many are inside the region. */
  readonly vertices: number;
  /** Packed. */
  readonly job: Int32Array;
  /** The whole message, borrowed from the arena. */
  readonly words: Int32Array;
  /** Its task is in a wave, where `lift` and `stamp` do all the writing. */
  readonly isBlind: boolean;
}

export class Engine {
  private readonly wasm: Wasm;

  /** `tables` is what `describeGrid` gave, in the arena. */
  constructor(
    { technology }: Grid,
    tables: Int32Array,
    readonly arena: Arena,
    readonly clearances: Clearances,
  ) {
    this.wasm = new Wasm(arena, {
      clearanceOf(layer, x1, y1, spacing) {
        const plain = clearances.of({ layer, x0: 0, y0: 0, x1, y1 });
        return clearances.addressOf(clearances.widened(plain, spacing));
      },
      viaShapesOf(definition) {
        return arena.copy(encode(writeViaShapes, technology.vias[definition])).byteOffset;
      },
    });
    this.wasm.call(ATTACH, { tables });
  }

  /** Marks the edges that fixed shapes are in the way of. Each shape has its own clearance. */
  block(shapes: readonly Shape[], rooms: readonly Clearance[]): void {
    this.wasm.call(BLOCK, { shapes: shapes.map((shape, at) => this.obstacle(shape, rooms[at])) });
  }

  /** Marks the edges that would have metal outside the die. Metal may touch what lies there. */
  fence(outside: readonly Rect[]): void {
    const noRoom = newClearance({});
    const shapes = outside.map((rect) => this.obstacle(onLayer(rect, 0), noRoom));
    this.wasm.call(FENCE, { shapes });
  }

  /** Lets each pin that has few accesses hold one, until its net is routed. */
  reserve(owners: readonly Owner[]): void {
    for (const { net, style = NO_STYLE } of owners) this.wasm.call(RESERVE, { net, style });
  }

  /** Takes the stamps of one packed route off, and puts those of another on. */
  replace({ net, style = NO_STYLE }: Owner, laid: Int32Array, other: Int32Array): void {
    this.wasm.call(REPLACE, { owner: { net, style }, laid, other });
  }

  /** Each of the net's terminals must have an access. */
  landingsOf(net: number): readonly Landing[] {
    return this.wasm.call(LAND, { net, guides: [] }).landings;
  }

  /** What `Task.isWhole` adds to a region. */
  aroundGuides(net: number, guides: readonly Shape[]): readonly Shape[] {
    return this.wasm.call(LAND, { net, guides }).aroundGuides;
  }

  footprintOf(task: PackedTask): Footprint {
    return this.wasm.call(FOOTPRINT, { task });
  }

  /** Lifts a net, and builds its job. If its violations are gone, does neither. */
  start(task: PackedTask, isBlind = false): Built | undefined {
    const answer = this.wasm.callForWords(isBlind ? BUILD : START, { task });
    if (answer === undefined) return undefined;
    const words = this.arena.borrowInts(answer.length);
    words.set(answer);
    this.wasm.release();
    const { vertices, job } = decode(readBuilt, words);
    return { vertices, job, words, isBlind };
  }

  /**
   * Lays the new route and returns it, or else puts the old one back. `origins` are an explicit
   * job's, if the paths are.
   */
  finish(
    task: PackedTask,
    { words, isBlind }: Built,
    found: Routed["paths"],
    origins?: readonly number[],
  ): Drawn | undefined {
    const paths = origins ? found.map((path) => path.map((at) => stepOf(origins[at]))) : found;
    const request = { task, built: words, areSteps: origins !== undefined, paths };
    const answer = this.wasm.callForWords(isBlind ? DRAW : FINISH, request)?.slice();
    this.wasm.release();
    this.arena.giveBack(words.byteOffset);
    return answer && decode(readDrawn, answer);
  }

  /** For a route that was not settled. No task may be running. */
  settle(task: PackedTask, metal: Int32Array): void {
    this.wasm.call(SETTLE, { task, metal });
  }

  /** Puts the old route back. */
  giveUp(task: PackedTask, { words, isBlind }: Built): void {
    if (!isBlind) this.wasm.call(GIVE_UP, { task });
    this.arena.giveBack(words.byteOffset);
  }

  /** Any number of threads may do these two at once. */
  lift(task: PackedTask): void {
    this.wasm.call(LIFT, { task });
  }

  /** Without a new route, the old one goes back. */
  stamp(task: PackedTask, metal: Int32Array | undefined): void {
    if (metal === undefined) this.wasm.call(STAMP_OLD, { task });
    else this.wasm.call(STAMP_NEW, { task, metal });
  }

  private obstacle({ layer, x0, y0, x1, y1 }: Shape, room: Clearance) {
    return { layer, x0, y0, x1, y1, clearance: this.clearances.addressOf(room) };
  }
}

/** An origin counts an access by its place, and a step by its index. */
const stepOf = (origin: number) => (origin < 0 ? ~(~origin >> 1) : origin);
