import { expect, it } from "vitest";
import { Driver } from "../../host/device/driver/driver.js";
import { BEAT_WORDS } from "../../host/device/tables/layout.js";
import { Random } from "../../host/generate/random.js";
import { changeStates, randomGrid, randomRegionJob } from "../../host/generate/region-jobs.js";
import { routeReference } from "../../host/kernel/reference.js";
import { EdgeStates } from "../../host/kernel/region/edge-states.js";
import { locate } from "../../host/kernel/region/job.js";
import { routeRegionReference } from "../../host/kernel/region/reference.js";
import { CUT, GUIDE, HISTORY, JOG, STEP, UP } from "../../host/kernel/region/state.js";
import { tilesOf } from "../../host/kernel/region/tiles.js";
import {
  deviceError,
  openSmallDevice,
  ROUGH_MEMORY,
  SMALL_DEVICE,
  smallJobs,
} from "../support/device.js";
import { POLICIES, seeded, sum } from "./devices.js";
import { judgeRegion } from "./region-judge.js";

const wholeGrid = ({ levels }) =>
  levels.map(({ tracks, stops }, level) => ({
    ...{ level, kind: GUIDE, firstTrack: 0, firstStop: 0 },
    ...{ lastTrack: tracks.length - 1, lastStop: stops.length - 1 },
  }));

function jobsOn(driver, grid, count, firstSeed) {
  const make = (seed) => randomRegionJob(grid, { seed, mostTiles: 48 });
  return seeded(count, make, firstSeed).filter((job) => driver.packRegion(job));
}

/** Holds each answer against the reference's, and returns them. */
async function runChecked(driver, grid, jobs) {
  for (const [index, job] of jobs.entries()) driver.submitRegion(index, job);
  const answers = [];
  while (driver.outstanding > 0) {
    for (const { tag, result } of await driver.collect()) {
      const job = jobs[tag];
      expect(judgeRegion(grid, job, result, driver.configuration), job.name).toBeUndefined();
      answers.push(result.status ?? result);
    }
  }
  return answers;
}

async function openOn(grid, options = {}, driverOptions = {}) {
  const simulator = await openSmallDevice(options);
  const driver = await Driver.open(simulator, driverOptions);
  driver.useGrid(grid);
  return { simulator, driver };
}

it.each(POLICIES)(
  "routes region jobs as the reference does, with prefetch %s",
  async (prefetch) => {
    const first = 100 * POLICIES.indexOf(prefetch);
    const memory = prefetch === "predict" ? ROUGH_MEMORY : { minBurstCycles: 1 };
    const driver = await Driver.open(await openSmallDevice({ memory }), { prefetch });
    const answers = [];
    for (let seed = first; seed < first + 25; seed++) {
      // On the larger grids, the quads outnumber their caches.
      const grid = randomGrid({ seed, side: seed % 2 ? 14 : 150 });
      driver.useGrid(grid);
      answers.push(...(await runChecked(driver, grid, jobsOn(driver, grid, 6, 10 * seed))));
    }
    expect(answers.filter((answer) => answer === "routed").length).toBeGreaterThan(60);
    expect(answers).toContain("unreachable");
  },
);

// A dive out of turn changes the result of only one job in about 150, such as these.
it.each([
  [28, 284],
  [108, 1089],
  [127, 1274],
])("doesn't dive past a cheaper offer, on grid %i in job %i", async (seed, jobSeed) => {
  const grid = randomGrid({ seed, side: 14 });
  const { driver } = await openOn(grid);
  expect(await runChecked(driver, grid, jobsOn(driver, grid, 1, jobSeed))).toHaveLength(1);
});

it.each([
  ["off", 26],
  ["ahead", 11.2],
])("with prefetch %s, an expansion takes at most %d cycles", async (prefetch, bound) => {
  const grid = randomGrid({ seed: 7 });
  const { driver } = await openOn(grid, {}, { prefetch });
  for (const job of jobsOn(driver, grid, 20, 1)) await runChecked(driver, grid, [job]);
  const counters = driver.counters();
  const uses = Object.keys(counters).filter((name) => /^(working|stall)/.test(name));
  expect(sum(uses.map((name) => counters[name]))).toBe(SMALL_DEVICE.pes * counters.cycles);
  expect(counters.cacheHits + counters.tileFetches).toBeLessThanOrEqual(counters.cacheLookups);
  expect(counters.cycles / counters.expansions).toBeLessThanOrEqual(bound);
});

it("gives up a job that outgrows its list of sources, or its keys", async () => {
  const grid = randomGrid({ seed: 3 });
  const { driver } = await openOn(grid);
  const many = seeded(12, (seed) => randomRegionJob(grid, { seed, mostTiles: 64, mostPins: 22 }));
  const fitting = many.filter((job) => driver.packRegion(job));
  expect(await runChecked(driver, grid, fitting)).toContain("queueOverflow");

  // Each edge costs over 2^27, so eight of them pass the limit.
  const penalties = { conflict: 2 ** 22 - 1, history: 2 ** 20 - 1, suspect: 0, blocked: 1 };
  const states = new EdgeStates(grid);
  for (const place of tilesOf(grid, { boxes: wholeGrid(grid) }).places()) {
    for (const kind of [STEP, JOG, UP]) states.set(locate(grid, place), kind, HISTORY | 1);
  }
  const dear = jobsOn(driver, grid, 10, 1).map((job) => ({ ...job, penalties }));
  expect(await runChecked(driver, grid, dear)).toContain("queueOverflow");
});

it("gives up a search that outgrows its slots, and routes the next job", async () => {
  const grid = randomGrid({ seed: 7, side: 40 });
  const { driver } = await openOn(grid);
  const jobs = jobsOn(driver, grid, 30, 1).filter(({ pins }) => pins.length === 2);
  // With no way into the pin, the search floods the grid.
  const shut = { ...jobs[0].pins[1], first: 0, end: 0 };
  const flood = { ...jobs[0], boxes: wholeGrid(grid), pins: [jobs[0].pins[0], shut] };
  driver.submitRegion(0, flood);
  expect((await driver.collect())[0].result).toBe("queueOverflow");
  expect(await runChecked(driver, grid, jobs)).toContain("routed");
});

it("reads the tiles near the search, however large the region is", async () => {
  const grid = randomGrid({ seed: 7, side: 60 });
  const { driver } = await openOn(grid);
  const boxes = wholeGrid(grid);
  const make = (seed) => ({ ...randomRegionJob(grid, { seed, mostTiles: 8, mostPins: 2 }), boxes });
  const job = seeded(20, make).find((near) => {
    const expansions = near.pins.length > 1 && routeRegionReference(grid, near).expansions;
    return expansions > 3 && expansions < 30;
  });
  expect(await runChecked(driver, grid, [job])).toEqual(["routed"]);
  const { tileFetches } = driver.counters();
  expect(tileFetches).toBeGreaterThan(0);
  expect(2 * tileFetches).toBeLessThan(grid.tileFlags.length / 10);
});

it("sends only the tiles that have changed", async () => {
  const grid = randomGrid({ seed: 7 });
  const { driver } = await openOn(grid);
  const jobs = jobsOn(driver, grid, 4, 1);
  const bytesFor = async () => {
    const before = driver.transfers.bytes;
    await runChecked(driver, grid, jobs);
    return driver.transfers.bytes - before;
  };
  const [first, again] = [await bytesFor(), await bytesFor()];
  changeStates(grid, new Random(1), 3);
  const changed = await bytesFor();
  expect(again).toBeLessThan(changed);
  expect(changed).toBeLessThan(first);
});

it("gives the grid's room in a small memory to explicit jobs, and takes it back", async () => {
  const grid = randomGrid({ seed: 7 });
  const { driver } = await openOn(grid, { memoryBytes: 64 * 512 });
  const random = new Random(2);
  for (const [round, job] of smallJobs(8).entries()) {
    changeStates(grid, random, 60);
    expect(await runChecked(driver, grid, jobsOn(driver, grid, 3, 10 * round))).toHaveLength(3);
    if (round % 4 < 3) continue;
    driver.submit(0, job);
    expect((await driver.collect())[0].result).toEqual(routeReference(job));
  }
});

it("restores the grid after a reset, and names a corrupt tile", async () => {
  const grid = randomGrid({ seed: 7 });
  const { simulator, driver } = await openOn(grid, { memoryBytes: 2 ** 18 });
  const jobs = jobsOn(driver, grid, 3, 1);
  const written = [];
  const writeMemory = simulator.writeMemory.bind(simulator);
  simulator.writeMemory = (beat, words) => {
    written.push(beat);
    writeMemory(beat, words);
  };
  await runChecked(driver, grid, jobs);

  // The first write is the quads, which follow the tiles.
  const job = jobs.find(({ pins }) => pins.length > 1 && pins[0].end > 0);
  const beat = written[0] - grid.tileFlags.length + (job.accesses[0] >> 4);
  const tile = new Uint32Array(BEAT_WORDS);
  simulator.readMemory(beat, tile);
  tile[2] ^= 1;
  writeMemory(beat, tile);
  driver.submitRegion(0, job);
  await expect(driver.collect()).rejects.toEqual(deviceError("badTable"));

  writeMemory(0, new Uint32Array(simulator.memoryBeats * BEAT_WORDS));
  simulator.pulseReset();
  await driver.reset();
  expect(await runChecked(driver, grid, jobs)).toHaveLength(3);
});

it("leaves nothing of a region job behind, whenever a soft reset cuts it short", async () => {
  const grid = randomGrid({ seed: 7, side: 5 });
  const { simulator, driver } = await openOn(grid, { memory: { latencyCycles: 6 } });
  const [cut, next] = jobsOn(driver, grid, 20, 1).filter(({ pins }) => pins.length === 2);
  await runChecked(driver, grid, [cut]);
  const { cycles } = driver.counters();
  for (let moment = 0; moment < cycles; moment += 7) {
    driver.submitRegion(0, cut);
    driver.flush();
    await simulator.wait(moment, false);
    await driver.reset();
    expect(await runChecked(driver, grid, [next])).toHaveLength(1);
  }
});

it("refuses a table that names an access outside the region, or a source that is yet to come", async () => {
  const grid = randomGrid({ seed: 7 });
  const { driver } = await openOn(grid);
  const [job] = jobsOn(driver, grid, 20, 1).filter(({ pins }) => pins.length > 1);
  const cuts = wholeGrid(grid).map((box) => ({ ...box, kind: CUT }));
  const stray = { ...job, boxes: [...job.boxes, ...cuts] };
  const early = { ...job, pins: job.pins.with(1, { ...job.pins[1], sources: [1] }) };
  for (const bad of [stray, early]) {
    driver.submitRegion(0, bad);
    await expect(driver.collect()).rejects.toEqual(deviceError("badTable"));
    await driver.reset();
  }
});
