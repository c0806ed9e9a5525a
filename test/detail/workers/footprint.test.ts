// Nets whose footprints are apart run side by side, so determinism rests on what a footprint holds.

import { describe, expect, it } from "vitest";
import { Checker } from "../../../host/check/checker.js";
import { buildGrid, levelOf, ownerOf, pointOf } from "../../../host/detail/grid/grid.js";
import { NetRouter } from "../../../host/detail/net/net-router.js";
import { unpackRoute } from "../../../host/detail/net/packed-route.js";
import { Searcher } from "../../../host/detail/net/searcher.js";
import { edgesOf } from "../../../host/detail/net/task.js";
import { Planner } from "../../../host/detail/pass/planner.js";
import { RouterState } from "../../../host/detail/pass/state.js";
import { packTasks } from "../../../host/detail/workers/agenda.js";
import { createLane } from "../../../host/kernel/cpu-lane.js";
import { EdgeStates } from "../../../host/kernel/region/edge-states.js";
import { gridVertexAt, locate } from "../../../host/kernel/region/job.js";
import { unpackRegionJob } from "../../../host/kernel/region/packed-job.js";
import { tilesOf } from "../../../host/kernel/region/tiles.js";
import { board, pinAt, prepare, shape, technologyOf } from "../board.js";

const technology = technologyOf({ pitches: [200, 230, 270], sideOverhang: 10, lineEnds: true });

/** Routes a net twice inside a tight guide. Returns, by task, the sectors it has and those it used. */
async function route(from, to) {
  const design = board([[from, to]], { side: 40, technology });
  const [grid, checker] = [buildGrid(design), new Checker(design, unpackRoute)];
  const prepared = await prepare(design, grid, checker);
  const { engine, workspace } = prepared;
  const { searchGrid } = workspace;
  const states = new EdgeStates(searchGrid);
  const [[a], [b]] = [from, to];
  const guides = [[0, 2, 4].map((layer) => shape(layer, a.x0, a.y0, b.x1, b.y1))];
  const state = new RouterState(design, guides, checker, prepared);
  const { sectors } = state;
  engine.reserve(state.owners());
  const lane = createLane({ verify: false });
  const searcher = new Searcher(workspace.searchGrid, lane, { form: "region" });
  const router = new NetRouter(engine, searcher, workspace.netNames);
  const sectorOf = (vertex) => {
    const { x, y } = pointOf(levelOf(grid, vertex), vertex);
    return sectors.sectorAt(x, y);
  };
  const run = (task) => {
    const packed = packTasks([task]).tasks;
    const footprint = [...engine.footprintOf(packed).sectors];
    const used = new Set();
    const before = new Map(states.entries());
    const noteChanges = () => {
      for (const [edge] of [...before, ...states.entries()]) {
        if ((before.get(edge) ?? 0) !== states.at(edge)) used.add(sectorOf(ownerOf(edge)));
      }
    };
    const built = engine.start(packed);
    const job = unpackRegionJob("", built.job);
    for (const place of tilesOf(searchGrid, job).places()) {
      used.add(sectorOf(gridVertexAt(searchGrid, locate(searchGrid, place))));
    }
    noteChanges();
    engine.giveUp(packed, built);
    const outcome = router.start(0, packed);
    noteChanges();
    state.record(0, outcome);
    return { footprint, used: [...used], columns: sectors.columns, layout: outcome.layout };
  };
  const [whole] = new Planner(state).route();
  const first = run(whole);
  // A repair in a small window lifts and lays the runs that come near it.
  const extras = [shape(2, a.x0, a.y0, a.x1, a.y1)];
  return [first, run({ ...whole, layout: first.layout, guides: [], extras, isWhole: false })];
}

describe("a footprint", async () => {
  const places = [8, 9, 10, 11, 12, 13, 14];
  const runs = await Promise.all(
    places.flatMap((at) =>
      [0, 5, 9].map((rise) => route(pinAt(at, at), pinAt(at + 13, at + rise))),
    ),
  );

  it("holds every sector in which the task reads or changes an edge", () => {
    for (const { footprint, used } of runs.flat()) {
      expect(used.filter((sector) => !footprint.includes(sector))).toEqual([]);
    }
  });

  // So the test above fails if a footprint loses one sector on any side.
  it.each([
    ["left", (sector, columns) => -(sector % columns)],
    ["right", (sector, columns) => sector % columns],
    ["lower", (sector, columns) => -Math.floor(sector / columns)],
    ["upper", (sector, columns) => Math.floor(sector / columns)],
  ])("is at times used up to its %s edge", (_, outward) => {
    const isTight = ({ footprint, used, columns }) => {
      const farthest = (sectors) => Math.max(...sectors.map((sector) => outward(sector, columns)));
      return farthest(used) === farthest(footprint);
    };
    expect(runs.some(([whole]) => isTight(whole))).toBe(true);
    expect(runs.some(([, repair]) => isTight(repair))).toBe(true);
  });
});

it("a repair at one end of a net has no sector at the other end", async () => {
  const [whole, repair] = await route(pinAt(2, 2), pinAt(37, 37));
  expect(edgesOf(repair.layout).length).toBeGreaterThan(60);
  expect(repair.used.filter((sector) => !repair.footprint.includes(sector))).toEqual([]);
  expect(repair.footprint).not.toContain(Math.max(...whole.used));
});
