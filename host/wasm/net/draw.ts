// Turns segments into wires and vias.

import { EDGE_KINDS, UP } from "../../kernel/region/state";
import { Via, Wire, WireStyle } from "../generated/route";
import { accesses, NO_VIA } from "../grid/accesses";
import { GridPoint, grid } from "../grid/grid";
import { anyMeets, Box } from "../lib/box";
import { List } from "../lib/list";
import { sort } from "../lib/sort";
import { Owner } from "./owner";
import { emptyRoute, Route } from "./route";
import { Segment } from "./segment";

export function drawSegments(segments: List<Segment>): Route {
  return drawWith(segments, null);
}

/** A net with a non-default rule is searched like any other, and only drawn differently. */
export function drawFor(owner: Owner, segments: List<Segment>): Route {
  if (!owner.hasRule) return drawSegments(segments);
  const tapered = new List<Segment>();
  const wide = new List<Segment>();
  for (let at = 0; at < segments.length; at++) {
    for (let index = 0; index < segments[at].count; index++) {
      const one = segments[at].part(index, index + 1);
      (isTapered(one.edge, owner.style.tapers) ? tapered : wide).push(one);
    }
  }
  const route = drawSegments(tapered);
  const styled = drawWith(wide, owner.style);
  route.wires.pushAll(styled.wires);
  route.vias.pushAll(styled.vias);
  return route;
}

function isTapered(edge: i32, tapers: List<Box>): bool {
  if (edge >= grid.gridEdges) {
    const vertex = dotAt(grid.pointOf(accesses.vertexOf(edge)));
    const entry = entryOf(edge);
    const way = vertex.around(entry);
    return anyMeets(tapers, way.on(vertex.layer)) || anyMeets(tapers, way.on(entry.layer));
  }
  const owner = grid.ownerOf(edge);
  return anyMeets(tapers, dotAt(owner)) || anyMeets(tapers, dotAt(grid.farEndOf(edge, owner)));
}

function dotAt(point: GridPoint): Box {
  return new Box(point.level.rules.layer, point.x, point.y, point.x, point.y);
}

function drawWith(segments: List<Segment>, rule: WireStyle | null): Route {
  const route = emptyRoute();
  const wires = new List<Wire>(2 * segments.length);
  for (let at = 0; at < segments.length; at++) {
    const edge = segments[at].edge;
    if (edge >= grid.gridEdges) {
      drawAccess(edge, wires, route.vias);
      continue;
    }
    const from = grid.ownerOf(edge);
    const level = from.level;
    if (edge % EDGE_KINDS === UP) {
      const definition = rule ? rule.vias[level.index] : level.rules.via;
      route.vias.push({ x: from.x, y: from.y, definition });
      continue;
    }
    const to = segments[at].farEnd(from);
    addWire(wires, level.rules.layer, from.x, from.y, to.x, to.y);
  }
  mergeInLine(wires, route.wires);
  if (rule) {
    for (let at = 0; at < route.wires.length; at++) {
      route.wires[at].width = rule.widths[route.wires[at].layer];
    }
  }
  return route;
}

function drawAccess(edge: i32, wires: List<Wire>, vias: List<Via>): void {
  const access = accesses.get(edge);
  const terminal = accesses.terminal(accesses.terminalOf(edge));
  const end = grid.pointOf(accesses.vertexOf(edge));
  const x = access.anchorX + terminal.shiftX;
  const y = access.anchorY + terminal.shiftY;
  const cornerX = access.isXFirst ? end.x : x;
  const cornerY = access.isXFirst ? y : end.y;
  addWire(wires, end.level.rules.layer, x, y, cornerX, cornerY);
  addWire(wires, end.level.rules.layer, cornerX, cornerY, end.x, end.y);
  const entry = entryOf(edge);
  addWire(wires, entry.layer, entry.x0, entry.y0, x, y);
  if (access.via !== NO_VIA) vias.push({ x, y, definition: access.via });
}

/** The point where an access meets its pin. */
export function entryOf(edge: i32): Box {
  const access = accesses.get(edge);
  const terminal = accesses.terminal(accesses.terminalOf(edge));
  const x = access.entryX + terminal.shiftX;
  const y = access.entryY + terminal.shiftY;
  return new Box(grid.levels[access.pinLevel].rules.layer, x, y, x, y);
}

function addWire(wires: List<Wire>, layer: i32, ax: i32, ay: i32, bx: i32, by: i32): void {
  if (ax === bx && ay === by) return;
  wires.push(new Wire(layer, min(ax, bx), min(ay, by), max(ax, bx), max(ay, by)));
}

/** Zero for two wires on one line. */
function compareLines(a: Wire, b: Wire): i32 {
  if (a.layer !== b.layer) return a.layer - b.layer;
  const isHorizontal = a.y0 === a.y1;
  if (isHorizontal !== (b.y0 === b.y1)) return isHorizontal ? 1 : -1;
  return isHorizontal ? a.y0 - b.y0 : a.x0 - b.x0;
}

@unmanaged
class AlongLines {
  @inline
  isBefore(a: Wire, b: Wire): bool {
    const lead: i32 = compareLines(a, b) || a.x0 - b.x0 + (a.y0 - b.y0);
    return lead < 0;
  }
}

/** Makes one wire of those that continue or overlap each other. */
function mergeInLine(wires: List<Wire>, merged: List<Wire>): void {
  sort<Wire, AlongLines>(wires);
  for (let at = 0; at < wires.length; at++) {
    const wire = wires[at];
    if (at === 0 || compareLines(merged.last, wire) !== 0 || !merged.last.touches(wire)) {
      merged.push(wire);
    } else {
      merged.last.x1 = max(merged.last.x1, wire.x1);
      merged.last.y1 = max(merged.last.y1, wire.y1);
    }
  }
}
