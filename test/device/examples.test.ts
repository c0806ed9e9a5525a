// The examples of sim/examples, built as their pages say.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buildSimulator } from "../../host/device/simulator/simulator.js";
import { formatJob } from "../../host/formats/job-file.js";
import { mazewire } from "../support/cli.js";
import { SMALL_DEVICE, smallJobs } from "../support/device.js";
import { scratchFiles } from "../support/scratch.js";

const read = (path) => readFileSync(path, "utf8");
const run = (command, ...args) => execFileSync(command, args, { encoding: "utf8", stdio: "pipe" });

test("the driver in C routes a job of each form, as its page shows", async () => {
  const program = scratchFiles()("driver");
  const flags = ["-std=c99", "-Wall", "-Wextra", "-Werror", "-I", "sim/include"];
  run("cc", ...flags, "sim/examples/driver.c", await buildSimulator(SMALL_DEVICE), "-o", program);
  const output = run(program);
  // Three steps of 100 at 4 a unit, and two jogs at 12, round the blocked step; and two links of 7.
  expect(output).toMatch(/^region: cost 3600, path 17 .* 2\nexplicit: cost 14, path 2 1 0\n$/);
  expect(read("docs/hardware/driver.md")).toContain(output);
});

test("the header has the harness's own prototypes and fields", () => {
  const words = (text) => text.replace(/\/\/.*|\/\*.*?\*\//g, "").replace(/\s+/g, " ");
  const header = words(read("sim/include/mazewire_sim.h")).replace(/\bMw/g, "");
  const harness = words(
    ["harness.cpp", "memory.h", "dram.h"].map((name) => read(`sim/${name}`)).join("\n"),
  );
  const prototypes = header.match(/\w+\*? mw_\w+\(.*?\)/g);
  const structs = [...header.matchAll(/typedef struct (\{.*?\}) (\w+);/g)];
  const declared = [
    ...prototypes,
    ...structs.map(([, fields, name]) => `struct ${name} ${fields}`),
  ];
  expect(declared).toHaveLength(14);
  expect(declared.filter((text) => !harness.includes(text))).toEqual([]);
});

test("the plain bench passes the vectors of both forms, and fails a wrong one", () => {
  const file = scratchFiles();
  const size = ["--vertex-bits", "12", "--queue-levels", "8", "--cache-bits", "4"];
  const build =
    "--binary -j 0 -Wno-fatal -F hdl/mazewire.f --top-module mw_vector_bench -DMW_VERTEX_BITS=12";
  const small = "-GQueueLevels=8 -GCacheBits=4 -GMemoryBits=14 --output-split 0";
  const unoptimised = ["-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0", "--Mdir", file("obj")];
  run(
    "verilator",
    ...`${build} ${small}`.split(" "),
    ...unoptimised,
    "sim/examples/mw_vector_bench.sv",
  );
  const bench = (folder) =>
    spawnSync(file("obj/Vmw_vector_bench"), [`+vectors=${file(folder)}`], { encoding: "utf8" });

  mazewire(
    "demo",
    "--cells",
    "20",
    "--backend",
    "cpu",
    "--html",
    file("page"),
    "--record",
    file("run"),
  );
  writeFileSync(file("jobs"), smallJobs(3).map(formatJob).join(""));
  const { stdout } = mazewire(
    "kernel",
    file("run"),
    "--first",
    "8",
    ...size,
    "--vectors",
    file("regions"),
  );
  expect(stdout).toMatch(/^jobs +8$/m);
  mazewire("kernel", file("jobs"), ...size, "--vectors", file("graphs"));
  expect(bench("regions")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^[5-8] of 8 jobs match/),
  });
  expect(bench("graphs")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^3 of 3 jobs match/),
  });

  const expected = file("graphs/1.expected.hex");
  writeFileSync(expected, read(expected).replace(/\w+\n$/, "8000ffff\n"));
  const wrong = bench("graphs");
  expect(wrong.status).not.toBe(0);
  expect(wrong.stdout).toContain("job 1: a path word is");
});
