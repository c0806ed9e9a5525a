import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openDeviceBackend } from "../../host/device/device-backend.js";
import { planFloorplan } from "../../host/flow/plan.js";
import { openCpuBackend } from "../../host/kernel/cpu-backend.js";
import { staircaseTree } from "../../host/plan/cuts/staircases.js";
import { onHananGrid } from "../../host/plan/hanan.js";
import { openSmallDevice } from "../support/device.js";
import { box, floorplanOf, generated } from "./floorplans.js";
import { Judge } from "./judge.js";

const plan = (floorplan, options) => planFloorplan(floorplan, { threads: 1, ...options });
const reportOf = async (floorplan, options) => (await plan(floorplan, options)).report;

/** `a` and `c` face each other across `b`. Above all three is a strip with room for a detour. */
const ROW = { a: [0, 0, 10, 10], b: [10, 0, 20, 10], c: [20, 0, 30, 10], top: [0, 10, 30, 14] };

describe("the verdict", () => {
  test("is routed when a bus fits only by splitting", async () => {
    const { report, routes } = await plan(floorplanOf(ROW, [[14, "a", "c"]]), { pitch: 1 });
    expect(routes[0].bundles.map(({ wires }) => wires)).toEqual([10, 4]);
    expect(report).toMatchObject({
      verdict: "routed",
      wireLength: 10 * 20 + 4 * 34,
      vias: 8,
      ace: 1,
      lowerBound: { wireLength: 14 * 20, vias: 0 },
    });
  });

  test("is a proof with one wire more, and every wire is still routed", async () => {
    const { report, routes } = await plan(floorplanOf(ROW, [[15, "a", "c"]]), { pitch: 1 });
    expect(report.verdict).toBe("unroutable");
    expect(report.proof).toEqual({ place: "the line x = 10", demand: 15, capacity: 14 });
    expect(routes[0].bundles.reduce((sum, { wires }) => sum + wires, 0)).toBe(15);
  });

  test("is undecided when nets can't fit although every cut has room", async () => {
    // Each diagonal of a ring of four edges needs two of them, and no two such pairs are apart.
    const ring = { a: [0, 0, 1, 1], b: [1, 0, 2, 1], c: [1, 1, 2, 2], d: [0, 1, 1, 2] };
    const report = await reportOf(
      floorplanOf(ring, [
        [1, "a", "c"],
        [1, "b", "d"],
      ]),
      { pitch: 1 },
    );
    expect(report).toMatchObject({ verdict: "undecided", overflow: 1, proof: undefined });
  });

  test("names the gap between two closed blocks", async () => {
    const blocks = {
      west: [0, 8, 4, 12],
      east: [26, 8, 30, 12],
      low: [10, 0, 20, 9],
      high: [10, 12, 20, 20],
    };
    const floorplan = floorplanOf(blocks, [[4, "west", "east"]]);
    expect((await reportOf(floorplan, { pitch: 1 })).verdict).toBe("routed");
    const { proof, bottlenecks } = await reportOf(floorplan, { pitch: 1, overBlock: 2 });
    expect(proof).toMatchObject({ demand: 4, capacity: 3 });
    expect(bottlenecks.find(({ place }) => place === proof.place).capacity).toBeGreaterThan(4);
  });

  test("lists a net that closed blocks wall in", async () => {
    const report = await reportOf(floorplanOf(ROW, [[1, "a", "c"]]), { overBlock: 2 });
    expect(report).toMatchObject({ verdict: "unroutable", opens: 1, openNets: ["0"] });
  });
});

test("--wires rescales the weights", async () => {
  const floorplan = floorplanOf(
    ROW,
    [0.001, 0.0015, 0.004].map((weight) => [weight, "a", "b"]),
  );
  const { routes } = await plan(floorplan, { wires: [10, 20] });
  expect(routes.map(({ bundles }) => bundles[0].wires)).toEqual([10, 11, 20]);
});

describe("a search", () => {
  const floorplan = floorplanOf(ROW, [[28, "a", "c"]]);

  test.each([0.001, 40])("finds the coarsest pitch from %s", async (pitch) => {
    const { limit, verdict } = await reportOf(floorplan, { find: "pitch", pitch });
    expect(verdict).toBe("routed");
    expect([limit.value > 0.495, limit.value <= 0.5]).toEqual([true, true]);
    expect([limit.disproved > 0.5, limit.disproved < 0.51]).toEqual([true, true]);
  });

  test("finds the fewest layers", async () => {
    const { limit, grid } = await reportOf(floorplan, { find: "layers", pitch: 1 });
    expect([limit.value, limit.disproved, grid.layers]).toEqual([3, 2, 3]);
  });

  test("ends where no pitch would do, and shows the one that was given", async () => {
    const report = await reportOf(floorplan, { find: "pitch", overBlock: 2, pitch: 1 });
    expect(report).toMatchObject({ verdict: "unroutable", pitch: 1, limit: { value: undefined } });
  });
});

describe("on random floorplans", () => {
  const SIDE = 4;
  const cellsOf = (owners, block) => [...owners.keys()].filter((cell) => owners[cell] === block);
  const borders = fc
    .uniqueArray(fc.integer({ min: 0, max: 18 }), { minLength: SIDE + 1, maxLength: SIDE + 1 })
    .map((places) => places.sort((a, b) => a - b));
  const pin = fc.oneof(
    { weight: 3, arbitrary: fc.nat(20) },
    fc.record({ x: fc.integer({ min: -2, max: 20 }), y: fc.integer({ min: -2, max: 20 }) }),
  );
  const net = fc.record({ weight: fc.nat(6), pins: fc.array(pin, { minLength: 2, maxLength: 4 }) });
  /** Blocks are any sets of squares, so they hook into each other and fall into pieces. */
  const floorplans = fc
    .record({
      x: borders,
      y: borders,
      owners: fc.array(fc.nat(9), { minLength: SIDE ** 2, maxLength: SIDE ** 2 }),
      nets: fc.array(net, { minLength: 1, maxLength: 8 }),
    })
    .map(({ x, y, owners, nets }) => {
      const square = (cell) => {
        const [i, j] = [cell % SIDE, Math.floor(cell / SIDE)];
        return box([x[i], y[j], x[i + 1], y[j + 1]]);
      };
      const blocks = [...new Set(owners)]
        .filter((block) => block === owners[0] || block > 2)
        .map((block) => ({ name: `b${block}`, rects: cellsOf(owners, block).map(square) }));
      const whole = blocks.map((_, block) => ({ block }));
      const pinOf = (at) => (typeof at === "number" ? whole[at % whole.length] : { at });
      return {
        ...floorplanOf({}, []),
        blocks,
        nets: nets.map(({ weight, pins }) => ({
          name: "n",
          weight,
          pins: [...new Set(pins.map(pinOf))],
        })),
      };
    });
  const rules = fc.record({
    layers: fc.constantFrom(1, 2, 2, 3, 4),
    overBlock: fc.constantFrom(0, 0, 1, 2),
    pitch: fc.constantFrom(0.3, 1, 2),
  });
  const check = (property) =>
    fc.assert(fc.asyncProperty(floorplans, rules, property), { seed: 15, numRuns: 120 });

  test("routes are legal, totals are true, and cuts hold", async () => {
    const verdicts = new Set();
    await check(async (floorplan, options) => {
      const { report, routes } = await plan(floorplan, options);
      const judge = new Judge(floorplan, options);
      const totals = judge.totals(routes);
      expect(report).toMatchObject(totals);
      expect(report.verdict === "routed").toBe(totals.overflow + totals.opens === 0);
      expect(report.verdict === "unroutable").toBe(report.proof !== undefined);
      for (const { cells, demand, capacity, usableCapacity } of report.bottlenecks) {
        const { flow, ...load } = judge.load(cells);
        expect({ demand, capacity }).toEqual(load);
        expect(usableCapacity).toBeGreaterThanOrEqual(flow);
        if (demand > usableCapacity) expect(report.verdict).toBe("unroutable");
      }
      verdicts.add(report.verdict);
    });
    expect([...verdicts]).toEqual(expect.arrayContaining(["routed", "unroutable"]));
  });

  test("only a net with no path is open, and the bounds are exact for two pins", () =>
    check(async (floorplan, options) => {
      const judge = new Judge(floorplan, options);
      const [net] = floorplan.nets;
      const alone = { ...floorplan, nets: [{ ...net, weight: 1 }] };
      const { opens, lowerBound, wireLength, vias } = await reportOf(alone, options);
      const least = judge.least(net);
      expect(opens).toBe(+(least.length === Infinity));
      expect([lowerBound.wireLength <= wireLength, lowerBound.vias <= vias]).toEqual([true, true]);
      if (opens > 0 || net.pins.length !== 2) return;
      expect(lowerBound).toEqual({
        wireLength: least.length + judge.stubsOf(net),
        vias: least.vias,
      });
    }));
});

test("a grid too large to search whole is routed on some of its lines", async () => {
  const floorplan = await generated(30, 1);
  const options = { layers: 4, overBlock: 2, pitch: 0.15 };
  const { report, routes } = await plan(floorplan, options);
  expect(Math.max(report.grid.columns, report.grid.rows)).toBeGreaterThan(24);
  expect(report.iterations[0].overflow).toBeGreaterThan(0);
  expect(report).toMatchObject({
    ...new Judge(floorplan, options).totals(routes),
    verdict: "routed",
  });
});

test("many buses on a tight floorplan are routed in few passes, and legally", async () => {
  const floorplan = await generated(60, 1);
  const options = { layers: 4, overBlock: 2, pitch: 0.18 };
  const { report, routes } = await plan(floorplan, options);
  expect(report.iterations[1].jobs).toBeGreaterThan(100);
  expect(report.iterations.length).toBeLessThan(20);
  expect(report).toMatchObject({
    ...new Judge(floorplan, options).totals(routes),
    verdict: "routed",
  });
});

test("a bus is split into more bundles than there are passes", async () => {
  const rows = Array.from({ length: 60 }, (_, row) => [`b${row}`, [4, row, 6, row + 1]]);
  const blocks = { west: [0, 0, 2, 60], east: [8, 0, 10, 60], ...Object.fromEntries(rows) };
  const { report, routes } = await plan(floorplanOf(blocks, [[120, "west", "east"]]), {
    pitch: 0.5,
  });
  expect([report.verdict, routes[0].bundles.length]).toEqual(["routed", 60]);
});

test("n blocks give n - 1 staircases, each between whole blocks", async () => {
  const { grid, blockCells } = onHananGrid(await generated(13, 1), {
    layers: 2,
    pitch: 1,
    overBlock: 0,
  });
  const tree = staircaseTree(grid, blockCells);
  expect(tree.map(({ level }) => level).join("")).toBe("011222233333");
  for (const { above, below } of tree) {
    const blocks = new Set(above.map((cell) => grid.blockAt[cell]).filter((block) => block >= 0));
    expect(below.filter((cell) => blocks.has(grid.blockAt[cell]))).toEqual([]);
  }
});

test("the simulated device gives the same routes", async () => {
  const [floorplan, options] = [await generated(6, 1), { pitch: 0.4 }];
  const backend = await openDeviceBackend(await openSmallDevice(), { verify: true });
  const onDevice = await plan(floorplan, { ...options, backend });
  expect(onDevice.report).toMatchObject({ hostJobs: 0, deviceJobs: onDevice.report.jobs });
  expect(onDevice.report.iterations[0].overflow).toBeGreaterThan(0);
  expect(onDevice.routes).toEqual((await plan(floorplan, options)).routes);
});

test("a back end of the user's may keep its jobs", async () => {
  const [cpu, kept] = [openCpuBackend({ threads: 1 }), []];
  const route = (jobs) => {
    kept.push(...jobs.map((job) => [job, job.weight.join()]));
    return cpu.route(jobs);
  };
  await plan(await generated(6, 1), { pitch: 0.4, backend: { route, usage: () => cpu.usage() } });
  expect(kept.length).toBeGreaterThan(1);
  expect(kept.filter(([job, weights]) => job.weight.join() !== weights)).toEqual([]);
});

describe("the library", () => {
  const floorplan = floorplanOf(ROW, [[14, "a", "c"]]);

  test("stops when it is told to", async () => {
    const stop = new AbortController();
    const onProgress = () => stop.abort(new Error("enough"));
    await expect(plan(floorplan, { onProgress, signal: stop.signal })).rejects.toThrow("enough");
  });

  test.each([
    [floorplan, { pitch: 0 }, /pitch is 0/],
    [floorplan, { wires: [5, 4] }, /wires\[1\]/],
    [floorplan, { find: "vias" }, /find is "vias"/],
    [floorplanOf(ROW, [[1, "a", "nowhere"]]), {}, /net "0" has a pin that is neither/],
    [floorplanOf({ ...ROW, d: [5, 5, 6, 6] }, []), {}, /"d" overlaps "a"/],
  ])("refuses bad input %#", (given, options, message) =>
    expect(plan(given, options)).rejects.toThrow(message),
  );
});
