// Reads a region job's table back by the layout, and holds it against the job.
import { expect, it } from "vitest";
import { RegionPacker } from "../../../host/device/region/packer.js";
import { cornerOf } from "../../../host/device/region/quads.js";
import { BEAT_WORDS, ENTRIES_PER_BEAT, ENTRY_BITS } from "../../../host/device/tables/layout.js";
import { isSealed, readStruct } from "../../../host/device/tables/layout-bits.js";
import * as layout from "../../../host/device/tables/region-layout.js";
import { randomGrid, randomRegionJob } from "../../../host/generate/region-jobs.js";
import { cheapestAccess, heightsOf, placeOf } from "../../../host/kernel/region/job.js";
import { CUT, GUIDE } from "../../../host/kernel/region/state.js";

const LIMITS = { vertexBits: 16, pinBits: 6, maxJobBeats: 2 ** 24 };
const many = (length, make) => Array.from({ length }, (_, at) => make(at));

/** Gives a function that reads the next struct. */
function readerOf(words) {
  let all = 0n;
  for (let beat = words.length / BEAT_WORDS - 1; beat >= 0; beat--) {
    expect(isSealed(words, beat)).toBe(true);
    const own = words.subarray(beat * BEAT_WORDS, (beat + 1) * BEAT_WORDS);
    const bits = own.reduceRight((sum, word) => (sum << 32n) | BigInt(word), 0n);
    const used = ENTRIES_PER_BEAT * ENTRY_BITS;
    all = (all << BigInt(used)) | BigInt.asUintN(used, bits);
  }
  return (struct) => {
    const values = readStruct(struct, wordsOf(BigInt.asUintN(struct.bits, all)));
    all >>= BigInt(struct.bits);
    return values;
  };
}

const wordsOf = (bits) =>
  Uint32Array.from(many(8, (at) => Number(BigInt.asUintN(32, bits >> BigInt(32 * at)))));

/** One line for each track of each box. */
const tracksOf = (boxes) =>
  boxes
    .flatMap(({ level, firstTrack, lastTrack, firstStop, lastStop, isGuide, isCut }) =>
      many(lastTrack - firstTrack + 1, (at) =>
        [level, firstTrack + at, firstStop, lastStop, isGuide, isCut].join(),
      ),
    )
    .sort();

function expectBoxes(next, job, { lowest, indexEntries }, levels) {
  const bands = levels.flatMap(({ bands, firstBand, bandShift }, at) =>
    many(bands, (band) => ({
      ...next(layout.BAND),
      level: lowest + at,
      holds: (track) => track >> (2 + bandShift) === firstBand + band,
    })),
  );
  const boxes = [];
  for (const { first, count, level, holds } of bands) {
    expect(first).toBe(bands.length + boxes.length);
    const own = many(count, () => ({ ...next(layout.REGION_BOX), level }));
    expect(own.every((box) => holds(box.firstTrack) && holds(box.lastTrack))).toBe(true);
    boxes.push(...own);
  }
  expect(indexEntries).toBe(bands.length + boxes.length);
  const flags = (kind) => ({ isGuide: Number(kind === GUIDE), isCut: Number(kind === CUT) });
  expect(tracksOf(boxes)).toEqual(tracksOf(job.boxes.map((at) => ({ ...at, ...flags(at.kind) }))));
}

function expectPin(next, grid, job, pin) {
  const { accesses, sources, ...head } = next(layout.REGION_PIN);
  const [{ x, y }, heights] = [cornerOf(grid), heightsOf(job.levelCosts)];
  const { lowest, highest } = pin;
  if (accesses > 0) {
    expect(head).toEqual({
      ...{ x0: pin.x0 - x, x1: pin.x1 - x, y0: pin.y0 - y, y1: pin.y1 - y, lowest, highest },
      lowestHeight: heights[lowest],
      highestHeight: heights[highest],
      cheapest: cheapestAccess(job, pin),
    });
  }
  const ways = many(accesses, () => {
    const { isVia, cost, point } = next(layout.REGION_ACCESS);
    const { level, row, track, column, stop } = readStruct(layout.POINT, wordsOf(BigInt(point)));
    const place = placeOf(grid, { level, track: 4 * row + track, stop: 4 * column + stop });
    return [place, 2 * cost + isVia];
  });
  expect(ways.flat()).toEqual([...job.accesses.subarray(pin.first, pin.end)]);
  expect(many(sources, () => next(layout.REGION_SOURCE).pin)).toEqual(pin.sources);
}

it("has the job's costs, boxes and pins", () => {
  let mostBands = 0;
  for (let seed = 1; seed <= 40; seed++) {
    const grid = randomGrid({ seed });
    const job = randomRegionJob(grid, { seed });
    const next = readerOf(new RegionPacker(grid, LIMITS).pack(job).words);
    const costs = next(layout.REGION_COSTS);
    expect(costs).toMatchObject({ ...job.penalties, minAreaPenalty: job.minAreaPenalty });
    const levels = many(costs.highest - costs.lowest + 1, () => next(layout.REGION_LEVEL));
    expect(
      levels.map(({ step, jog, via }) => ({ wireCost: step, jogCost: jog, viaCost: via })),
    ).toEqual(job.levelCosts.slice(costs.lowest, costs.highest + 1));
    expectBoxes(next, job, costs, levels);
    for (const pin of job.pins) expectPin(next, grid, job, pin);
    mostBands = Math.max(mostBands, ...levels.map(({ bands }) => bands));
  }
  expect(mostBands).toBeGreaterThan(1);
});

it("is refused for a cost that its field can't hold", () => {
  const grid = randomGrid({ seed: 1 });
  const job = randomRegionJob(grid, { seed: 1 });
  const limit = 2 ** layout.REGION_COSTS.fields.minAreaPenalty.bits;
  const packer = new RegionPacker(grid, LIMITS);
  expect(packer.pack({ ...job, minAreaPenalty: limit - 1 })).toBeDefined();
  expect(packer.pack({ ...job, minAreaPenalty: limit })).toBeUndefined();
});
