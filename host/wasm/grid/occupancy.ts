// What stands in the way of each edge. A shape is stamped onto every edge that would break a rule
// with it, so that a search only has to read one state for each edge.

import { JOG, STEP } from "../../kernel/region/state";
import { Clearance } from "../generated/parts";
import { Box } from "../lib/box";
import { List, lists } from "../lib/list";
import { AccessBins, Strip, stampStrips } from "./bins";
import { chip } from "./chip";
import { clearanceAround } from "./clearance";
import { endCounts, prepareCounts, startCounts } from "./counts";
import { grid } from "./grid";
import { Probe } from "./probe";
import { FIXED, stampEdges } from "./states";

let probesByLayer = changetype<List<List<Probe>>>(0);
let binsByLayer = changetype<List<AccessBins | null>>(0);

export function prepareOccupancy(probes: List<Probe>, bins: List<AccessBins>): void {
  prepareCounts();
  probesByLayer = lists<Probe>(chip.layers);
  for (let at = 0; at < probes.length; at++) {
    probes[at].level = grid.levels[probes[at].levelIndex];
    probesByLayer[probes[at].box.layer].push(probes[at]);
  }
  binsByLayer = new List<AccessBins | null>(chip.layers);
  while (binsByLayer.length < chip.layers) binsByLayer.push(null);
  for (let at = 0; at < bins.length; at++) binsByLayer[bins[at].layer] = bins[at];
}

function stampGrid(shape: Box, clearance: Clearance, amount: i32): void {
  const probes = probesByLayer[shape.layer];
  for (let at = 0; at < probes.length; at++) probes[at].stamp(shape, clearance, amount);
}

/** Marks a fixed shape. Accesses were tested against those when they were found. */
export function blockShape(shape: Box, clearance: Clearance): void {
  stampGrid(shape, clearance, FIXED);
}

/** Blocks the edges that would have metal in a box outside the die, on any layer. */
export function fenceOff(outside: Box, noRoom: Clearance): void {
  for (let layer = 0; layer < chip.layers; layer++) {
    const probes = probesByLayer[layer];
    for (let at = 0; at < probes.length; at++) probes[at].fence(outside, noRoom);
  }
}

/** Stamps the wires that start or end inside some boxes. */
export function shade(boxes: List<Box>, amount: i32): void {
  startCounts(amount);
  for (let at = 0; at < boxes.length; at++) {
    const level = chip.levelOn(boxes[at].layer);
    const box = level.turn(boxes[at]);
    const first = level.stops.firstFrom(box.x0);
    const end = level.stops.lastUpTo(box.x1) + 1;
    const firstTrack = level.tracks.firstFrom(box.y0);
    const lastTrack = level.tracks.lastUpTo(box.y1);
    if (first >= end || firstTrack > lastTrack) continue;
    stampEdges(level, JOG, max(0, firstTrack - 1), lastTrack + 1, first, end, amount);
    stampEdges(level, STEP, firstTrack, lastTrack + 1, max(0, first - 1), end, amount);
  }
  endCounts();
}

/** Their bins must still be in the processor's cache when their turn comes. */
const MOST_STRIPS = 64;

/** Stamps some shapes of one net, whose own accesses stay free. Nothing is sure to be done before `end`. */
@unmanaged
export class Stamping {
  private readonly strips: List<Strip> = new List<Strip>(2 * MOST_STRIPS);

  constructor(
    private readonly net: i32,
    private readonly amount: i32,
  ) {
    startCounts(amount);
  }

  /** `spacing` is what the net's non-default rule asks for, or 0. */
  add(shape: Box, spacing: i32): void {
    const clearance = clearanceAround(shape, spacing);
    stampGrid(shape, clearance, this.amount);
    const bins = binsByLayer[shape.layer];
    if (bins) bins.addStrips(shape, clearance, this.strips);
    if (this.strips.length < MOST_STRIPS) return;
    stampStrips(this.strips, this.net);
    this.strips.length = 0;
  }

  end(): void {
    stampStrips(this.strips, this.net);
    endCounts();
  }
}
