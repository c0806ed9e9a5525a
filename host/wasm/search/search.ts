// The region search of docs/hardware/regions.md, written to be fast. It builds no graph: a vertex's
// neighbours and weights come from the grid when the vertex is expanded. A vertex goes by its
// place.
import {
  JOG_SURCHARGE_SHIFT,
  KEY_LIMIT,
  LEAST_WIRE_COST,
  LONG_ENOUGH,
  WIRE_BIAS_SHIFT,
} from "../../kernel/region/constants";
import { BLOCKED, CONFLICTS, GUIDED_SHIFT, JOG, STEP, UP } from "../../kernel/region/state";
import { JobPin } from "../generated/job";
import { Found } from "../generated/search";
import { grid } from "../grid/grid";
import { penaltyOf } from "../grid/states";
import { Job } from "../job/job";
import { List } from "../lib/list";
import { Heap, NO_ENTRY } from "./heap";
import {
  backOf,
  EXPANDED,
  FROM,
  FROM_ABOVE,
  FROM_BACK,
  FROM_BELOW,
  FROM_FORWARD,
  FROM_LEFT,
  FROM_RIGHT,
  forwardOf,
  leftOf,
  rightOf,
  SEED,
} from "./moves";
import { Plane } from "./plane";
import { Slot, Space } from "./space";
import { Tallier } from "./tallier";

/** An entry of the queue holds one more than its vertex, so the goal wins every tie. */
const GOAL = -1;

/** The terms of host/kernel/region/estimate.ts, from the distances along the tracks and across. */
function estimateOn(plane: Plane, along: i32, across: i32): i32 {
  const turn = plane.turn;
  const toTurn = across > turn >> JOG_SURCHARGE_SHIFT ? turn : across << JOG_SURCHARGE_SHIFT;
  return wireEstimate(along) + wireEstimate(across) + toTurn + plane.climb;
}

function wireEstimate(distance: i32): i32 {
  return LEAST_WIRE_COST * distance + (distance >> WIRE_BIAS_SHIFT);
}

@unmanaged
export class Searcher {
  readonly space: Space = new Space();
  private readonly heap: Heap = new Heap();
  /** Set while the model has a search counted. */
  tallier: Tallier | null = null;
  private job: Job = changetype<Job>(0);
  /** The pin that is sought, and the cost of its cheapest access, which every path is spared. */
  private pin: JobPin = changetype<JobPin>(0);
  private discount: i32 = 0;
  /** The goal's label. */
  private goalCost: i32 = 0;
  private goalPred: i32 = 0;

  /** Null if a pin is out of reach. */
  route(job: Job): Found | null {
    this.startJob(job);
    const paths = new List<List<i32>>(job.pins.length);
    let cost: f64 = 0;
    let expansions: f64 = 0;
    for (let sought = 1; sought < job.pins.length; sought++) {
      this.startRound(job.pins[sought], paths);
      const count = this.searchToGoal();
      if (count < 0) break;
      cost += this.goalCost;
      expansions += count;
      paths.push(this.traceBack());
    }
    this.space.close();
    if (paths.length < job.pins.length - 1) return null;
    return { cost, expansions, paths };
  }

  private startJob(job: Job): void {
    this.job = job;
    this.heap.open();
    this.space.open(job.boxes);
    for (let index = 0, height = 0; index < job.levelCosts.length; index++) {
      const plane = this.space.planes[index];
      plane.wireCost = job.levelCosts[index].wireCost;
      plane.jogCost = job.levelCosts[index].jogCost;
      plane.viaCost = job.levelCosts[index].viaCost;
      plane.height = height;
      height += plane.viaCost;
    }
  }

  private startRound(pin: JobPin, paths: List<List<i32>>): void {
    const job = this.job;
    const planes = this.space.planes;
    this.pin = pin;
    this.discount = job.cheapestAccess(pin);
    this.goalCost = KEY_LIMIT;
    this.heap.clear();
    this.space.startRound();
    const tallier = this.tallier;
    if (tallier) tallier.startRound();
    for (let index = 0; index < planes.length; index++) {
      planes[index].aimAt(pin, planes[pin.lowest], planes[pin.highest]);
    }
    for (let at = pin.first; at < pin.end; at += 2) {
      this.space.findSlot(job.accesses[at]).exits |= 1 << (job.accesses[at] & 15);
    }
    for (let index = 0; index < pin.sources.length; index++) {
      const source = pin.sources[index];
      for (let at = job.pins[source].first; at < job.pins[source].end; at += 2) {
        const word = job.accesses[at + 1];
        this.seed(job.accesses[at], word >> 1, word & 1 ? 0 : LONG_ENOUGH);
      }
      if (source === 0) continue;
      const path = paths[source - 1];
      for (let at = 0; at < path.length; at++) this.seed(path[at], 0, LONG_ENOUGH);
    }
  }

  private seed(vertex: i32, cost: i32, length: i32): void {
    const slot = this.space.findSlot(vertex);
    const tallier = this.tallier;
    if (tallier) tallier.seed(slot, vertex);
    if (cost >= slot.costOf(vertex)) return;
    const along = slot.plane.distanceAlong(slot.stopOf(vertex).at);
    const across = slot.plane.distanceAcross(slot.trackOf(vertex).at);
    this.setLabel(slot, vertex, cost, estimateOn(slot.plane, along, across), SEED | length);
  }

  /** `cost` is less than the vertex has, unless it has wrapped. */
  @inline
  private setLabel(slot: Slot, vertex: i32, cost: i32, estimate: i32, trail: i32): void {
    const key = cost + estimate;
    if ((cost | key) < 0 || key === KEY_LIMIT) return;
    slot.setCost(vertex, cost);
    slot.setTrail(vertex, trail);
    this.push(key, vertex);
  }

  @inline
  private push(key: i32, vertex: i32): void {
    this.heap.push(((key as u64) << 32) | ((vertex - GOAL) as u64));
  }

  /** Returns the expansions that it took, or -1 if the goal is out of reach. */
  private searchToGoal(): i32 {
    const tallier = this.tallier;
    let expansions = 0;
    for (let entry = this.heap.pop(); entry !== NO_ENTRY; entry = this.heap.pop()) {
      const u = (entry as i32) + GOAL;
      if (tallier) tallier.pop(this.heap.length);
      if (u === GOAL) return expansions;
      const slot = this.space.knownSlotOf(u);
      const trail = slot.trailOf(u);
      if (trail & EXPANDED) continue;
      slot.setTrail(u, trail | EXPANDED);
      expansions++;
      if (tallier) tallier.expand(slot, u, this.predOf(u));
      this.expand(slot, u, slot.costOf(u), trail & LONG_ENOUGH);
    }
    return -1;
  }

  private traceBack(): List<i32> {
    const path = new List<i32>(64);
    for (let u = this.goalPred; u >= 0; u = this.predOf(u)) path.push(u);
    return path;
  }

  /** Or -1 for a seed. */
  private predOf(u: i32): i32 {
    const slot = this.space.knownSlotOf(u);
    const from = slot.trailOf(u) & FROM;
    if (from === FROM_BACK) return backOf(u);
    if (from === FROM_FORWARD) return forwardOf(u);
    if (from === FROM_LEFT) return leftOf(u, slot.plane);
    if (from === FROM_RIGHT) return rightOf(u, slot.plane);
    if (from === FROM_BELOW) return slot.trackOf(u).shareBelow + slot.stopOf(u).shareBelow;
    return from === FROM_ABOVE ? slot.trackOf(u).shareAbove + slot.stopOf(u).shareAbove : -1;
  }

  @inline
  private expand(slot: Slot, u: i32, cost: i32, length: i32): void {
    const space = this.space;
    const plane = slot.plane;
    const stop = slot.stopOf(u);
    const track = slot.trackOf(u);
    const guided = (slot.masks >> (u & 15)) & (1 << GUIDED_SHIFT);
    const along = plane.distanceAlong(stop.at);
    const across = plane.distanceAcross(track.at);

    // A step off the grid finds a spare line, whose gap of 0 marks it.
    const back = backOf(u);
    let backSlot = space.outside;
    let gap = stop.at - stop.plus(-1).at;
    if (gap !== 0) {
      backSlot = u & 3 ? slot : space.slotOf(back, plane);
      const plain = this.wireTo(backSlot, back, cost, gap, plane.wireCost, guided);
      if (plain < backSlot.costOf(back)) {
        const estimate = estimateOn(plane, plane.distanceAlong(stop.at - gap), across);
        const trail = FROM_FORWARD | min(length + gap, LONG_ENOUGH);
        this.offer(backSlot, back, plain, backSlot.stateOf(back, STEP), estimate, trail);
      }
    }
    const forward = forwardOf(u);
    let forwardSlot = space.outside;
    gap = stop.plus(1).at - stop.at;
    if (gap !== 0) {
      forwardSlot = ~u & 3 ? slot : space.slotOf(forward, plane);
      const plain = this.wireTo(forwardSlot, forward, cost, gap, plane.wireCost, guided);
      if (plain < forwardSlot.costOf(forward)) {
        const estimate = estimateOn(plane, plane.distanceAlong(stop.at + gap), across);
        const trail = FROM_BACK | min(length + gap, LONG_ENOUGH);
        this.offer(forwardSlot, forward, plain, slot.stateOf(u, STEP), estimate, trail);
      }
    }

    gap = plane.jogCost === 0 ? 0 : track.at - track.plus(-1).at;
    if (gap !== 0) {
      const v = leftOf(u, plane);
      const far = u & 12 ? slot : space.slotOf(v, plane);
      const plain = this.wireTo(far, v, cost, gap, plane.jogCost, guided);
      if (plain < far.costOf(v)) {
        const estimate = estimateOn(plane, along, plane.distanceAcross(track.at - gap));
        const trail = FROM_RIGHT | min(length + gap, LONG_ENOUGH);
        this.offer(far, v, plain, far.stateOf(v, JOG), estimate, trail);
      }
    }
    gap = plane.jogCost === 0 ? 0 : track.plus(1).at - track.at;
    if (gap !== 0) {
      const v = rightOf(u, plane);
      const far = ~u & 12 ? slot : space.slotOf(v, plane);
      const plain = this.wireTo(far, v, cost, gap, plane.jogCost, guided);
      if (plain < far.costOf(v)) {
        const estimate = estimateOn(plane, along, plane.distanceAcross(track.at + gap));
        const trail = FROM_LEFT | min(length + gap, LONG_ENOUGH);
        this.offer(far, v, plain, slot.stateOf(u, JOG), estimate, trail);
      }
    }

    let patch = max(0, plane.level.minLength - length);
    if (patch > 0 && !(isInside(forwardSlot, forward) && this.isFree(slot.stateOf(u, STEP)))) {
      const isFreeBack = isInside(backSlot, back) && this.isFree(backSlot.stateOf(back, STEP));
      if (!isFreeBack) patch = this.job.minAreaPenalty;
    }
    // The way into the pin takes the place of the via down.
    if ((slot.exits >> (u & 15)) & 1) this.leave(u, cost, patch);
    else if ((track.shareBelow | stop.shareBelow) >= 0) {
      const v = track.shareBelow + stop.shareBelow;
      const far = space.slotOf(v, plane.below);
      const plain = metalTo(far, v, cost + plane.below.viaCost + patch, grid.outOfGuideVia, guided);
      if (plain < far.costOf(v)) {
        const estimate = estimateAfterVia(plane, plane.below, along, across);
        this.offer(far, v, plain, far.stateOf(v, UP), estimate, FROM_ABOVE);
      }
    }
    if ((track.shareAbove | stop.shareAbove) >= 0) {
      const v = track.shareAbove + stop.shareAbove;
      const far = space.slotOf(v, plane.above);
      const plain = metalTo(far, v, cost + plane.viaCost + patch, grid.outOfGuideVia, guided);
      if (plain < far.costOf(v)) {
        const estimate = estimateAfterVia(plane, plane.above, along, across);
        this.offer(far, v, plain, slot.stateOf(u, UP), estimate, FROM_BELOW);
      }
    }
  }

  @inline
  private wireTo(slot: Slot, v: i32, cost: i32, gap: i32, unit: i32, guided: i32): i32 {
    return metalTo(slot, v, cost + gap * unit, gap * grid.outOfGuideWire, guided);
  }

  /** `plain` is the cost of `v` without the penalties of the edge's state, and less than it has. */
  @inline
  private offer(slot: Slot, v: i32, plain: i32, state: i32, estimate: i32, trail: i32): void {
    let cost = plain;
    if (state !== 0) {
      cost += penaltyOf(state, this.job.penalties);
      if (this.isClosed(state) || cost >= slot.costOf(v)) return;
    }
    this.setLabel(slot, v, cost, estimate, trail);
  }

  @inline
  private isClosed(state: i32): bool {
    return (state & BLOCKED) !== 0 && this.job.penalties.blocked === 0;
  }

  @inline
  private isFree(state: i32): bool {
    return (state & CONFLICTS) === 0 && !this.isClosed(state);
  }

  private leave(u: i32, cost: i32, patch: i32): void {
    const word = this.job.wordOf(this.job.accessAt(this.pin, u));
    const total = cost + (word >> 1) - this.discount + (word & 1 ? patch : 0);
    if (total < 0 || total >= this.goalCost) return;
    this.goalCost = total;
    this.goalPred = u;
    this.push(total, GOAL);
  }
}

function isInside(slot: Slot, v: i32): bool {
  return ((slot.masks >> (v & 15)) & 1) !== 0;
}

/** `guided` has the guide's bit of the vertex that the edge leaves. Outside the region, `KEY_LIMIT`. */
function metalTo(slot: Slot, v: i32, cost: i32, outOfGuide: i32, guided: i32): i32 {
  const bits = slot.masks >> (v & 15);
  return select(select(cost, cost + outOfGuide, bits & guided), KEY_LIMIT, bits & 1);
}

function estimateAfterVia(from: Plane, to: Plane, along: i32, across: i32): i32 {
  const isParallel = from.level.horizontal === to.level.horizontal;
  return estimateOn(to, isParallel ? along : across, isParallel ? across : along);
}
