import { expect, it } from "vitest";
import { GridSpace } from "../../../host/device/region/grid-space.js";
import { Random } from "../../../host/generate/random.js";
import { randomGrid, randomRegionJob } from "../../../host/generate/region-jobs.js";
import { packRegionJob } from "../../../host/kernel/region/packed-job.js";
import { findPathFault } from "../../../host/kernel/region/paths.js";
import { RegionSearch } from "../../../host/kernel/region/search.js";

it("judges a device's paths as the plain check does, whole or with one vertex changed", () => {
  const random = new Random(1);
  const verdicts = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const grid = randomGrid({ seed });
    const [space, search] = [new GridSpace(grid), new RegionSearch(grid)];
    for (let index = 0; index < 8; index++) {
      const job = randomRegionJob(grid, { seed: 10 * seed + index, mostTiles: 64, mostPins: 3 });
      const { paths = [] } = search.route(job);
      if (paths.length === 0) continue;
      const { judge } = space.loadOf({ job: packRegionJob(job), words: [] });
      expect(judge.findFault(paths)).toBeUndefined();
      for (const change of [1, -1, 4, -4, 16, -16, 2 ** 30]) {
        const which = random.below(paths.length);
        const at = random.below(paths[which].length);
        const changed = paths.with(
          which,
          paths[which].with(at, Math.abs(paths[which][at] + change)),
        );
        const verdict = findPathFault(grid, job, changed);
        expect(judge.findFault(changed)).toBe(verdict);
        verdicts.add(verdict?.replace(/\d+/g, ""));
      }
    }
  }
  for (const fault of [/not start/, /outside the region/, /not exist/]) {
    expect([...verdicts].some((verdict) => fault.test(verdict))).toBe(true);
  }
});
