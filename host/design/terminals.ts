// What a router has to join. Pins that touch, or that existing wiring joins, count as one.
import { rootOf, touchingPairs, unite } from "../geometry/groups.js";
import { clamp } from "../geometry/numbers.js";
import { between, distance } from "../geometry/rectangles.js";
import {
  boundingBox,
  center,
  grow,
  onLayer,
  type Rect,
  rectBetween,
  type Shape,
} from "../geometry/shapes.js";
import type { Net, Pin } from "./design.js";
import { isEmptyRoute } from "./routing.js";
import { joinedParts, routeShapes } from "./shapes.js";
import { routingLayer, type Technology } from "./technology.js";

/** Metal of a net that hangs together before routing. */
export interface Terminal {
  /** The metal on which a route may end. */
  readonly shapes: readonly Shape[];
  /** A route may enter it only once, as the signal would else run through a pin. */
  readonly isSingleEntry: boolean;
}

/** Whether a signal must not run through this shape of a pin. */
type ThroughTest = (pin: Pin, shape: Shape) => boolean;

/**
 * Where the LEF gives a layer no resistance, a pin within this size may carry a signal after all.
 * That takes in the standard cells of a fine process, where keeping out costs 1% more wire.
 */
const SHORT_PIN_MICRONS = 2;
/** So much of a strap is offered on each side of the point nearest a pin, in its layer's pitches. */
const STRAP_PITCHES = 8;
/** Between straps on different layers, a via counts as this many pitches of wire. */
const VIA_PITCHES = 4;

/** A port of a pin, a piece of wiring, or special metal. */
interface Part {
  readonly shapes: readonly Shape[];
  readonly pin?: Pin;
  readonly isSpecial?: boolean;
  readonly isStrap?: boolean;
}

/** Empty for a net that needs nothing. */
export function terminalsOf(net: Net, technology: Technology): Terminal[] {
  const isBarred = throughTestOf(technology);
  const { pins } = net;
  if (pins.length === 0) return [];
  const terminals = isBare(net)
    ? pins.map((pin) => ofPin(pin, isBarred))
    : joinedTerminals(net, technology, isBarred);
  return terminals.length > 1 ? terminals : [];
}

/** Whether its pins need no wire, as where they abut. */
export function isJoined(net: Net, technology: Technology): boolean {
  return net.pins.length > 1 && !isBare(net) && terminalsOf(net, technology).length === 0;
}

/** By terminal, 1 if a route may enter it only once. Nothing if none is such, as on most nets. */
export function singleEntriesOf(net: Net, technology: Technology): number[] | undefined {
  const isBarred = throughTestOf(technology);
  if (!net.pins.some((pin) => isEnteredOnce(pin, isBarred))) return undefined;
  return terminalsOf(net, technology).map(({ isSingleEntry }) => Number(isSingleEntry));
}

function isEnteredOnce(pin: Pin, isBarred: ThroughTest): boolean {
  return pin.ports !== undefined || pin.shapes.some((at) => isMetal(at) && isBarred(pin, at));
}

function throughTestOf(technology: Technology): ThroughTest {
  const { lowestFeedthrough = 0, layers } = technology;
  if (lowestFeedthrough >= layers.length) return () => true;
  return (pin, { layer }) => {
    if (layer >= lowestFeedthrough) return false;
    if (routingLayer(technology, layer).resistance !== undefined) return true;
    const { x0, y0, x1, y1 } = boundingBox(pin.shapes);
    return Math.max(x1 - x0, y1 - y0) > SHORT_PIN_MICRONS * technology.unitsPerMicron;
  };
}

/** Metal and cuts alternate. */
const isMetal = ({ layer }: Shape) => layer % 2 === 0;

/** Whether it is plain that each pin is a terminal of its own. */
function isBare({ pins, wiring, specialShapes }: Net): boolean {
  if (!isEmptyRoute(wiring) || specialShapes.length > 0) return false;
  const bounds: Rect[] = [];
  for (const { shapes } of pins) if (shapes.length > 0) bounds.push(boundingBox(shapes));
  return touchingPairs(bounds).length === 0;
}

function ofPin(pin: Pin, isBarred: ThroughTest): Terminal {
  const shapes = pin.shapes.every(isMetal) ? pin.shapes : pin.shapes.filter(isMetal);
  return { shapes, isSingleEntry: isEnteredOnce(pin, isBarred) };
}

function partsOf(
  { pins, wiring, specialShapes, straps = [] }: Net,
  technology: Technology,
): Part[] {
  const ports = pins.flatMap((pin) => {
    const { shapes, ports = shapes.map(() => 0) } = pin;
    return [...new Set([0, ...ports])].map((port) => ({
      pin,
      shapes: shapes.filter((_, at) => ports[at] === port),
    }));
  });
  const fed = straps.filter(({ isFed }) => isFed).flatMap(({ shapes }) => shapes);
  const pieces = straps.filter(({ isFed }) => !isFed).map(({ shapes }) => shapes);
  const inStraps = new Set(straps.flatMap(({ shapes }) => shapes));
  return [
    ...ports,
    ...routeShapes(wiring, technology).map((shape) => ({ shapes: [shape] })),
    ...[fed, ...pieces]
      .filter(({ length }) => length > 0)
      .map((shapes) => ({ shapes, isSpecial: true, isStrap: true })),
    ...specialShapes
      .filter((shape) => !inStraps.has(shape))
      .map((shape) => ({ shapes: [shape], isSpecial: true })),
  ];
}

/** The parts that hang together and hold a pin or a strap, in the order of their first pins. */
function groupsOf(parts: readonly Part[]): Part[][] {
  const roots = joinedParts(parts.map(({ shapes }) => shapes));
  const isAttached = new Set(roots.flatMap((root, part) => (root === part ? [] : [root, part])));
  const usedPins = new Set([...isAttached].map((part) => parts[part].pin));
  const parent = [...roots];
  const firstOfPin = new Map<Pin, number>();
  const kept = [...parts.keys()].filter((part) => {
    const { pin } = parts[part];
    if (pin === undefined) return true;
    // Once a port is joined to something, a route must not use another.
    if (usedPins.has(pin) && !isAttached.has(part)) return false;
    unite(parent, part, firstOfPin.get(pin) ?? part);
    firstOfPin.set(pin, part);
    return true;
  });
  const groups = new Map<number, Part[]>();
  for (const part of kept) {
    const root = rootOf(parent, part);
    const group = groups.get(root) ?? [];
    groups.set(root, group);
    group.push(parts[part]);
  }
  return [...groups.values()].filter((group) => group.some(({ pin, isStrap }) => pin || isStrap));
}

function joinedTerminals(net: Net, technology: Technology, isBarred: ThroughTest): Terminal[] {
  const groups = groupsOf(partsOf(net, technology));
  // A power grid has far too many ways in, so each pin or strap picks the nearest of another's.
  const places = groups.map(([{ shapes }]) => shapes.find(isMetal) ?? shapes[0]);
  return groups.map((group, index) => {
    const [{ pin }] = group;
    if (pin && group.every((part) => part.pin === pin)) return ofPin(pin, isBarred);
    const special = group.flatMap(({ shapes, isSpecial }) =>
      isSpecial ? shapes.filter(isMetal) : [],
    );
    const others = special.length > 0 ? places.filter((place, at) => place && at !== index) : [];
    const stretches = others.map((place) => nearestStretch(special, place, technology));
    const plain = group.filter(({ isSpecial }) => !isSpecial);
    const open = plain.flatMap(({ shapes, pin }) =>
      shapes.filter((shape) => isMetal(shape) && !(pin && isBarred(pin, shape))),
    );
    const shapes = open.concat(stretches);
    if (shapes.length > 0) return { shapes, isSingleEntry: false };
    return { shapes: plain.flatMap((part) => part.shapes.filter(isMetal)), isSingleEntry: true };
  });
}

/** The stretch of some special metal that is easiest to reach from `place`. */
export function nearestStretch(
  metal: readonly Shape[],
  place: Shape,
  technology: Technology,
): Shape {
  const pitchOf = ({ layer }: Shape) => routingLayer(technology, layer).pitch;
  const costOf = (shape: Shape) =>
    distance(shape, place) +
    (VIA_PITCHES * pitchOf(shape) * Math.abs(shape.layer - place.layer)) / 2;
  let [best, least] = [metal[0], Infinity];
  for (const shape of metal) {
    const cost = isMetal(shape) ? costOf(shape) : Infinity;
    if (cost < least) [best, least] = [shape, cost];
  }
  const { x, y } = center(place);
  const point = { x: clamp(x, best.x0, best.x1), y: clamp(y, best.y0, best.y1) };
  const around = grow(rectBetween(point, point), STRAP_PITCHES * pitchOf(best));
  return onLayer(between(best, around), best.layer);
}
