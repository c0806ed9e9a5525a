// The detailed router: its quality, and its cycles on the RTL. Name `quality`, `device` or `schedules`
// to get only that table. speed.ts has its time and memory.
import { readFileSync } from "node:fs";
import {
  count,
  file,
  generate,
  measure,
  percent,
  printHead,
  printRow,
  printTables,
  runOn,
} from "../support/bench.js";
import { MAIN } from "../support/cli.js";
import { dataPath, hasData } from "../support/shared-data.js";
import { LARGER_DESIGNS, SHARED_DESIGNS } from "../support/shared-designs.js";

const CPU = ["--backend", "cpu", "--threads", "2"];
const SIM = ["--backend", "sim", "--preset", "board", "--threads", "2"];
const isQuick = process.argv.includes("--quick");

const signoff = ({ lef }, def) => measure(dataPath("tools", "signoff"), "--full", def, ...lef);
const route = (design, ...options) => runOn(MAIN, "route", design, ...options);
const routedDef = () => readFileSync(file("routed.def"), "utf8");

const yesOrNo = (isSo) => (isSo ? "yes" : "NO");

function startTable(caption, ...columns) {
  console.log(`${caption}\n`);
  printHead(...columns);
}

const shared = (folder, name) => dataPath("designs", folder, name);
const ASAP7_LEFS = ["tech", "cells_r", "cells_l", "cells_sl"];

function quality() {
  startTable(
    "Measured on `--backend cpu --threads 2`, with the given guides.",
    ...["Design", "Options", "Passes", "Wire (µm)", "Vias", "ISPD 2018 score"],
    ...["Clean by `check --strict`", "Clean by KLayout", "Seconds"],
  );
  const designs = {
    ...SHARED_DESIGNS,
    ispd19_test1: LARGER_DESIGNS.ispd19_test1,
    gcd_asap7: {
      lef: ASAP7_LEFS.map((name) => shared("gcd_asap7", `${name}.lef`)),
      def: shared("gcd_asap7", "gcd.def"),
    },
  };
  const skyWater = ["--layers", "met1:met5"];
  for (const [name, ...options] of [
    ["ispd18_test1"],
    ["ispd18_test1", "--effort", "4"],
    ["ispd19_test1"],
    ["gcd_asap7"],
    ["gcd_sky130hs", ...skyWater],
    ["uart_sky130hd", ...skyWater],
  ]) {
    const run = route(designs[name], ...CPU, "--strict", ...options);
    printRow(
      ...[name, options.join(" "), run.iterations.length],
      ...[run.wireLength / run.unitsPerMicron, run.vias + run.unscoredVias, run.score].map(count),
      yesOrNo(run.isClean),
      // KLayout takes minutes, so `--quick` leaves it out.
      isQuick ? "not run" : yesOrNo(signoff(designs[name], file("routed.def")).isClean),
      run.seconds.toFixed(1),
    );
  }
}

function device() {
  const design = SHARED_DESIGNS.ispd18_test1;
  startTable(
    "ispd18_test1 on `--backend sim --preset board --verify`. Cycles are simulated, seconds measured.",
    ...["Passes", "Jobs", "On the device", "Expansions", "Cycles with uploads", "Cycles"],
    ...["MB over the link", "Seconds", "Clean, and the DEF of `cpu`"],
  );
  route(design, ...CPU);
  const expected = routedDef();
  const sim = route(design, ...SIM, "--verify");
  const isRight = sim.isClean && routedDef() === expected;
  const printPasses = (name, passes, verdict) => {
    const total = (field) => passes.reduce((sum, pass) => sum + pass[field], 0);
    printRow(
      ...[name, count(total("jobs")), percent(total("deviceJobs") / total("jobs"))],
      ...["expansions", "cyclesWithUploads", "cycles"].map((field) => count(total(field))),
      ...[count(total("linkBytes") / 1e6), total("seconds").toFixed(0), verdict],
    );
  };
  printPasses("The first", sim.iterations.slice(0, 1), "");
  printPasses("All", sim.iterations, yesOrNo(isRight));
  if (!isRight) process.exitCode = 1;
}

function schedules() {
  startTable(
    "A generated design of 1,500 cells on `--backend sim --preset board`. Cycles are simulated.",
    ...[
      "Schedule",
      "Batches of the first pass",
      "Cycles with uploads",
      "PE use",
      "ISPD 2018 score",
      "Clean",
    ],
  );
  const design = generate(1500);
  for (const schedule of ["ordered", "packed", "waves"]) {
    const run = route(design, ...SIM, "--schedule", schedule);
    printRow(
      ...[schedule, run.iterations[0].batches, count(run.cyclesWithUploads), percent(run.peUse)],
      ...[count(run.score), yesOrNo(run.isClean)],
    );
  }
}

printTables({ ...(hasData ? { quality, device } : {}), schedules });
