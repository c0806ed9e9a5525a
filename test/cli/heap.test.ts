import { truncateSync, writeFileSync } from "node:fs";
import { expect, it, vi } from "vitest";
import { missingFlags } from "../../host/cli/relaunch.js";
import { scratchFiles } from "../support/scratch.js";

vi.mock("node:os", async (original) => ({ ...(await original()), totalmem: () => 64 * 2 ** 30 }));

it("asks for a larger heap only for a DEF that needs one, and not against the user's wish", () => {
  const def = scratchFiles()("chip.def");
  vi.stubEnv("NODE_OPTIONS", "");
  writeFileSync(def, "");
  expect(missingFlags(["route", "--def", def])).toEqual([]);
  expect(missingFlags(["route", "--def"])).toEqual([]);
  const young = "--max-semi-space-size=96";
  truncateSync(def, 20e6);
  expect(missingFlags(["route", "--def", def])).toEqual([young]);
  truncateSync(def, 200e6);
  for (const words of [["--def", def], [`--def=${def}`], ["-def", def]]) {
    expect(missingFlags(["route", ...words])).toEqual(["--max-old-space-size=49152", young]);
  }
  vi.stubEnv("NODE_OPTIONS", "--max-old-space-size=3000 --max-semi-space-size=8");
  expect(missingFlags(["route", "--def", def])).toEqual([]);
  vi.unstubAllEnvs();
});
