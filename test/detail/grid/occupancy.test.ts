import fc from "fast-check";
import { expect, it } from "vitest";
import { joinRoutes } from "../../../host/design/routing.js";
import { routeShapes } from "../../../host/design/shapes.js";
import { accessShapes } from "../../../host/detail/access/draw.js";
import { newClearance } from "../../../host/detail/grid/clearance.js";
import {
  buildGrid,
  EDGE_KINDS,
  farEndOf,
  JOG,
  levelOf,
  ownerOf,
  pointOf,
  STEP,
  stopOf,
  trackOf,
  UP,
} from "../../../host/detail/grid/grid.js";
import { packRoute } from "../../../host/detail/net/packed-route.js";
import { distance } from "../../../host/geometry/rectangles.js";
import { EdgeStates } from "../../../host/kernel/region/edge-states.js";
import { BLOCKED, CONFLICTS, HISTORY } from "../../../host/kernel/region/state.js";
import { board, pinAt, prepare, shape, technologyOf } from "../board.js";

const technology = technologyOf({ pitches: [200, 230, 270], sideOverhang: 10, lineEnds: false });
const design = board([[pinAt(3, 3), pinAt(5, 6)]], { side: 10, technology });
const grid = buildGrid(design);
const { workspace, engine } = await prepare(design, grid);
const states = new EdgeStates(workspace.searchGrid);
const STRANGER = { net: -1 };
const packed = (patches) => packRoute({ wires: [], vias: [], patches });
const add = (shapes, on = engine) => on.replace(STRANGER, packed([]), packed(shapes));
const remove = (shapes, on = engine) => on.replace(STRANGER, packed(shapes), packed([]));

function routeOf(edge) {
  const level = levelOf(grid, ownerOf(edge));
  const [from, to] = [ownerOf(edge), farEndOf(grid, edge)].map((at) =>
    pointOf(levelOf(grid, at), at),
  );
  const isVia = edge % EDGE_KINDS === UP;
  const wires = isVia ? [] : [{ layer: level.layer, from, to }];
  const vias = isVia ? [{ ...from, definition: level.vias[0] }] : [];
  return { wires, vias, patches: [] };
}

function exists(edge) {
  const vertex = ownerOf(edge);
  const level = levelOf(grid, vertex);
  const [track, stop] = [trackOf(level, vertex), stopOf(level, vertex)];
  if (edge % EDGE_KINDS === STEP) return stop + 1 < level.stops.at.length;
  if (edge % EDGE_KINDS === JOG) return track + 1 < level.tracks.at.length;
  return level.stopAbove[stop] >= 0 && level.trackAbove[track] >= 0;
}

const gridEdges = [...Array(grid.gridEdges).keys()].filter(exists);
const drawn = new Map(gridEdges.map((edge) => [edge, routeShapes(routeOf(edge), technology)]));
const shapesOf = (edge) => drawn.get(edge);
const spacingOn = (layer) => technology.layers[layer].spacing ?? technology.layers[layer].width;
const place = fc.integer({ min: -200, max: 2200 });
const size = fc.integer({ min: 20, max: 300 });
const anyShape = fc
  .tuple(fc.nat(4), place, place, size, size)
  .map(([layer, x, y, dx, dy]) => shape(layer, x, y, x + dx, y + dy));

it("stamps a shape onto exactly the edges that are too close to it, and takes it off again", () => {
  const before = [...states.entries()];
  const property = fc.property(anyShape, (stamped) => {
    const spacing = spacingOn(stamped.layer);
    const isTooClose = (edge) =>
      shapesOf(edge).some((own) => own.layer === stamped.layer && distance(own, stamped) < spacing);
    add([stamped]);
    const marked = gridEdges.filter((edge) => states.at(edge) & CONFLICTS);
    remove([stamped]);
    expect(marked).toEqual(gridEdges.filter(isTooClose));
    expect([...states.entries()]).toEqual(before);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

it("stamps a route onto exactly the edges that are too close to its wires and vias", () => {
  const someEdges = fc.uniqueArray(fc.constantFrom(...gridEdges), { minLength: 1, maxLength: 6 });
  const property = fc.property(someEdges, (edges) => {
    const route = packRoute(edges.map(routeOf).reduce(joinRoutes));
    const isTooClose = (own) =>
      edges
        .flatMap(shapesOf)
        .some((other) => own.layer === other.layer && distance(own, other) < spacingOn(own.layer));
    engine.replace(STRANGER, packed([]), route);
    const marked = gridEdges.filter((edge) => states.at(edge) & CONFLICTS);
    engine.replace(STRANGER, route, packed([]));
    expect(marked).toEqual(gridEdges.filter((edge) => shapesOf(edge).some(isTooClose)));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it("stamps a shape onto exactly the other nets' accesses that are too close to it", async () => {
  const pins = [2, 9, 16].flatMap((row) => [2, 7, 12, 17].map((column) => pinAt(column, row)));
  const crowded = board([pins.slice(0, 6), pins.slice(6)], { side: 20, technology });
  const larger = buildGrid(crowded);
  const { accesses, engine: own } = await prepare(crowded, larger);
  const all = Array.from(accesses.packed.states, (_, at) => larger.gridEdges + at);
  const isStamped = (edge) => accesses.packed.states[edge - larger.gridEdges] & CONFLICTS;
  const far = fc.integer({ min: -200, max: 4000 });
  const long = fc.integer({ min: 20, max: 1500 });
  let stamps = 0;
  const property = fc.property(fc.nat(2), far, far, long, size, (layer, x, y, dx, dy) => {
    const stamped = shape(layer, x, y, x + dx, y + dy);
    const isTooClose = (edge) =>
      accesses.terminalOf(edge) >= accesses.terminalsOf(1).first &&
      accessShapes(larger, accesses.get(edge), pins[accesses.terminalOf(edge)]).some(
        (metal) => metal.layer === layer && distance(metal, stamped) < spacingOn(layer),
      );
    own.replace({ net: 0 }, packed([]), packed([stamped]));
    const marked = all.filter(isStamped);
    own.replace({ net: 0 }, packed([stamped]), packed([]));
    expect(marked).toEqual(all.filter(isTooClose));
    stamps += marked.length;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
  expect(stamps).toBeGreaterThan(50);
});

it("blocks exactly the edges that are too close to fixed shapes, in chunks that are shared or not", async () => {
  const large = fc.integer({ min: 20, max: 2400 });
  const anyFixed = fc
    .tuple(fc.constantFrom(0, 2, 4), place, place, large, size, fc.boolean())
    .map(([layer, x, y, long, short, isWide]) =>
      shape(layer, x, y, x + (isWide ? long : short), y + (isWide ? short : long)),
    );
  const outside = gridEdges.filter((edge) => states.at(edge) & BLOCKED);
  for (const fixed of fc.sample(fc.array(anyFixed, { maxLength: 4 }), { seed: 1, numRuns: 12 })) {
    const own = await prepare(design, grid);
    own.engine.block(
      fixed,
      fixed.map(() => newClearance({ spacing: 80 })),
    );
    const isTooClose = (edge) =>
      shapesOf(edge).some((metal) =>
        fixed.some((other) => metal.layer === other.layer && distance(metal, other) < 80),
      );
    const now = new EdgeStates(own.workspace.searchGrid);
    expect(gridEdges.filter((edge) => now.at(edge) & BLOCKED)).toEqual(
      gridEdges.filter((edge) => outside.includes(edge) || isTooClose(edge)),
    );
  }
});

it("never lets a conflict count carry into the history", async () => {
  const own = await prepare(design, grid);
  const [edge] = gridEdges.filter((edge) => states.at(edge) === 0);
  const stateOf = () => new EdgeStates(own.workspace.searchGrid).at(edge) & (HISTORY | CONFLICTS);
  for (let count = 0; count < 2000; count++) add(shapesOf(edge), own.engine);
  expect(stateOf()).toBe(CONFLICTS);
  // The true count is lost by then, so the edge stays in conflict.
  for (let count = 0; count < 2000; count++) remove(shapesOf(edge), own.engine);
  expect(stateOf()).toBe(CONFLICTS);
});

it("names a lift too many", () => {
  const [edge] = gridEdges.filter((edge) => states.at(edge) === 0);
  expect(() => remove(shapesOf(edge))).toThrow(/lifted that had not been put, at .*counts.ts:\d+/);
  expect(states.at(edge)).toBe(0);
});
