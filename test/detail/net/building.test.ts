// Holds the building of jobs, and the grafting of their results, against plain statements of them.
import { describe, expect, it } from "vitest";
import {
  buildGrid,
  EDGE_KINDS,
  farEndOf,
  levelOf,
  pointOf,
} from "../../../host/detail/grid/grid.js";
import { edgesOf, NO_LAYOUT } from "../../../host/detail/net/task.js";
import { packTasks } from "../../../host/detail/workers/agenda.js";
import { Random } from "../../../host/generate/random.js";
import { boundingBox, grow, onLayer } from "../../../host/geometry/shapes.js";
import {
  accessCost,
  gridVertexAt,
  locate,
  placeOf,
  pointOfVertex,
} from "../../../host/kernel/region/job.js";
import { unpackRegionJob } from "../../../host/kernel/region/packed-job.js";
import { RegionSearch } from "../../../host/kernel/region/search.js";
import { tilesOf } from "../../../host/kernel/region/tiles.js";
import { prepare } from "../board.js";
import { randomBoard } from "../random-board.js";
import { endsOf, holds, piecesOf, pruned, waysInto } from "./plain.js";

const NO_PENALTIES = { conflict: 0, history: 0, suspect: 0, blocked: 0 };
const ascending = (a, b) => a - b;

/** Routes each net of a board on the whole die, and then again inside some random boxes. */
async function attemptsOn(seed) {
  const [design, random] = [randomBoard(seed, 6), new Random(seed)];
  const grid = buildGrid(design);
  const { engine, accesses, workspace } = await prepare(design, grid);
  const { searchGrid } = workspace;
  const search = new RegionSearch(searchGrid);
  const onAll = (rect) => grid.levels.map(({ layer }) => onLayer(rect, layer));
  const attempts = [];
  const attempt = (net, layout, region) => {
    const rest = {
      shadows: [],
      markers: [],
      penalties: NO_PENALTIES,
      isWhole: false,
      variation: 0,
    };
    const task = { net, layout, ...region, ...rest };
    const packed = packTasks([task]).tasks;
    const built = engine.start(packed);
    const job = unpackRegionJob("", built.job.slice());
    const { paths } = search.route(job);
    const drawn = paths ? engine.finish(packed, built, paths) : engine.giveUp(packed, built);
    const laid = drawn?.layout;
    if (drawn && !drawn.isSettled) engine.settle(packed, laid.metal);
    const tables = { grid, accesses, searchGrid };
    const isInWindow = (node) => node < 0 || holds(grid, [...task.guides, ...task.extras], node);
    const kept = [...edgesOf(layout)].filter((edge) => !endsOf(tables, edge).every(isInWindow));
    attempts.push({ tables, task, job, kept, paths, edges: laid && [...edgesOf(laid)] });
    return laid ?? layout;
  };
  for (const net of design.nets.keys()) {
    let layout = attempt(net, NO_LAYOUT, { guides: onAll(design.die), extras: [], keepOuts: [] });
    for (let round = 0; round < 4; round++) {
      const [vertex] = endsOf({ grid, accesses }, random.pick([...edgesOf(layout)]));
      const { x, y } = pointOf(levelOf(grid, vertex), vertex);
      const around = (most) => grow({ x0: x, y0: y, x1: x, y1: y }, random.between(100, most));
      const some = (most) => onAll(around(most)).filter(() => random.chance(0.5));
      const keepOuts = some(200).slice(0, 1);
      layout = attempt(net, layout, { guides: some(1500), extras: onAll(around(1500)), keepOuts });
    }
  }
  return attempts;
}

const attempts = (await Promise.all([1, 2].map(attemptsOn))).flat();
const vertexAt = ({ searchGrid }, place) => gridVertexAt(searchGrid, locate(searchGrid, place));
const isInRegion = ({ grid }, { guides, extras, keepOuts }, vertex) =>
  holds(grid, [...guides, ...extras], vertex) && !holds(grid, keepOuts, vertex);

describe("a job", () => {
  it("has the vertices inside its task's shapes, and knows those inside the guides", () => {
    for (const { tables, task, job } of attempts) {
      const { grid, searchGrid } = tables;
      const tiles = tilesOf(searchGrid, job);
      const wrong = [...Array(grid.vertices).keys()].filter((vertex) => {
        const own = tiles.vertexAt(placeOf(searchGrid, pointOfVertex(searchGrid, vertex)));
        const isInside = isInRegion(tables, task, vertex);
        const isGuided = isInside && holds(grid, task.guides, vertex);
        return tiles.isInside(own) !== isInside || tiles.isGuided(own) !== isGuided;
      });
      expect(wrong).toEqual([]);
    }
  });

  it("has a pin for each piece that is left, with the cheapest way in from each vertex", () => {
    const inWords = (ways) => ways.sort(([a], [b]) => a - b).join(" ");
    for (const { tables, task, job, kept } of attempts) {
      const expected = piecesOf(tables, task.net, kept).map((piece) =>
        [...waysInto(tables, piece)].filter(([vertex]) => isInRegion(tables, task, vertex)),
      );
      const found = job.pins.map(({ first, end }) =>
        Array.from({ length: (end - first) / 2 }, (_, at) => [
          vertexAt(tables, job.accesses[first + 2 * at]),
          accessCost(job.accesses[first + 2 * at + 1]),
        ]),
      );
      expect(found.map(inWords).sort()).toEqual(expected.map(inWords).sort());
    }
  });

  it("starts each search from earlier pins, and aims it at the pin's vertices", () => {
    for (const { tables, job } of attempts) {
      for (const [index, { first, end, sources, ...aim }] of job.pins.entries()) {
        expect(sources.length > 0).toBe(index > 0);
        expect(sources.filter((source) => source >= index)).toEqual([]);
        const places = [...job.accesses.subarray(first, end)].filter((_, at) => at % 2 === 0);
        expect(places).toEqual(places.toSorted(ascending));
        if (places.length === 0) continue;
        const vertices = places.map((place) => vertexAt(tables, place));
        const levels = vertices.map((vertex) => levelOf(tables.grid, vertex));
        const points = vertices.map((vertex, at) => pointOf(levels[at], vertex));
        const indexes = levels.map((level) => level.index);
        expect(aim).toEqual({
          ...boundingBox(points.map(({ x, y }) => ({ x0: x, y0: y, x1: x, y1: y }))),
          lowest: Math.min(...indexes),
          highest: Math.max(...indexes),
        });
      }
    }
  });
});

describe("a grafted route", () => {
  const routed = attempts.filter(({ edges }) => edges);

  it("is one tree over all terminals", () => {
    expect(routed.filter(({ kept }) => kept.length > 0).length).toBeGreaterThan(20);
    for (const { tables, task, edges } of routed) {
      const pieces = piecesOf(tables, task.net, edges);
      expect(pieces.map(({ length }) => length)).toEqual([edges.length + 1]);
    }
  });

  it("is what was kept and the paths, with an access at their ends, less the loose ends", () => {
    for (const { tables, kept, paths, edges } of routed) {
      const { grid, accesses } = tables;
      const walks = paths.map((path) => path.map((place) => vertexAt(tables, place)));
      const between = (a, b) =>
        [0, 1, 2]
          .map((kind) => EDGE_KINDS * Math.min(a, b) + kind)
          .find((edge) => farEndOf(grid, edge) === Math.max(a, b));
      const steps = walks.flatMap((walk) => walk.slice(1).map((to, at) => between(walk[at], to)));
      const ends = walks.flatMap((walk) => [walk[0], walk.at(-1)]);
      const ways = edges.filter(
        (edge) => edge >= grid.gridEdges && ends.includes(accesses.vertexOf(edge)),
      );
      const all = [...new Set([...kept, ...steps, ...ways])];
      expect(edges).toEqual(pruned(tables, all).sort(ascending));
    }
  });
});
