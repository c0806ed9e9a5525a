import type { Design } from "../design/design.js";
import type { Guides, Routing, Via, Wire } from "../design/routing.js";
import { wireLength } from "../design/shapes.js";
import { routingLayer, type ViaDefinition } from "../design/technology.js";
import { isOneOf } from "../geometry/numbers.js";
import { containsPoint, type Point, rectBetween, type Shape, touches } from "../geometry/shapes.js";

/** The contest's measures of a routing. Lengths are of centre lines, in database units. */
export interface WiringMeasures {
  wireLength: number;
  vias: number;
  /** Vias that the DEF defines for itself, which the contest's evaluator leaves out of all terms. */
  unscoredVias: number;
  outOfGuideWire: number;
  outOfGuideVias: number;
  offTrackWire: number;
  offTrackVias: number;
  wrongWayWire: number;
}

type Guide = readonly Shape[];

export function measureWiring(design: Design, routing: Routing, guides?: Guides): WiringMeasures {
  const total: WiringMeasures = {
    wireLength: 0,
    vias: 0,
    unscoredVias: 0,
    outOfGuideWire: 0,
    outOfGuideVias: 0,
    offTrackWire: 0,
    offTrackVias: 0,
    wrongWayWire: 0,
  };
  const isScored = scoredVias(design.technology.vias);
  for (let net = 0; net < routing.length; net++) {
    // A net without guides may go anywhere.
    const guide = guides?.[net]?.length ? guides[net] : undefined;
    for (const wire of routing[net].wires) addWire(total, wire, design, guide);
    for (const via of routing[net].vias) {
      if (isScored[via.definition]) addVia(total, via, design, guide);
      else total.unscoredVias++;
    }
  }
  return total;
}

/** The DEF's own vias count only where the LEF has none, which is so in no design of the contest. */
function scoredVias(definitions: readonly ViaDefinition[]): boolean[] {
  const inLef = definitions.filter((via) => !via.isFromDef && !via.isDerived);
  return definitions.map((via) => !via.isFromDef || inLef.every(({ top }) => top !== via.top));
}

function addWire(total: WiringMeasures, wire: Wire, design: Design, guide?: Guide): void {
  const length = wireLength(wire);
  const direction = wire.from.y === wire.to.y ? "horizontal" : "vertical";
  const tracks = design.tracks[wire.layer];
  const onTrack =
    direction === "horizontal" ? isOneOf(tracks.y, wire.from.y) : isOneOf(tracks.x, wire.from.x);
  total.wireLength += length;
  if (!onTrack) total.offTrackWire += length;
  if (direction !== routingLayer(design.technology, wire.layer).direction) {
    total.wrongWayWire += length;
  }
  if (guide !== undefined) total.outOfGuideWire += lengthOutside(wire, guide);
}

function isCovered(point: Point, layer: number, guide: Guide): boolean {
  for (let i = 0; i < guide.length; i++) {
    const cover = guide[i];
    if (cover.layer === layer && containsPoint(cover, point)) return true;
  }
  return false;
}

/** Walks up the wire, from each guide to the next that it meets. */
function lengthOutside({ layer, from, to }: Wire, guide: Guide): number {
  const line = rectBetween(from, to);
  const isHorizontal = line.y0 === line.y1;
  const end = isHorizontal ? line.x1 : line.y1;
  let outside = 0;
  for (let at = isHorizontal ? line.x0 : line.y0; at < end; ) {
    let reached = at;
    let nextStart = end;
    for (let i = 0; i < guide.length; i++) {
      const cover = guide[i];
      if (cover.layer !== layer || !touches(cover, line)) continue;
      const start = isHorizontal ? cover.x0 : cover.y0;
      if (start > at) nextStart = Math.min(nextStart, start);
      else reached = Math.max(reached, isHorizontal ? cover.x1 : cover.y1);
    }
    if (reached === at) outside += nextStart - at;
    at = reached === at ? nextStart : reached;
  }
  return outside;
}

function addVia(total: WiringMeasures, via: Via, design: Design, guide?: Guide): void {
  const { bottom, top } = design.technology.vias[via.definition];
  total.vias++;
  if (!isOnTrack(via, bottom, design) || !isOnTrack(via, top, design)) total.offTrackVias++;
  if (guide === undefined) return;
  if (!isCovered(via, bottom, guide) || !isCovered(via, top, guide)) total.outOfGuideVias++;
}

function isOnTrack({ x, y }: Via, layer: number, { technology, tracks }: Design): boolean {
  const isHorizontal = routingLayer(technology, layer).direction === "horizontal";
  return isHorizontal ? isOneOf(tracks[layer].y, y) : isOneOf(tracks[layer].x, x);
}
