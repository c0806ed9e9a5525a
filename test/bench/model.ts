// The device's gain on whole runs, how long a sweep takes, and the model's error against the RTL.
// Name tables to print only those. `accuracy` builds and runs the RTL, which takes a while once.
import { writeFileSync } from "node:fs";
import { PRESETS } from "../../dist/device/configuration.js";
import { formatJob } from "../../dist/formats/job-file.js";
import { gridJob } from "../../dist/generate/jobs.js";
import {
  count,
  file,
  generate,
  mazewire,
  percent,
  printHead,
  printRow,
  printTables,
  timedReport,
} from "../support/bench.js";
import { hasData } from "../support/shared-data.js";
import { designArguments, LARGER_DESIGNS, SHARED_DESIGNS } from "../support/shared-designs.js";
import { SHARED_JOBS_PATH } from "../support/shared-jobs.js";

const TIMINGS = "5";
const BOARD = ["--preset", "board"];
const { pes: BOARD_PES } = PRESETS.board;
const FIRST_JOBS = "2000";
const GENERATED_JOBS = 48;

const inputOf = (design) => [
  ...designArguments(design),
  ...(design.guide ? ["--guide", design.guide] : []),
];

function congested() {
  const stem = file("congested");
  mazewire("generate", "--cells", "3000", "--utilisation", "0.9", "--reach", "3", "--output", stem);
  return ["--lef", `${stem}.lef`, "--def", `${stem}.def`, "--layers", "M1:M3"];
}

const REAL = hasData
  ? {
      ispd18_test1: inputOf(SHARED_DESIGNS.ispd18_test1),
      aes_asap7: [...inputOf(LARGER_DESIGNS.aes_asap7), "--layers", "M2:M7"],
    }
  : { "3,000 generated cells": inputOf(generate(3000)) };

const ratio = ({ median, least, most }) =>
  `${median.toFixed(2)} (${least.toFixed(2)} to ${most.toFixed(2)})`;

function gain() {
  console.log(
    `All passes with --preset board and two host threads. Cycles are modelled. Each ratio is of`,
  );
  console.log(
    `measured runs, on the CPU and on the replayed device: the median of ${TIMINGS}, and their range.\n`,
  );
  const ofCycles = ["Cycles with uploads", "Half as many PEs", "Left to the host", "CPU threads"];
  printHead(
    "Design",
    ...ofCycles,
    "The passes end to end",
    "With planning and checking",
    "A whole run",
  );
  for (const [name, input] of Object.entries({ ...REAL, congested: congested() })) {
    const device = [...input, ...BOARD, "--threads", "2"];
    const { points, hostTimes } = timedReport("model", ...device, "--timings", TIMINGS);
    const halved = timedReport(
      "model",
      ...device,
      "--pes",
      `${BOARD_PES / 2}`,
      "--host-times",
      "rest=0",
    );
    const board = points.find(({ pes }) => pes === BOARD_PES);
    const half = halved.points.find(({ pes }) => pes === BOARD_PES / 2);
    const [{ measured }] = hostTimes;
    printRow(
      name,
      count(board.cyclesWithUploads),
      (half.cyclesWithUploads / board.cyclesWithUploads).toFixed(2),
      percent(board.hostShare),
      board.cpuThreads.toFixed(1),
      ...[measured.speedUpOverCpu, measured.checkedSpeedUp, measured.wholeRunSpeedUp].map(ratio),
    );
  }
}

function sweep() {
  console.log(
    "Measured: a sweep of seven PE counts on all passes, from the start of the process.\n",
  );
  printHead(
    "Design",
    "Seconds",
    "With two timings",
    "With earlier host times",
    "`route` on the CPU",
  );
  const [[name, input]] = Object.entries(REAL);
  const whole = timedReport("model", ...input);
  writeFileSync(file("earlier"), JSON.stringify(whole));
  const runs = [
    whole,
    timedReport("model", ...input, "--timings", "2"),
    timedReport("model", ...input, "--host-times", file("earlier")),
    timedReport("route", ...input, "--backend", "cpu", "--output", file("routed.def")),
  ];
  printRow(name, ...runs.map(({ seconds }) => seconds.toFixed(1)));
}

function validate(name, ...options) {
  const { points } = timedReport("model", ...options, "--host-times", "rest=0", "--validate");
  for (const point of points.filter(({ rtlCycles }) => rtlCycles !== undefined)) {
    const { latencyCycles, pes, cycles, rtlCycles, cyclesWithUploads, rtlCyclesWithUploads } =
      point;
    const errors = [cycles / rtlCycles, cyclesWithUploads / rtlCyclesWithUploads].map((it) =>
      percent(it - 1),
    );
    printRow(name, latencyCycles, pes, count(cycles), count(rtlCycles), ...errors);
  }
}

function accuracy() {
  console.log("Modelled cycles against simulated ones.\n");
  printHead("Workload", "Latency", "PEs", "Model", "RTL", "Error", "With uploads");
  for (const [name, input] of Object.entries(REAL)) {
    const outputs = ["--output", file("routed.def"), "--record", file("run")];
    mazewire("route", ...input, "--backend", "cpu", "--passes", "1", ...outputs);
    const part = [file("run"), "--first", FIRST_JOBS];
    validate(`${name}, first ${FIRST_JOBS} jobs`, ...part, ...BOARD, "--pes", `1,${BOARD_PES}`);
  }
  const jobs = Array.from({ length: GENERATED_JOBS }, (_, index) => gridJob(1 + index));
  writeFileSync(file("jobs"), jobs.map(formatJob).join(""));
  validate("generated explicit jobs", file("jobs"), "--pes", "4", "--latency", "20,40,120");
  if (hasData) validate("Dr.CU's explicit jobs", SHARED_JOBS_PATH, "--pes", "1,12");
}

printTables({ gain, sweep, accuracy });
